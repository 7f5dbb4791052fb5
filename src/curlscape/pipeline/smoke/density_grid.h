#pragma once

#include <span>

#include <glm/mat3x3.hpp>

#include "curlscape/pipeline/smoke/puffs.h"

namespace curlscape {

/// Smoke gathered on a coarse grid, to find how much light gets through it.
class DensityGrid {
public:
  /// A value for each node, with the first axis fastest.
  using Values = std::vector<float>;

  /// Fits the grid round the puffs, along three perpendicular unit `axes`, and fills it.
  void fill(std::span<const Puff> puffs, const glm::mat3& axes = glm::mat3(1));
  [[nodiscard]] bool isEmpty() const { return density_.empty(); }

  /// Where the flow has drawn the puffs apart, they would show as specks. This widens them until
  /// they meet.
  void widenSparse(std::span<Puff> puffs) const;

  /// The optical depth from each node to a distant light in that direction.
  void traceToward(const glm::vec3& direction, Values& depths) const;

  /// Where a point lies among the nodes. Outside the grid it takes the nearest place within.
  struct Place {
    std::size_t node;
    glm::vec3 fraction;
  };
  [[nodiscard]] Place placeOf(const glm::vec3& point) const { return placeAt(toGrid(point)); }
  [[nodiscard]] float read(const Values& values, const Place& place) const;

  /// As read(), for a point that may be outside the grid, and in the shadow of what is inside.
  [[nodiscard]] float depthAt(const Values& depths, const glm::vec3& point,
                              const glm::vec3& direction) const;

private:
  [[nodiscard]] glm::vec3 toGrid(const glm::vec3& point) const {
    return (point * axes_ - corner_) * perCell_;
  }
  [[nodiscard]] Place placeAt(const glm::vec3& at) const;
  bool fit(std::span<const Puff> puffs);
  void blur();

  glm::mat3 axes_{1};
  glm::vec3 corner_{0};
  float perCell_ = 1;
  glm::ivec3 size_{0};
  glm::ivec3 strides_{0};
  Values density_; ///< The optical depth across one cell.
  Values spare_;
};

/// The share of a light that gets through an optical depth. It falls more slowly than Beer's law,
/// which stands in for the light that is scattered many times.
inline float lightThrough(float depth) {
  const float direct = 1 / (1 + depth * (1 + depth * (0.5F + depth * 0.25F)));
  return 0.72F * direct + 0.28F / (1 + depth * (0.35F + depth * 0.03F));
}

} // namespace curlscape
