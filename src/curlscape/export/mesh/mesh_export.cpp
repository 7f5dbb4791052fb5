#include "curlscape/export/mesh/mesh_export.h"

#include <algorithm>
#include <fmt/format.h>

#include "curlscape/export/formats/table.h"
#include "curlscape/export/mesh/grid_engine_mesh.h"
#include "curlscape/export/mesh/mesh_textures.h"
#include "curlscape/export/scatter/scatter_export.h"
#include "curlscape/export/warnings.h"
#include "curlscape/scene/survey.h"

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

Interval heightsOf(const GridPart& part) {
  Interval heights{HUGE_VAL, -HUGE_VAL};
  for (int row = 0; row <= part.quads.y; ++row) {
    for (int column = 0; column <= part.quads.x; ++column) {
      const double height = part.mesh.height(part.mesh.index(column, row));
      heights = {std::min(heights.min, height), std::max(heights.max, height)};
    }
  }
  return heights;
}

/// Unless a base is asked for, chunks stand on the lowest that any of their land can be, so that
/// their prints join.
void standOnBase(const Scene& scene, const Terrain& terrain, const ExportRequest& request,
                 GridEngineMesh& solid, Warnings& warnings) {
  const Mesh& mesh = solid.part.mesh;
  solid.lowest =
      (request.isChunk() && !request.base ? heightRangeIn(scene, terrain, request.region())
                                          : mesh.heightRange)
          .min;
  solid.exaggeration = request.exaggeration.value_or(1);
  solid.base = request.base ? *request.base / solid.scale : usualBase * mesh.region.extent;
  const double plinth = (mesh.heightRange.min - solid.lowest) * solid.exaggeration * solid.scale;
  if (surveyOf(scene, terrain) && plinth > mesh.region.extent * solid.scale / 4) {
    warnings.push_back(fmt::format(
        "it is {:.4g} mm thick at its thinnest, so that it joins the other chunks of this land. To "
        "print it alone, give --base 3.",
        plinth + solid.base * solid.scale));
  }
}

} // namespace

std::string exportMesh(const Scene& scene, const Terrain& terrain, const ExportRequest& request,
                       Sink& file, Progress& progress, Warnings& warnings) {
  const auto& format = formatAs<MeshFormat>(formatOf(request));
  const HeightField& field = terrain.field;
  const glm::ivec2 quads = sidesOf(request, scene) - 1;
  SurfaceSettings surface = scene.surface;
  surface.resolution = std::max(quads.x, quads.y);
  surface.tiles = format.isSolid || request.triangles || quads.x != quads.y ? 1 : surface.tiles;
  if (request.triangles && (format.holdsTextures || format.isSolid)) {
    surface.materials.clear(); // The vertices' colours go unused.
  }
  Mesh mesh;
  Region square = request.region();
  square.center +=
      square.extent / 2 * (1.0 - glm::dvec2(quads) / static_cast<double>(surface.resolution));
  buildRegionMesh(field, surface, square, mesh, progress);
  const GridPart ground{mesh, quads};
  mesh.heightRange = ground.isWhole() ? mesh.heightRange : heightsOf(ground);
  warnIfUndersampled(
      scene, field, {mesh.heightRange, mesh.region.extent / surface.resolution, mesh.region.extent},
      warnings);
  warnIfPastRivers(scene, request.region(), warnings);
  GridEngineMesh view(ground);
  view.scale = static_cast<float>(request.scale.value_or(format.isSolid ? usualPrintWidth : 1));
  view.isInWorld = placesVerticesInWorld(mesh, format, warnings);
  if (format.isSolid) {
    standOnBase(scene, terrain, request, view, warnings);
  }
  SimplifiedMesh simplified;
  std::string error;
  if (request.triangles) {
    const ProgressPart part(progress, 0, 0.5);
    simplified = simplify(ground, *request.triangles, format.isSolid, progress);
    view.simplified = &simplified;
    smoothNormals(field, simplified, *request.triangles, mesh);
    const ProgressPart measuring(progress, 0.9, 1);
    error = describeError(measureError(field, ground, simplified, progress), mesh,
                          scene.surface.metres);
  }
  if (request.triangles && format.holdsTextures) {
    const ProgressPart part(progress, 0.5, 0.95);
    view.textures = bakeTextures(field, scene.surface, ground, simplified,
                                 request.textureSize.value_or(usualTextureSize), progress);
  }
  if (format.holdsTextures) {
    const glm::dvec2 half = ground.shares() * (mesh.region.extent / 2);
    const ProgressPart part(progress, request.triangles ? 0.95 : 0, request.triangles ? 0.95 : 0);
    view.objects = objectsForMesh(scene, terrain, ground.region().center - half,
                                  ground.region().center + half, progress, warnings);
    view.objects.scale = view.scale;
  }
  const ProgressPart writing(progress, request.triangles ? 0.95 : 0, 1);
  format.write(view, file, progress);
  if (format.isSolid) {
    const glm::dvec2 sides = ground.shares() * (view.scale * mesh.region.extent);
    return ground.isWhole()
               ? fmt::format("a closed solid, {:.7g} mm a side{}", sides.x, error)
               : fmt::format("a closed solid, {:.7g} by {:.7g} mm{}", sides.x, sides.y, error);
  }
  return fmt::format("{} vertices, {} triangles{}{}", view.vertexCount(), view.triangleCount(),
                     request.center ? fmt::format(", with the middle at x = {:.15g}, z = {:.15g}",
                                                  view.place().x, view.place().z)
                                    : "",
                     error);
}

} // namespace curlscape
