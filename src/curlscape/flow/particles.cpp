#include "curlscape/flow/particles.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "curlscape/flow/settings.h"
#include "curlscape/noise/detail/permutation.h"
#include "curlscape/noise/detail/require.h"

namespace curlscape {

long stepsIn(double seconds) { return std::lround(seconds / stepSeconds); }

double evenTurn(std::size_t index) {
  const double turns = static_cast<double>(index) * std::numbers::phi;
  return turns - std::floor(turns);
}

double inBursts(double turn, long bursts, double share) {
  const double parts = turn * static_cast<double>(bursts);
  return std::lerp(std::floor(parts), parts, share) / static_cast<double>(bursts);
}

std::uint64_t Particles::id(std::size_t slot) const {
  return std::uint64_t{generation[slot]} * maxParticles + slot;
}

float Particles::opacity(std::size_t slot, float lifetime) const {
  return std::clamp(10 * std::min(age[slot] / lifetime, remaining[slot]), 0.0F, 1.0F);
}

glm::vec3 Particles::random(std::size_t slot) const { return randomOf(id(slot)); }

glm::vec3 Particles::randomOf(std::uint64_t id) {
  const std::uint64_t bits = detail::nextRandom(id);
  constexpr std::uint64_t field = (1 << 21) - 1;
  return (glm::vec3(bits & field, (bits >> 21) & field, (bits >> 42) & field) + 0.5F) / 0x1p21F;
}

void Particles::resize(std::size_t count) {
  const std::size_t before = size();
  const std::array planes = {&x, &y, &z, &vx, &vy, &vz, &age, &remaining};
  // All the memory comes first, so that a failure leaves the arrays at one length.
  for (auto* plane : planes) {
    plane->reserve(count);
  }
  generation.reserve(count);
  for (auto* plane : planes) {
    plane->resize(count);
  }
  generation.resize(count);
  for (std::size_t slot = before; slot < count; ++slot) {
    remaining[slot] = static_cast<float>(1 - evenTurn(slot));
  }
}

void Particles::requireRun(std::size_t first, std::size_t count) const {
  detail::require(first <= size() && count <= size() - first,
                  "curlscape::Particles: there are no such slots");
}

void Particles::grow(std::size_t first, std::size_t count, double seconds, double lifetime) {
  requireRun(first, count);
  const auto step = static_cast<float>(seconds);
  const auto share = static_cast<float>(seconds / lifetime);
  for (float& value : std::span(age).subspan(first, count)) {
    value += step;
  }
  for (float& value : std::span(remaining).subspan(first, count)) {
    value -= share;
  }
}

void Particles::renew(std::size_t slot) {
  requireRun(slot, 1);
  ++generation[slot];
  age[slot] = 0;
  // Carrying the overshoot keeps births spread between the steps.
  remaining[slot] = remaining[slot] > 0 ? 1 : remaining[slot] - std::ceil(remaining[slot]) + 1;
}

} // namespace curlscape
