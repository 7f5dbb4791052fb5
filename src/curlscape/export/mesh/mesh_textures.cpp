#include "curlscape/export/mesh/mesh_textures.h"

#include <glm/matrix.hpp>
#include <glm/packing.hpp>

#include "curlscape/export/formats/raster.h"
#include "curlscape/export/maps/map_pixels.h"
#include "curlscape/export/pictures/picture_file.h"
#include "curlscape/noise/parallel.h"

namespace curlscape {

void smoothNormals(const HeightField& field, const SimplifiedMesh& simplified, int triangles,
                   Mesh& mesh) {
  const HeightField smoothed = field.filtered(mesh.region.extent / std::sqrt(triangles));
  const auto side = static_cast<std::uint32_t>(mesh.layout.side());
  parallelFor(simplified.vertices.size(), 1024, [&](std::size_t first, std::size_t count) {
    for (const std::uint32_t vertex : std::span(simplified.vertices).subspan(first, count)) {
      const glm::dvec2 point =
          mesh.region.center +
          mesh.region.extent *
              glm::dvec2(mesh.layout.exactCoordinate(static_cast<int>(vertex % side)),
                         mesh.layout.exactCoordinate(static_cast<int>(vertex / side)));
      const glm::vec2 slope = smoothed.sample(point.x, point.y).slope;
      const glm::vec3 normal = normalOf(slope);
      mesh.normalX[vertex] = normal.x;
      mesh.normalY[vertex] = normal.y;
      mesh.normalZ[vertex] = normal.z;
      mesh.tangents[vertex] = glm::packSnorm2x16(glm::normalize(glm::vec2(1, slope.x)));
    }
  });
}

MeshTextures bakeTextures(const HeightField& field, const SurfaceSettings& surface,
                          const GridPart& ground, const SimplifiedMesh& simplified, int side,
                          Progress& progress) {
  const Mesh& mesh = ground.mesh;
  const glm::ivec2 size = textureSizeFor(ground, side);
  const MapGrid grid{.size = size, .region = ground.region(), .placement = Placement::PixelCenters};
  MemorySink colorFile;
  {
    const ProgressPart part(progress, 0, 0.5);
    MapSampler sampler(field, 1, progress);
    const auto painter = painterFor(field, surface);
    Picture colors(size.x, size.y);
    std::vector<glm::vec3> shades;
    auto next = colors.pixels.begin();
    sampler.forEachStrip(grid, MapSampler::Needs::LevelsAndSlopes, [&](const Heights& levels) {
      shadeStrip(sampler, surface, painter.get(), levels, shades);
      next = std::transform(shades.begin(), shades.end(), next,
                            [](const glm::vec3& color) { return pack(fromUnit(color)); });
    });
    writeJpeg(colors, colorFile);
  }

  const ProgressPart part(progress, 0.5, 1);
  std::vector<glm::vec2> slopes;
  slopes.reserve(static_cast<std::size_t>(size.x) * size.y);
  MapSampler(field.filtered(grid.spacing()), 2, progress)
      .forEachStrip(grid, MapSampler::Needs::HeightsAndSlopes, [&](const Heights& strip) {
        std::ranges::transform(strip.dx, strip.dz, std::back_inserter(slopes),
                               [](float dx, float dz) { return glm::vec2(dx, dz); });
      });
  std::vector<Color> normals(slopes.size());
  forEachTexel(ground, simplified, size, progress,
               [&](std::size_t texel, const glm::uvec3& triangle, const glm::vec3& weights) {
                 glm::vec3 up(0);
                 glm::vec3 east(0);
                 for (int corner = 0; corner < 3; ++corner) {
                   up += weights[corner] * mesh.normal(simplified.vertices[triangle[corner]]);
                   east += weights[corner] * mesh.tangent(simplified.vertices[triangle[corner]]);
                 }
                 const glm::mat3 frame(glm::normalize(east), glm::normalize(glm::cross(east, up)),
                                       glm::normalize(up));
                 normals[texel] = fromUnit(
                     0.5F + 0.5F * glm::normalize(glm::inverse(frame) * normalOf(slopes[texel])));
               });
  MemorySink normalFile;
  const auto png = openPngWithScene(normalFile, {grid.size, 3}, {});
  for (std::size_t row = 0; row < static_cast<std::size_t>(size.y); ++row) {
    progress.report(0.6 + 0.4 * static_cast<double>(row) / size.y);
    png->writeRows(std::as_bytes(std::span(normals).subspan(row * size.x, size.x)));
  }
  png->finish();
  return {std::move(colorFile.contents), std::move(normalFile.contents)};
}

} // namespace curlscape
