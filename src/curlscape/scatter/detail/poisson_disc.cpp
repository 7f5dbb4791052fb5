// Each cell has one candidate, with a random rank. A candidate that outranks all within its disc
// wins, and removes them. Two such rounds (Luby, 1986) depend on only a few cells round about, so a
// tile needs only a margin to agree with its neighbours.

#include "curlscape/scatter/detail/poisson_disc.h"

#include <cstdlib>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/scatter/detail/poisson_disc.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

using detail::scrambled, detail::tileCells;

constexpr int discCells = 2;
constexpr int margin = 3 * discCells;
constexpr int paddedSide = tileCells + 2 * margin;
constexpr int paddedCount = paddedSide * paddedSide;

using Ranks = std::vector<std::int32_t>;

/// Places are whole numbers of 1/1024 cell, so that every tile finds the same distances.
struct Candidates {
  static constexpr float steps = 1024;
  std::vector<float> x = std::vector<float>(paddedCount + lanes), z = x;

  /// For each candidate, the highest rank of the others within its disc.
  [[nodiscard]] Ranks highestNear(const Ranks& ranks) const {
    constexpr int first = discCells * (paddedSide + 1);
    const Floats discSquared = splat(2 * steps * steps * 1.002F); // With room for rounding.
    Ranks highest(ranks.size());
    for (int i = first; i < paddedCount - first; i += lanes) {
      auto best = hn::Zero(intTag);
      HWY_UNROLL(5)
      for (int north = -discCells; north <= discCells; ++north) {
        HWY_UNROLL(5)
        for (int east = -discCells; east <= discCells; ++east) {
          if (const int cells = std::abs(east) + std::abs(north); cells == 0 || cells == 4) {
            continue;
          }
          const int other = i + north * paddedSide + east;
          const Floats dx = load(&x[other]) - (load(&x[i]) - splat(east * double{steps}));
          const Floats dz = load(&z[other]) - (load(&z[i]) - splat(north * double{steps}));
          const auto isNear = hn::RebindMask(intTag, dx * dx + dz * dz < discSquared);
          best = hn::Max(best, hn::IfThenElseZero(isNear, hn::LoadU(intTag, &ranks[other])));
        }
      }
      hn::StoreU(best, intTag, &highest[i]);
    }
    return highest;
  }
};

HWY_INLINE std::uint32_t hashOfLine(std::int64_t line, std::uint32_t seed) {
  return scrambled(static_cast<std::uint32_t>(line) +
                   scrambled(static_cast<std::uint32_t>(line >> 32) ^ seed));
}

void findPoints(const glm::i64vec2& tile, std::uint32_t seed,
                std::vector<detail::DiscPoint>& points) {
  const glm::i64vec2 corner = tile * std::int64_t{tileCells} - std::int64_t{margin};
  Candidates candidates;
  std::vector<std::uint32_t> hashes(paddedCount);
  Ranks ranks(paddedCount + lanes);
  for (int row = 0, i = 0; row < paddedSide; ++row) {
    const std::uint32_t rowHash = hashOfLine(corner.y + row, seed);
    for (int column = 0; column < paddedSide; ++column, ++i) {
      hashes[i] = hashOfLine(corner.x + column, rowHash);
      candidates.x[i] = static_cast<float>(hashes[i] & 1023);
      candidates.z[i] = static_cast<float>(hashes[i] >> 10 & 1023);
      ranks[i] = static_cast<std::int32_t>(scrambled(hashes[i]) >> 1 | 1);
    }
  }
  Ranks winners = candidates.highestNear(ranks);
  std::ranges::transform(
      ranks, winners, winners.begin(),
      [](std::int32_t own, std::int32_t others) { return own > others ? 1 : 0; });
  std::ranges::transform(
      ranks, candidates.highestNear(winners), ranks.begin(),
      [](std::int32_t own, std::int32_t isBeaten) { return isBeaten != 0 ? 0 : own; });
  const Ranks rivals = candidates.highestNear(ranks);

  for (int row = 0; row < tileCells; ++row) {
    for (int column = 0; column < tileCells; ++column) {
      if (const int i = (row + margin) * paddedSide + column + margin; ranks[i] > rivals[i]) {
        const glm::vec2 within = (glm::vec2(candidates.x[i], candidates.z[i]) + 0.5F);
        points.push_back({glm::vec2(column, row) + within / Candidates::steps, hashes[i]});
      }
    }
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(findPoints);

std::vector<detail::DiscPoint> detail::poissonDiscTile(const glm::i64vec2& tile,
                                                       std::uint32_t seed) {
  std::vector<DiscPoint> points;
  HWY_DYNAMIC_DISPATCH(findPoints)(tile, seed, points);
  return points;
}

} // namespace curlscape
#endif
