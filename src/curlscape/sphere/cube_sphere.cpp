#include "curlscape/sphere/cube_sphere.h"

#include <algorithm>

#include "curlscape/noise/detail/require.h"

namespace curlscape {
namespace {

int wholeDot(const glm::ivec3& a, const glm::ivec3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }

} // namespace

CubeSphere::CubeSphere(int resolution) {
  detail::require(resolution >= 1 && resolution <= maxSphereResolution,
                  "curlscape::CubeSphere takes a resolution from 1 to 2048");
  for (int step = -resolution; step <= resolution; step += 2) {
    lines_.push_back(spread(static_cast<float>(step) / static_cast<float>(resolution)));
  }
}

CubeSphere::Vertex CubeSphere::vertex(std::size_t index) const {
  const auto number = static_cast<int>(index);
  return {number / side() / side(), number % side(), number / side() % side()};
}

VectorRun CubeSphere::directionsIn(int face, const GridTile& tile) const {
  const glm::vec3 right = cubeFaces[face].right;
  const float* across = &lines_[tile.corner.x];
  VectorRun run(tile.count());
  for (int row = 0; row < tile.size.y; ++row) {
    const glm::vec3 middle = cubeFaces[face].point(0, lines_[tile.corner.y + row]);
    const std::size_t first = static_cast<std::size_t>(row) * tile.size.x;
    for (int column = 0; column < tile.size.x; ++column) {
      run.set(first + column, middle + across[column] * right);
    }
  }
  run.normalize();
  return run;
}

glm::vec3 CubeSphere::alongRow(int face, const glm::vec3& direction) {
  const glm::vec3 right = cubeFaces[face].right;
  return glm::normalize(right - direction * glm::dot(right, direction));
}

glm::ivec3 CubeSphere::wholePlace(const Vertex& v) const {
  const CubeFace& face = cubeFaces[v.face];
  return face.outward * resolution() + face.right * (2 * v.column - resolution()) +
         face.down * (2 * v.row - resolution());
}

CubeSphere::Vertex CubeSphere::onFace(int face, const glm::ivec3& place) const {
  return {face, (wholeDot(place, cubeFaces[face].right) + resolution()) / 2,
          (wholeDot(place, cubeFaces[face].down) + resolution()) / 2};
}

std::vector<CubeSphere::Vertex> CubeSphere::copiesOf(const Vertex& v) const {
  std::vector<Vertex> copies;
  const glm::ivec3 place = wholePlace(v);
  for (int face = 0; face < 6; ++face) {
    if (wholeDot(place, cubeFaces[face].outward) == resolution()) {
      copies.push_back(onFace(face, place));
    }
  }
  return copies;
}

CubeSphere::Vertex CubeSphere::neighbour(const Vertex& v, int columns, int rows) const {
  const Vertex next{v.face, v.column + columns, v.row + rows};
  if (std::min(next.column, next.row) >= 0 && std::max(next.column, next.row) < side()) {
    return next;
  }
  const CubeFace& face = cubeFaces[v.face];
  const auto beyond =
      std::ranges::find(cubeFaces, face.right * columns + face.down * rows, &CubeFace::outward);
  return onFace(static_cast<int>(beyond - cubeFaces.begin()), wholePlace(v) - 2 * face.outward);
}

} // namespace curlscape
