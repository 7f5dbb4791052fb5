#pragma once

#include <array>
#include <span>
#include <vector>

#include <glm/vec2.hpp>

namespace curlscape {

/// Ambient occlusion is the mean sine of the horizon's elevation in these directions: 0 on a plane,
/// above 0 in a valley, and below 0 on a ridge.
inline constexpr std::array<glm::vec2, 8> occlusionDirections = {
    {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}}};

/// East and north, for a bearing in degrees clockwise from north.
glm::vec2 directionOf(double azimuthDegrees);

/// Finds horizons on a square heightmap, south row first. The mesh and the chunks get their shadows
/// and their ambient occlusion from it. Unlike a shadow map, a horizon needs no depth bias, and
/// holds for any elevation of the sun.
class HorizonTracer {
public:
  /// The height of an occluder that hides nothing.
  static constexpr float nothing = -1e30F;

  /// The occluders are the heights themselves, in a margin of `nothing`. `heights` must outlive it.
  HorizonTracer(std::span<const float> heights, int side, float spacing, int margin = 0);

  /// One row of occluders, from -margin to side + margin, for the caller to change. Rows have that
  /// range too.
  [[nodiscard]] std::span<float> occluders(int row);

  /// Raises the slope of each texel, from `firstRow` on, to that of the occluders in a direction.
  /// `steps` rise, and count texels along the direction's major axis. `nearness` is empty, or gets
  /// one over the distance of each new horizon.
  void raise(glm::vec2 direction, std::span<const int> steps, int firstRow, std::span<float> slopes,
             std::span<float> nearness = {}) const;

  /// Adds `weight` times the mean sine of the horizon's elevation in some directions to `sums`.
  void addMeanSines(std::span<const glm::vec2> directions, std::span<const int> steps, int firstRow,
                    float weight, std::span<float> sums) const;

  /// The layout, for the kernel. It reads runs of up to `longestRun` texels.
  struct Grid {
    static constexpr int longestRun = 48;

    std::span<const float> heights;
    int side, margin;
    float spacing;
    std::ptrdiff_t stride = side + 2 * margin + longestRun + 2;
    std::vector<float> occluders{};

    [[nodiscard]] std::ptrdiff_t indexOf(int column, int row) const {
      return (row + margin + 3) * stride + column + margin;
    }
  };

private:
  Grid grid_;
};

} // namespace curlscape
