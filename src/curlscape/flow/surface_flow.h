#pragma once

#include <glm/vec2.hpp>

#include "curlscape/flow/particles.h"
#include "curlscape/flow/settings.h"
#include "curlscape/terrain/height_field.h"

namespace curlscape {

/// The velocity along x and z where the terrain has this slope.
inline glm::vec2 surfaceVelocity(const SurfaceFlowSettings& settings, const glm::vec2& slope) {
  const auto strength = static_cast<float>(settings.strength);
  if (settings.mode == SurfaceFlowMode::Curl) {
    return strength * glm::vec2(slope.y, -slope.x);
  }
  return (settings.mode == SurfaceFlowMode::Uphill ? strength : -strength) * slope;
}

/// The same at a point of a terrain. Downhill, its rivers carry the flow along their level floors.
inline glm::vec2 surfaceVelocity(const SurfaceFlowSettings& settings, const HeightField& terrain,
                                 const glm::vec2& point, const glm::vec2& slope) {
  const bool isCarried = settings.mode == SurfaceFlowMode::Downhill && terrain.rivers();
  return surfaceVelocity(settings,
                         isCarried ? slope + terrain.riverSlope(point.x, point.y) : slope);
}

/// Particles that move over a terrain. Their y is the terrain's height. The same settings and
/// number of steps always give the same particles, on any number of threads.
class SurfaceFlow {
public:
  SurfaceFlow(const HeightField& terrain, const SurfaceFlowSettings& settings);

  /// Takes new settings. Living particles keep their x and z, and settle on the new terrain.
  /// Throws std::invalid_argument for a negative count or a lifetime that is not positive. If it
  /// throws, nothing has changed.
  void configure(const HeightField& terrain, const SurfaceFlowSettings& settings);

  /// Advances by `stepSeconds`, without allocating.
  void step();

  /// The path that led to a run of particles, as `path.size() / count` points for each: point k of
  /// particle i is at k·count + i. It is traced backward on demand, so particles keep no history.
  /// Throws std::invalid_argument unless the particles exist and `count` is at most `runLength`.
  void traceBack(std::size_t first, std::size_t count, double seconds,
                 std::span<glm::vec3> path) const;

  /// The most particles that one traceBack() takes.
  static constexpr std::size_t runLength = 512;

  /// As Particles::opacity(), but one that came in over an edge does not fade in.
  [[nodiscard]] float opacity(std::size_t slot) const;

  [[nodiscard]] const Particles& particles() const { return particles_; }
  [[nodiscard]] const SurfaceFlowSettings& settings() const { return settings_; }

private:
  void place(std::size_t slot);
  void placeAtInflow(std::size_t slot);
  void settle(std::size_t first, std::size_t count);
  void stepRun(std::size_t first, std::size_t count);

  HeightField terrain_;
  SurfaceFlowSettings settings_;
  Particles particles_;
  std::vector<float> contour_; ///< The height that each particle's path should keep.
  std::vector<std::uint8_t> hasEntered_;
  /// The flow in over the square's edge, summed round it. It is empty unless particles come in so.
  std::vector<float> inflow_;
};

} // namespace curlscape
