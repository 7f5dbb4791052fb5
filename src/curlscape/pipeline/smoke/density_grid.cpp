#include "curlscape/pipeline/smoke/density_grid.h"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>
#include <glm/vector_relational.hpp>

#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

/// Empty nodes round the smoke, which keep every reader within the grid.
constexpr int emptyRim = 2;

} // namespace

// The bounds come from moments, which change smoothly from frame to frame and ignore strays.
bool DensityGrid::fit(std::span<const Puff> puffs) {
  constexpr double deviations = 3;
  constexpr double cellsPerPuff = 2;
  constexpr Interval cellLimit{3e4, 1e6};
  constexpr double longestSide = 400;
  constexpr std::size_t mostRead = 30'000;
  double mass = 0;
  glm::dvec3 sum(0), squares(0), low(HUGE_VAL), high(-HUGE_VAL);
  for (const Puff& puff : puffs.first(std::min(puffs.size(), mostRead))) {
    if (const double weight = puff.extinction; weight > 0) {
      const glm::dvec3 at = puff.position * axes_;
      mass += weight;
      sum += weight * at;
      squares += weight * at * at;
      low = glm::min(low, at - double{puff.radius});
      high = glm::max(high, at + double{puff.radius});
    }
  }
  if (!(mass > 0)) {
    return false;
  }
  const glm::dvec3 mean = sum / mass;
  const glm::dvec3 spread = deviations * glm::sqrt(glm::max(squares / mass - mean * mean, 1e-12));
  low = glm::max(low, mean - spread);
  const glm::dvec3 sides = glm::max(glm::min(high, mean + spread) - low, 1e-6);
  const double cells =
      std::clamp(cellsPerPuff * static_cast<double>(puffs.size()), cellLimit.min, cellLimit.max);
  const double cell = std::max(std::cbrt(sides.x * sides.y * sides.z / cells),
                               std::max({sides.x, sides.y, sides.z}) / longestSide);
  perCell_ = static_cast<float>(1 / cell);
  corner_ = low - (emptyRim + 1) * cell;
  size_ = glm::ivec3(sides / cell) + 2 * emptyRim + 4;
  strides_ = {1, size_.x, size_.x * size_.y};
  return true;
}

void DensityGrid::fill(std::span<const Puff> puffs, const glm::mat3& axes) {
  axes_ = axes;
  density_.clear();
  if (!fit(puffs)) {
    return;
  }
  density_.resize(static_cast<std::size_t>(strides_.z) * size_.z);
  const glm::vec3 last = size_ - 1 - emptyRim;
  for (const Puff& puff : puffs) {
    const glm::vec3 at = toGrid(puff.position);
    if (puff.extinction == 0 || !all(greaterThan(at, glm::vec3(emptyRim))) ||
        !all(lessThan(at, last))) {
      continue;
    }
    const auto [node, t] = placeAt(at);
    const float depth = puff.extinction * perCell_ * perCell_;
    for (int corner = 0; corner < 4; ++corner) {
      const float share =
          depth * ((corner & 1) != 0 ? t.y : 1 - t.y) * ((corner & 2) != 0 ? t.z : 1 - t.z);
      float* pair = &density_[node + static_cast<std::size_t>((corner & 1) * strides_.y +
                                                              (corner >> 1) * strides_.z)];
      pair[0] += share * (1 - t.x);
      pair[1] += share * t.x;
    }
  }
  blur();
}

void DensityGrid::blur() {
  spare_.assign(density_.size(), 0);
  const auto margin = static_cast<std::size_t>(strides_.z);
  for (int axis = 0; axis < 3; ++axis) {
    const std::size_t stride = strides_[axis];
    for (std::size_t node = margin; node < density_.size() - margin; ++node) {
      spare_[node] = (density_[node - stride] + 2 * density_[node] + density_[node + stride]) / 4;
    }
    std::swap(density_, spare_);
  }
}

