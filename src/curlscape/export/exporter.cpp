#include "curlscape/export/exporter.h"

#include <fmt/core.h>

#include "curlscape/export/formats/fields.h"
#include "curlscape/export/formats/meshes.h"
#include "curlscape/export/formats/particles_csv.h"
#include "curlscape/export/formats/png.h"
#include "curlscape/export/maps.h"
#include "curlscape/terrain/texture.h"

namespace curlscape {
namespace {

std::string exportTexture(const Scene& scene, int size, AtomicFile& file, Progress& progress) {
  constexpr int stripRows = 64;
  const HeightField field(scene.noise, scene.surface);
  PngWriter png(file, {size, size}, PngLayout::Srgb);
  std::vector<PackedColor> strip;
  for (int row = 0; row < size; row += stripRows) {
    progress.report(static_cast<double>(row) / size);
    strip.resize(static_cast<std::size_t>(std::min(stripRows, size - row)) * size);
    paintTexture(field, scene.surface.coloring, size, row, strip);
    png.writeRows(std::as_bytes(std::span(strip)));
  }
  png.finish();
  return fmt::format("{0}×{0} pixels", size);
}

std::string exportMesh(const Scene& scene, const ExportRequest& request, AtomicFile& file,
                       Progress& progress) {
  const std::string extension = extensionOf(request.output);
  const bool isSolid = extension == ".stl";
  SurfaceSettings surface = scene.surface;
  surface.resolution = sizeOf(request, scene) - 1;
  surface.tiles = isSolid ? 1 : surface.tiles;
  Mesh mesh;
  buildMesh(HeightField(scene.noise, surface), surface, mesh, progress);

  const auto scale = static_cast<float>(request.scale.value_or(isSolid ? 100 : 1));
  if (isSolid) {
    writeStl(mesh, scale, file, progress);
    return fmt::format("a closed solid, {} mm a side", scale);
  }
  const EngineMesh view{mesh, scale};
  if (extension == ".glb") {
    writeGlb(view, file, progress);
  } else {
    (extension == ".obj" ? writeObj : writePly)(view, file, progress);
  }
  return fmt::format("{} vertices, {} triangles", mesh.vertexCount(), view.triangleCount());
}

std::string exportField(const Scene& scene, const ExportRequest& request, const Simulation* live,
                        AtomicFile& file, Progress& progress) {
  const VelocityField field = live != nullptr && live->volume() != nullptr
                                  ? live->volume()->field()
                                  : VelocityField(scene.flow, request.time.value_or(0));
  const FieldCube cube{field, sizeOf(request, scene), request.extent.value_or(1),
                       static_cast<float>(request.scale.value_or(1))};
  (extensionOf(request.output) == ".vf" ? writeVf : writeFga)(cube, file, progress);
  return fmt::format("{0}×{0}×{0} cells", cube.size);
}

std::string exportParticles(const Scene& scene, const ExportRequest& request,
                            const Simulation* live, AtomicFile& file, Progress& progress) {
  Simulation own;
  if (live == nullptr) {
    own.configure(scene);
    own.runTo(request.time.value_or(developedSeconds(scene)), progress);
    live = &own;
  }
  Particles particles = live->particles() != nullptr ? *live->particles() : Particles();
  if (const VolumeFlow* flow = live->volume()) { // Each holds its velocity over the last step.
    flow->field().sample({particles.x, particles.y, particles.z},
                         {particles.vx, particles.vy, particles.vz});
  }
  writeParticlesCsv(particles, file, progress);
  return fmt::format("{} particles at {:.6g} s", particles.size(), live->seconds());
}

} // namespace

std::string runExport(const Scene& scene, const ExportRequest& request, Progress& progress,
                      const Simulation* live) {
  validate(request, scene);
  if (isMap(request.product)) {
    return exportMaps(scene, request, progress);
  }
  AtomicFile file(request.output);
  std::string contents;
  if (request.product == Product::Texture) {
    contents = exportTexture(scene, sizeOf(request, scene), file, progress);
  } else if (request.product == Product::Mesh) {
    contents = exportMesh(scene, request, file, progress);
  } else if (request.product == Product::Field) {
    contents = exportField(scene, request, live, file, progress);
  } else {
    contents = exportParticles(scene, request, live, file, progress);
  }
  progress.report(1);
  file.commit();
  return fmt::format("Wrote {}: {}.\n", request.output.string(), contents);
}

} // namespace curlscape
