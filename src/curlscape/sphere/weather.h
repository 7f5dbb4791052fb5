#pragma once

#include <glm/gtc/type_precision.hpp>

#include "curlscape/sphere/cube_map.h"
#include "curlscape/sphere/sphere_mesh.h"
#include "curlscape/sphere/weather_wind.h"

namespace curlscape {

/// Colour that a planet's winds carry. Fresh colour wells up once in each loop, and fades over the
/// next few. The air at a place is found by tracing it back to those moments, so nothing piles up
/// or blurs, any time can be asked for, and it repeats exactly. It is immutable, and may be shared
/// between threads.
class Weather {
public:
  /// Traces the winds, which takes a moment. Throws std::invalid_argument if WeatherWind would.
  explicit Weather(const WeatherSettings& settings, const Progress& progress = {});

  /// At unit vectors, and a `phase` from 0 to 1.
  void sample(const VectorRun& directions, double phase, std::span<Tracers> out) const;

  /// For a shader, which needs only two look-ups. Where the air lay at phase 0 is the direction
  /// plus `driftUnit` times a blend of two keyframes, which lie evenly from phase 0 to 1.
  using Drift = CubeMap<glm::i16vec3>;
  static constexpr int keyframesInLoop = 8; ///< There is one more, for its end.
  static constexpr float driftUnit = 2.0F / 32767;
  [[nodiscard]] std::span<const Drift> keyframes() const { return keyframes_; }
  /// The tracers of the air that lay there are a blend, by the phase, of these two.
  void sampleEnds(const VectorRun& origins, std::span<std::array<Tracers, 2>> out) const;

private:
  WeatherSettings settings_;
  WeatherWind wind_;
  std::vector<Drift> keyframes_;
  CubeMap<glm::vec3> wholeLoop_; ///< The last keyframe, before rounding.
};

/// From 0 to 1 through the loop.
double weatherPhase(const WeatherSettings& settings, double seconds);

/// sRGB and opacity, in 0..1.
glm::vec4 weatherColor(const WeatherSettings& settings, const Tracers& tracers);

/// Gives each vertex the weather's colour at that time.
void paintWithWeather(const Weather& weather, const WeatherSettings& settings, double seconds,
                      SphereMesh& mesh, const Progress& progress = {});

} // namespace curlscape
