#pragma once

#include <vector>

#include "curlscape/sphere/directions.h"

namespace curlscape {

/// Six faces of texels, as OpenGL has them. Each has a border of one more, so that a look-up never
/// needs a neighbouring face.
template <typename Texel> struct CubeMap {
  CubeMap() = default;
  explicit CubeMap(int texelsASide) : side(texelsASide), texels(index(6, 0, 0)) {}

  [[nodiscard]] int stride() const { return side + 2; }
  /// Columns and rows count from the border.
  [[nodiscard]] std::size_t index(int face, int column, int row) const {
    return (static_cast<std::size_t>(face) * stride() + row) * stride() + column;
  }

  /// Calls `make(directions, texels)` for one run after another, across the cores.
  template <typename Make> void fill(const Progress& progress, const Make& make) {
    const float step = 2 / static_cast<float>(side);
    const auto line = [&](int texel) { return (static_cast<float>(texel) - 0.5F) * step - 1; };
    for (int face = 0; face < 6; ++face) {
      forEachTile(glm::ivec2(stride()), progress, [&](const GridTile& tile) {
        VectorRun directions(tile.count());
        tile.forEach([&](std::size_t i, int column, int row) {
          directions.set(i, cubeFaces[face].point(line(column), line(row)));
        });
        directions.normalize();
        std::array<Texel, VectorRun::capacity> made;
        make(directions, std::span(made).first(tile.count()));
        tile.forEach([&](std::size_t i, int column, int row) {
          texels[index(face, column, row)] = made[i];
        });
      });
    }
  }

  /// Bilinear. `Value` is the type that texels are blended as.
  template <typename Value = Texel> [[nodiscard]] Value at(const glm::vec3& direction) const {
    const auto [face, place] = placeOnCube(direction);
    const glm::vec2 exact = (place + 1.0F) * (static_cast<float>(side) / 2) + 0.5F;
    const glm::ivec2 corner = glm::clamp(glm::ivec2(exact), 0, side);
    const glm::vec2 t = exact - glm::vec2(corner);
    const Texel* upper = &texels[index(face, corner.x, corner.y)];
    const Texel* lower = upper + stride();
    return (Value(upper[0]) * (1 - t.x) + Value(upper[1]) * t.x) * (1 - t.y) +
           (Value(lower[0]) * (1 - t.x) + Value(lower[1]) * t.x) * t.y;
  }

  int side = 0;
  std::vector<Texel> texels;
};

} // namespace curlscape
