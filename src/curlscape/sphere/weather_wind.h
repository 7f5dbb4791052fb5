#pragma once

#include <vector>

#include "curlscape/sphere/directions.h"
#include "curlscape/sphere/weather_settings.h"

namespace curlscape {

/// What the air carries: x is how light or cloudy it is, and y how far it has a storm's colour,
/// above ½, or a pole's, below. Both lie about in 0..1.
using Tracers = glm::vec2;

/// A planet's winds, and the colours that well up into them. The wind is the curl of a stream
/// function, so it has no divergence: jets by latitude, eddies of curl noise, and oval storms.
class WeatherWind {
public:
  /// Throws std::invalid_argument unless the sizes are positive, and the other numbers finite.
  explicit WeatherWind(const WeatherSettings& settings);

  /// In radians for each loop, at a `phase` from 0 to 1 through it. The directions have unit
  /// length.
  void sample(const VectorRun& directions, double phase, VectorRun& velocities) const;

  /// What new air has.
  void sampleSources(const VectorRun& directions, std::span<Tracers> out) const;

private:
  struct Band {
    float spin;  ///< Radians for each loop.
    float shade; ///< About -1 in a belt, and 1 in a zone.
    float stirring, stirringSlope;
  };
  struct Storm {
    glm::vec3 center, north;
    float radius, spin;
    Tracers tracers;

    /// Half the gradient of the squared distance from it, in its own radii. That is `squared`.
    [[nodiscard]] glm::vec3 away(const glm::vec3& direction, float& squared) const;
  };

  void planBands(const WeatherSettings& settings, std::uint64_t& random);
  void planStorms(const WeatherSettings& settings, std::uint64_t& random);
  [[nodiscard]] Band bandAt(float y) const;
  template <typename Visit>
  void forEachStormNear(const VectorRun& directions, const Visit& visit) const;

  bool isGas_;
  double eddySize_;
  Noise eddies_, mottling_;
  std::vector<Band> bands_; ///< From y = -1 to 1.
  std::vector<Storm> storms_;
};

} // namespace curlscape
