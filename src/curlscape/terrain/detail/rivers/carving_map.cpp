#include "curlscape/terrain/detail/rivers/carving_map.h"

#include <algorithm>
#include <cmath>

#include "curlscape/noise/parallel.h"

namespace curlscape::detail {
namespace {

/// The coefficients from `first` to just before `end` are counted from the corner of the border.
bool isAll(const HeightImage::Level& spline, float value, glm::ivec2 first, glm::ivec2 end) {
  for (int row = first.y; row < end.y; ++row) {
    const float* line = &spline.coefficients[static_cast<std::size_t>(row) * spline.stride()];
    if (std::count(line + first.x, line + end.x, value) < end.x - first.x) {
      return false;
    }
  }
  return true;
}

/// The rim is all that a point beyond the spline's edge reads.
bool isRimAll(const HeightImage::Level& spline, float value) {
  constexpr int rim = HeightImage::border + 3;
  const int side = spline.stride();
  return isAll(spline, value, {0, 0}, {side, rim}) && isAll(spline, value, {0, 0}, {rim, side}) &&
         isAll(spline, value, {0, side - rim}, {side, side}) &&
         isAll(spline, value, {side - rim, 0}, {side, side});
}

} // namespace

CarvingMap::CarvingMap(const Rivers& rivers)
    : samples_(rivers.kept.size.x),
      blocksASide_((rivers.kept.stride() + blockSide - 1) / blockSide), width_(rivers.width),
      isRimUncarved_(isRimAll(rivers.kept, 1) && isRimAll(rivers.lift, 0) &&
                     isRimAll(rivers.steering, 0)),
      isWhole_(static_cast<std::size_t>(blocksASide_) * blocksASide_) {
  parallelFor(isWhole_.size(), 1024, [&](std::size_t first, std::size_t count) {
    for (std::size_t block = first; block < first + count; ++block) {
      const glm::ivec2 corner = blockSide * glm::ivec2(block % blocksASide_, block / blocksASide_);
      isWhole_[block] = static_cast<std::uint8_t>(
          isAll(rivers.kept, 0, corner, glm::min(corner + blockSide, rivers.kept.stride())));
    }
  });
}

Carving CarvingMap::within(const glm::vec2& low, const glm::vec2& high) const {
  if (isRimUncarved_ && std::max({low.x, low.y, -high.x, -high.y}) > width_ / 2) {
    return Carving::None;
  }
  // A cubic spline reads two coefficients each way. The rest is for rounding.
  constexpr double margin = 2.5;
  const auto blockAt = [&](double offset, double side) {
    const double cell = std::clamp(offset / width_ + 0.5, 0.0, 1.0) * (samples_ - 1);
    const int line = static_cast<int>(std::floor(cell + side * margin)) + HeightImage::border;
    return std::clamp(line / blockSide, 0, blocksASide_ - 1);
  };
  const int west = blockAt(low.x, -1);
  const int east = blockAt(high.x, 1);
  for (int row = blockAt(-high.y, -1), south = blockAt(-low.y, 1); row <= south; ++row) {
    const std::uint8_t* line = &isWhole_[static_cast<std::size_t>(row) * blocksASide_];
    if (std::count(line + west, line + east + 1, 0) > 0) {
      return Carving::Partial;
    }
  }
  return Carving::Whole;
}

} // namespace curlscape::detail
