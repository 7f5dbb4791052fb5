#include <algorithm>
#include <glm/geometric.hpp>

#include "curlscape/export/formats/meshes.h"
#include "curlscape/export/formats/record_writer.h"

namespace curlscape {
namespace {

/// The border's vertices, counter-clockwise from above, from the south-west corner back to it.
std::vector<std::size_t> borderOf(const EngineMesh& source) {
  const Mesh& mesh = source.part.mesh;
  glm::ivec2 at(0);
  std::vector<std::size_t> border = {0};
  for (const glm::ivec2 step : {glm::ivec2(1, 0), {0, 1}, {-1, 0}, {0, -1}}) {
    const int axis = step.x != 0 ? 0 : 1;
    for (int i = 0; i < source.part.quads[axis]; ++i) {
      at += step;
      if (source.simplified == nullptr ||
          std::ranges::binary_search(source.simplified->borderLines[axis], at[axis])) {
        border.push_back(mesh.index(at.x, at.y));
      }
    }
  }
  return border;
}

} // namespace

void writeStl(const EngineMesh& source, Sink& file, Progress& progress) {
  const float scale = source.scale;
  const std::size_t resolution = source.part.mesh.layout.resolution;
  const std::vector<std::size_t> border = borderOf(source);
  const std::size_t facets = source.triangleCount() + 3 * (border.size() - 1);
  RecordWriter out(file, facets, progress);
  out.pack(std::array<char, 80>{"curlscape terrain"}, static_cast<std::uint32_t>(facets));

  const auto top = [&](std::size_t vertex) {
    const glm::vec3 p = source.part.position(static_cast<int>(vertex % (resolution + 1)),
                                             static_cast<int>(vertex / (resolution + 1)));
    return glm::vec3(p.x, p.z, (p.y - source.lowest) * source.exaggeration + source.base) * scale;
  };
  const auto facet = [&](const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
    const glm::vec3 normal = glm::normalize(glm::cross(glm::dvec3(b - a), glm::dvec3(c - a)));
    out.pack(normal, a, b, c, std::uint16_t{0});
  };
  source.forEachTriangle([&](const glm::uvec3& corners) {
    facet(top(source.gridIndex(corners.x)), top(source.gridIndex(corners.y)),
          top(source.gridIndex(corners.z)));
  });

  // The base is a fan, so that it shares every edge with a wall.
  for (std::size_t i = 1; i < border.size(); ++i) {
    const glm::vec3 from = top(border[i - 1]);
    const glm::vec3 to = top(border[i]);
    const glm::vec3 fromFoot(from.x, from.y, 0);
    const glm::vec3 toFoot(to.x, to.y, 0);
    facet(fromFoot, toFoot, to);
    facet(fromFoot, to, from);
    facet(toFoot, fromFoot, glm::vec3(0));
  }
  out.flush();
}

} // namespace curlscape
