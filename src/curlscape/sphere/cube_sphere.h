#pragma once

#include <vector>

#include "curlscape/sphere/directions.h"

namespace curlscape {

inline constexpr int maxSphereResolution = 2048;

/// A cube whose six grids are pushed out to the sphere. Each face has vertices of its own, and
/// those that meet on an edge have the same bits.
class CubeSphere {
public:
  /// `resolution` counts the quads along a face. Throws std::invalid_argument unless it is from 1
  /// to `maxSphereResolution`.
  explicit CubeSphere(int resolution = 1);

  struct Vertex {
    int face, column, row;

    bool operator==(const Vertex&) const = default;
  };

  [[nodiscard]] int resolution() const { return side() - 1; }
  [[nodiscard]] int side() const { return static_cast<int>(lines_.size()); }
  /// About the angle between neighbours.
  [[nodiscard]] double spacing() const { return std::numbers::pi / 2 / resolution(); }

  [[nodiscard]] std::size_t vertexCount() const { return index({6, 0, 0}); }
  [[nodiscard]] std::size_t index(const Vertex& v) const {
    return (static_cast<std::size_t>(v.face) * side() + v.row) * side() + v.column;
  }
  [[nodiscard]] Vertex vertex(std::size_t index) const;

  [[nodiscard]] glm::vec3 onCube(const Vertex& v) const {
    return cubeFaces[v.face].point(lines_[v.column], lines_[v.row]);
  }
  [[nodiscard]] glm::vec3 direction(const Vertex& v) const { return glm::normalize(onCube(v)); }
  [[nodiscard]] VectorRun directionsIn(int face, const GridTile& tile) const;
  /// The unit tangent of the sphere along a face's rows.
  [[nodiscard]] static glm::vec3 alongRow(int face, const glm::vec3& direction);

  /// From an even step along a face to the cube, and back. Both run from -1 to 1. Quads then span
  /// nearly equal angles, as a tangent would make them.
  [[nodiscard]] static float spread(float even) {
    return even / std::sqrt(1 + crowding * (1 - even * even));
  }
  [[nodiscard]] static float unspread(float onCube) {
    return onCube * std::sqrt((1 + crowding) / (1 + crowding * onCube * onCube));
  }

  /// The same place on each face that has it, the first of which owns it.
  [[nodiscard]] std::vector<Vertex> copiesOf(const Vertex& v) const;
  [[nodiscard]] Vertex owner(const Vertex& v) const {
    return isOnEdge(v) ? copiesOf(v).front() : v;
  }
  [[nodiscard]] bool isOnEdge(const Vertex& v) const {
    return v.column % resolution() == 0 || v.row % resolution() == 0;
  }
  /// One step along a row or a column, which may lead onto another face.
  [[nodiscard]] Vertex neighbour(const Vertex& v, int columns, int rows) const;

  /// Calls `visit(a, b, c)` with the indices of each triangle, clockwise from outside.
  template <typename Visit> void forEachTriangle(const Visit& visit) const {
    for (int face = 0; face < 6; ++face) {
      for (int row = 0; row < resolution(); ++row) {
        for (int column = 0; column < resolution(); ++column) {
          const std::size_t upper = index({face, column, row});
          const std::size_t lower = upper + side();
          visit(upper, lower, upper + 1);
          visit(upper + 1, lower, lower + 1);
        }
      }
    }
  }

private:
  static constexpr float crowding = 0.62F;

  /// On a cube that runs from -resolution to resolution, in steps of 2.
  [[nodiscard]] glm::ivec3 wholePlace(const Vertex& v) const;
  [[nodiscard]] Vertex onFace(int face, const glm::ivec3& place) const;

  std::vector<float> lines_;
};

} // namespace curlscape
