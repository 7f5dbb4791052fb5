#include "curlscape/export/planet/planet_textures.h"

#include <glm/matrix.hpp>

#include "curlscape/export/formats/raster.h"
#include "curlscape/export/pictures/picture_file.h"
#include "curlscape/export/planet/planet_texels.h"
#include "curlscape/export/planet/projection.h"

namespace curlscape {
namespace {

struct Atlas {
  int cell; ///< Texels along a face, with its margins.

  [[nodiscard]] glm::ivec2 size() const { return glm::ivec2(3, 2) * cell; }
  [[nodiscard]] int faceAt(int column, int row) const {
    return column / cell + 3 * (1 - row / cell);
  }
  /// From 0 to 1 along the face's columns and rows, and past that in the margin.
  [[nodiscard]] glm::vec2 onFace(int column, int row) const {
    const glm::vec2 inCell =
        (glm::vec2(column % cell, cell - 1 - row % cell) + 0.5F) / static_cast<float>(cell);
    return (inCell - SphereMesh::atlasMargin) / (1 - 2 * SphereMesh::atlasMargin);
  }
  [[nodiscard]] glm::vec3 direction(int column, int row) const {
    const glm::vec2 even = 2.0F * onFace(column, row) - 1.0F;
    return cubeFaces[faceAt(column, row)].point(CubeSphere::spread(even.x),
                                                CubeSphere::spread(even.y));
  }
};

/// The tangent, bitangent and normal that a renderer blends from the corners of a triangle.
glm::mat3 tangentFrameAt(const SphereMesh& mesh, int face, const glm::vec2& onFace) {
  const int resolution = mesh.grid.resolution();
  const glm::vec2 exact = glm::clamp(onFace, 0.0F, 1.0F) * static_cast<float>(resolution);
  const glm::ivec2 corner = glm::min(glm::ivec2(exact), resolution - 1);
  const glm::vec2 t = exact - glm::vec2(corner);
  const int far = t.x + t.y > 1 ? 1 : 0;
  glm::vec3 normal(0), tangent(0);
  for (const auto& [step, weight] : {std::pair(glm::ivec2(far), std::abs(1 - t.x - t.y)),
                                     {{1, 0}, far == 1 ? 1 - t.y : t.x},
                                     {{0, 1}, far == 1 ? 1 - t.x : t.y}}) {
    const CubeSphere::Vertex v{face, corner.x + step.x, corner.y + step.y};
    normal += weight * mesh.normal(mesh.grid.index(v));
    tangent += weight * mesh.tangent(v);
  }
  return {glm::normalize(tangent), glm::normalize(glm::cross(tangent, normal)),
          glm::normalize(normal)};
}

/// `encode(texel, column, row)` gives each pixel.
template <typename Encode>
Picture bakeAtlas(const Atlas& atlas, const PlanetTexels& source, Progress& progress,
                  const Encode& encode) {
  constexpr int stripRows = 128;
  const glm::ivec2 size = atlas.size();
  Picture picture(size.x, size.y);
  std::vector<glm::vec4> strip;
  for (int top = 0; top < size.y; top += stripRows) {
    progress.report(static_cast<double>(top) / size.y);
    sampleRows(
        {size.x, std::min(stripRows, size.y - top)},
        [&](int column, int row) { return atlas.direction(column, top + row); },
        [&](const VectorRun& directions, std::span<glm::vec4> out) {
          source.sample(directions, out);
        },
        strip, progress);
    parallelFor(strip.size(), size.x, [&](std::size_t first, std::size_t /*count*/) {
      const int row = top + static_cast<int>(first / size.x);
      for (int column = 0; column < size.x; ++column) {
        picture.pixels[static_cast<std::size_t>(row) * size.x + column] =
            pack(fromUnit(encode(glm::vec3(strip[first + column]), column, row)));
      }
    });
  }
  return picture;
}

} // namespace

MeshTextures bakePlanetTextures(const Scene& scene, const SphereField& land, ExportRequest request,
                                SphereMesh& mesh, Progress& progress) {
  const Atlas atlas{request.textureSize.value_or(usualTextureSize) / 2};
  const double spacing = std::numbers::pi / 2 / atlas.cell;
  SphereMesh smooth;
  buildSphereMesh(land.filtered(mesh.grid.spacing()), {.resolution = mesh.grid.resolution()},
                  smooth, progress);
  mesh.numericalNormals = std::move(smooth.exactNormals);

  MemorySink colorFile, normalFile;
  {
    const ProgressPart part(progress, 0, 0.4);
    request.product = Product::Colors;
    writeJpeg(bakeAtlas(atlas, {scene, land, request, spacing, progress}, progress,
                        [](const glm::vec3& color, int, int) { return color; }),
              colorFile);
  }
  const ProgressPart part(progress, 0.4, 0.9);
  request.product = Product::Normals;
  const Picture normals =
      bakeAtlas(atlas, {scene, land, request, spacing, progress}, progress,
                [&](const glm::vec3& normal, int column, int row) {
                  const glm::mat3 frame =
                      tangentFrameAt(mesh, atlas.faceAt(column, row), atlas.onFace(column, row));
                  return 0.5F + 0.5F * glm::normalize(glm::inverse(frame) * normal);
                });
  const auto png = openPngWithScene(normalFile, {atlas.size(), 3}, {});
  std::vector<Color> row(normals.width);
  for (std::size_t first = 0; first < normals.pixels.size(); first += row.size()) {
    progress.check();
    std::ranges::transform(std::span(normals.pixels).subspan(first, row.size()), row.begin(),
                           unpack);
    png->writeRows(std::as_bytes(std::span(row)));
  }
  png->finish();
  return {std::move(colorFile.contents), std::move(normalFile.contents)};
}

} // namespace curlscape
