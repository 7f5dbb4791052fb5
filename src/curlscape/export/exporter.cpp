#include "curlscape/export/exporter.h"

#include <algorithm>
#include <fmt/format.h>

#include "curlscape/export/doubts.h"
#include "curlscape/export/formats/table.h"
#include "curlscape/export/maps.h"
#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/views.h"

namespace curlscape {
namespace {

/// glTF keeps a chunk's place apart from its vertices. The other formats add it to each, if floats
/// can still tell the vertices apart there.
bool placesVerticesInWorld(const Mesh& mesh, const MeshFormat& format, Warnings& warnings) {
  constexpr double mostRounding = 0.01; // Of a quad.
  const glm::dvec2 center = mesh.region.center;
  const double rounding = std::max(std::abs(center.x), std::abs(center.y)) * 0x1p-24;
  if (format.keepsPlace || format.isSolid) {
    return false;
  }
  if (rounding <= mostRounding * mesh.region.extent / mesh.layout.resolution) {
    return true;
  }
  warnings.emplace_back(
      "floats cannot hold vertices this far from the origin, so they are measured from the "
      "chunk's middle. Place the mesh yourself, or use .glb, which keeps its place.");
  return false;
}

std::string exportMesh(const Scene& scene, const HeightField& field, const ExportRequest& request,
                       Sink& file, Progress& progress, Warnings& warnings) {
  const auto& format = formatAs<MeshFormat>(formatOf(request));
  SurfaceSettings surface = scene.surface;
  surface.resolution = sizeOf(request, scene) - 1;
  surface.tiles = format.isSolid ? 1 : surface.tiles;
  Mesh mesh;
  buildRegionMesh(field, surface, request.region(), mesh, progress);
  doubtSampling(scene, field,
                {mesh.heightRange, mesh.region.extent / surface.resolution, mesh.region.extent},
                warnings);

  doubtRiverRegion(scene, mesh.region, warnings);
  const EngineMesh view{mesh, static_cast<float>(request.scale.value_or(format.isSolid ? 100 : 1)),
                        placesVerticesInWorld(mesh, format, warnings),
                        (request.isChunk() ? field.range() : mesh.heightRange).min};
  format.write(view, file, progress);
  if (format.isSolid) {
    return fmt::format("a closed solid, {:.7g} mm a side", view.scale * mesh.region.extent);
  }
  return fmt::format("{} vertices, {} triangles{}", mesh.vertexCount(), view.triangleCount(),
                     request.center ? fmt::format(", with the middle at x = {:.15g}, z = {:.15g}",
                                                  view.place().x, view.place().z)
                                    : "");
}

std::string exportField(const Scene& scene, const ExportRequest& request, const Simulation* live,
                        Sink& file, Progress& progress) {
  const VelocityField field = live != nullptr && live->volume() != nullptr
                                  ? live->volume()->field()
                                  : VelocityField(scene.flow, request.time.value_or(0));
  const FieldCube cube{field, sizeOf(request, scene), request.extent.value_or(1),
                       static_cast<float>(request.scale.value_or(1))};
  const auto& format = formatAs<FieldFormat>(formatOf(request));
  format.write(cube, file, progress);
  return fmt::format("{0}×{0}×{0} cells{1}", cube.size, format.advice);
}

std::string exportParticles(const Scene& scene, const SharedTerrain& terrain,
                            const ExportRequest& request, const Simulation* live, Sink& file,
                            Progress& progress) {
  Simulation own;
  if (live == nullptr) {
    own.configure(scene, terrain);
    own.runTo(request.time.value_or(developedSeconds(scene)), progress);
    live = &own;
  }
  Particles particles = live->particles() != nullptr ? *live->particles() : Particles();
  if (const VolumeFlow* flow = live->volume()) { // Each holds its velocity over the last step.
    flow->field().sample({particles.x, particles.y, particles.z},
                         {particles.vx, particles.vy, particles.vz});
  }
  formatAs<ParticleFormat>(formatOf(request)).write(particles, file, progress);
  return fmt::format("{} particles at {:.6g} s", particles.size(), live->seconds());
}

} // namespace

std::string runExport(const Scene& scene, TerrainBuilder& terrains, const ExportRequest& request,
                      Progress& progress, const Simulation* live, Warnings* warnings) {
  Warnings unheard;
  Warnings& doubts = warnings != nullptr ? *warnings : unheard;
  validate(request, scene);
  for (const MapTile& tile : tilesOf(request)) {
    requireNotLayerFile(scene, tile.path);
  }
  const bool needsTerrain = request.product != Product::Field &&
                            (request.product != Product::Particles || viewOf(scene).hasMesh);
  const SharedTerrain terrain = needsTerrain ? terrains.build(scene, progress) : nullptr;
  if (terrain) {
    std::ranges::copy(doubtFiles(scene, *terrain), std::back_inserter(doubts));
  }
  if (isRaster(request.product)) {
    return exportMaps(scene, terrain->field, request, progress, doubts);
  }
  const auto writeTo = [&](Sink& sink) {
    if (request.product == Product::Mesh) {
      return exportMesh(scene, terrain->field, request, sink, progress, doubts);
    }
    return request.product == Product::Field
               ? exportField(scene, request, live, sink, progress)
               : exportParticles(scene, terrain, request, live, sink, progress);
  };
  if (request.isToStandardOutput()) {
    StandardOutput output;
    return fmt::format("Printed {}.\n", writeTo(output));
  }
  AtomicFile file(request.output);
  const std::string contents = writeTo(file);
  progress.report(1);
  file.commit();
  return fmt::format("Wrote {}: {}.\n", request.output.string(), contents);
}

} // namespace curlscape
