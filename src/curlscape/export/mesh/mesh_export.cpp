#include "curlscape/export/mesh/mesh_export.h"

#include <algorithm>
#include <fmt/format.h>

#include "curlscape/export/formats/table.h"
#include "curlscape/export/mesh/mesh_textures.h"
#include "curlscape/export/warnings.h"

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

std::string describeError(const HeightError& error, const Mesh& mesh, double metres) {
  // A coarse grid may miss the relief, which is at least the worst error.
  const double percent =
      100 / std::max({mesh.heightRange.max - mesh.heightRange.min, error.worst, 1e-12});
  return fmt::format(
      ".\nThe height error is {:.3f}% of the relief, rms ({:.3g} m), and at most {:.2f}%",
      error.rms * percent, error.rms * metres, error.worst * percent);
}

} // namespace

std::string exportMesh(const Scene& scene, const HeightField& field, const ExportRequest& request,
                       Sink& file, Progress& progress, Warnings& warnings) {
  const auto& format = formatAs<MeshFormat>(formatOf(request));
  SurfaceSettings surface = scene.surface;
  surface.resolution = sizeOf(request, scene) - 1;
  surface.tiles = format.isSolid || request.triangles ? 1 : surface.tiles;
  if (request.triangles && (format.holdsTextures || format.isSolid)) {
    surface.materials.clear(); // The vertices' colours go unused.
  }
  Mesh mesh;
  buildRegionMesh(field, surface, request.region(), mesh, progress);
  warnIfUndersampled(
      scene, field, {mesh.heightRange, mesh.region.extent / surface.resolution, mesh.region.extent},
      warnings);
  warnIfPastRivers(scene, mesh.region, warnings);
  EngineMesh view{mesh, static_cast<float>(request.scale.value_or(format.isSolid ? 100 : 1)),
                  placesVerticesInWorld(mesh, format, warnings),
                  (request.isChunk() ? field.range() : mesh.heightRange).min};
  SimplifiedMesh simplified;
  std::string error;
  if (request.triangles) {
    const ProgressPart part(progress, 0, 0.5);
    simplified = simplify(mesh, *request.triangles, format.isSolid, progress);
    view.simplified = &simplified;
    smoothNormals(field, simplified, *request.triangles, mesh);
    const ProgressPart measuring(progress, 0.9, 1);
    error =
        describeError(measureError(field, mesh, simplified, progress), mesh, scene.surface.metres);
  }
  if (request.triangles && format.holdsTextures) {
    const ProgressPart part(progress, 0.5, 0.95);
    view.textures = bakeTextures(field, scene.surface, mesh, simplified,
                                 request.textureSize.value_or(usualTextureSize), progress);
  }
  const ProgressPart writing(progress, request.triangles ? 0.95 : 0, 1);
  format.write(view, file, progress);
  if (format.isSolid) {
    return fmt::format("a closed solid, {:.7g} mm a side{}", view.scale * mesh.region.extent,
                       error);
  }
  return fmt::format("{} vertices, {} triangles{}{}", view.vertexCount(), view.triangleCount(),
                     request.center ? fmt::format(", with the middle at x = {:.15g}, z = {:.15g}",
                                                  view.place().x, view.place().z)
                                    : "",
                     error);
}

} // namespace curlscape
