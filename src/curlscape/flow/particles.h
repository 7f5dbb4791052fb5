#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <glm/vec3.hpp>

namespace curlscape {

/// A particle that has wandered this far has no digits left to move with, and is born again.
inline constexpr float farAway = 1e6F;

/// The simulation's fixed step, in seconds.
inline constexpr double stepSeconds = 1.0 / 60;

/// The number of steps that comes nearest to a time.
long stepsIn(double seconds);

/// A number in 0..1 for each index. Any first few cover that range evenly.
double evenTurn(std::size_t index);

/// Gathers such numbers into the first `share` of each of `bursts` equal parts of 0..1.
double inBursts(double turn, long bursts, double share);

/// Vectors as one array for each axis.
struct Vectors {
  std::span<float> x{}, y{}, z{};
};

/// A fixed number of slots, 36 bytes each. When a particle dies, a new one takes its slot at once.
/// The slots are in no order, so any first few are a fair sample of all.
struct Particles {
  std::vector<float> x, y, z, vx, vy, vz;
  std::vector<float> age; ///< Seconds.
  /// The share of a lifetime that is left. First lives are cut short, so that deaths are spread
  /// out.
  std::vector<float> remaining;
  std::vector<std::uint32_t> generation;

  [[nodiscard]] std::size_t size() const { return x.size(); }
  [[nodiscard]] glm::vec3 position(std::size_t slot) const { return {x[slot], y[slot], z[slot]}; }
  [[nodiscard]] glm::vec3 velocity(std::size_t slot) const {
    return {vx[slot], vy[slot], vz[slot]};
  }

  /// Belongs to one particle's life, and is never used again.
  [[nodiscard]] std::uint64_t id(std::size_t slot) const;

  /// 0..1: fades in over the first tenth of a lifetime, and out over the last.
  [[nodiscard]] float opacity(std::size_t slot, float lifetime) const;

  /// Three numbers in 0..1 that depend only on the particle's id.
  [[nodiscard]] glm::vec3 random(std::size_t slot) const;
  static glm::vec3 randomOf(std::uint64_t id);

  /// New slots hold newborn particles, which still need a place. If it throws, nothing has changed.
  void resize(std::size_t count);

  /// Throws std::invalid_argument unless all these slots exist.
  void requireRun(std::size_t first, std::size_t count) const;

  /// Ages a run of slots by `seconds`.
  void grow(std::size_t first, std::size_t count, double seconds, double lifetime);

  /// Begins the slot's next life, which still needs a place.
  void renew(std::size_t slot);
};

} // namespace curlscape