void DensityGrid::widenSparse(std::span<Puff> puffs) const {
  constexpr float overlap = 1.1F; // The radius, in spacings.
  constexpr float widest = 4;     // In its own radii.
  parallelFor(isEmpty() ? 0 : puffs.size(), 1 << 12, [&](std::size_t first, std::size_t count) {
    for (Puff& puff : puffs.subspan(first, count)) {
      const float density = read(density_, placeOf(puff.position)) * perCell_;
      const float own = puff.radius * puff.radius * puff.radius;
      const float volume = overlap * overlap * overlap * puff.extinction / (density + 1e-30F);
      if (volume > own / 8) {
        puff.radius = std::min(std::cbrt(own + volume), widest * puff.radius);
      }
    }
  });
}

// Slice by slice away from the light. Each reads the last between its nodes, which softens long
// shadows.
void DensityGrid::traceToward(const glm::vec3& direction, Values& depths) const {
  depths.assign(density_.size(), 0);
  const glm::vec3 toward = direction * axes_;
  const glm::vec3 lengths = glm::abs(toward);
  const int main = lengths.y >= std::max(lengths.x, lengths.z) ? 1 : lengths.z >= lengths.x ? 2 : 0;
  const int inner = main == 0 ? 1 : 0;
  const int outer = main == 2 ? 1 : 2;
  const auto strideOf = [&](int axis) {
    return toward[axis] < 0 ? -strides_[axis] : strides_[axis];
  };
  const std::ptrdiff_t before = strideOf(main), aside = strideOf(inner), over = strideOf(outer);
  const float u = lengths[inner] / lengths[main];
  const float v = lengths[outer] / lengths[main];
  const float halfStep = 0.5F / lengths[main];
  for (int done = 1; done < size_[main]; ++done) {
    const int slice = before > 0 ? size_[main] - 1 - done : done;
    for (int row = 0; row < size_[outer]; ++row) {
      const bool isFirstRow = row == (over > 0 ? size_[outer] - 1 : 0);
      const int first = aside > 0 ? 0 : 1;
      std::ptrdiff_t node =
          slice * strides_[main] + row * strides_[outer] + first * strides_[inner];
      for (int column = 1; !isFirstRow && column < size_[inner]; ++column) {
        const auto at = [&](std::ptrdiff_t offset) {
          return depths[node + before + offset] + halfStep * density_[node + before + offset];
        };
        depths[node] = halfStep * density_[node] + (1 - v) * ((1 - u) * at(0) + u * at(aside)) +
                       v * ((1 - u) * at(over) + u * at(over + aside));
        node += strides_[inner];
      }
    }
  }
}

DensityGrid::Place DensityGrid::placeAt(const glm::vec3& at) const {
  const glm::vec3 within = glm::clamp(at, glm::vec3(0), glm::vec3(size_) - 1.001F);
  const glm::ivec3 node = within;
  return {static_cast<std::size_t>(node.x + node.y * strides_.y + node.z * strides_.z),
          within - glm::vec3(node)};
}

float DensityGrid::read(const Values& values, const Place& place) const {
  const glm::vec3& t = place.fraction;
  const auto along = [&](int offset) {
    const float* pair = &values[place.node + offset];
    return pair[0] + t.x * (pair[1] - pair[0]);
  };
  return glm::mix(glm::mix(along(0), along(strides_.y), t.y),
                  glm::mix(along(strides_.z), along(strides_.z + strides_.y), t.y), t.z);
}

float DensityGrid::depthAt(const Values& depths, const glm::vec3& point,
                           const glm::vec3& direction) const {
  const glm::vec3 from = toGrid(point);
  const glm::vec3 along = direction * axes_ + 1e-20F;
  const glm::vec3 near = -from / along;
  const glm::vec3 far = (glm::vec3(size_ - 1) - from) / along;
  const glm::vec3 entries = glm::min(near, far);
  const glm::vec3 exits = glm::max(near, far);
  const float entry = std::max({entries.x, entries.y, entries.z, 0.0F});
  return entry < std::min({exits.x, exits.y, exits.z}) ? read(depths, placeAt(from + along * entry))
                                                       : 0;
}

} // namespace curlscape
