#pragma once

#include <cstdint>
#include <vector>

#include <glm/vec2.hpp>

#include "curlscape/terrain/rivers.h"

namespace curlscape::detail {

/// How much of the land the rivers' valleys have replaced.
enum class Carving : std::uint8_t {
  None,
  Partial,
  Whole ///< The noise, and the layers before the rivers, count for nothing.
};

/// Where the rivers' splines are constant, so that a sampler can skip what it would multiply by
/// zero.
class CarvingMap {
public:
  explicit CarvingMap(const Rivers& rivers);

  /// Of all that is read for points in a box, measured from the middle of the region.
  [[nodiscard]] Carving within(const glm::vec2& low, const glm::vec2& high) const;

private:
  static constexpr int blockSide = 8; ///< In coefficients.

  int samples_, blocksASide_;
  double width_;
  bool isRimUncarved_;
  std::vector<std::uint8_t> isWhole_; ///< For each block, north row first.
};

} // namespace curlscape::detail
