#include "curlscape/sphere/weather.h"

#include <algorithm>

#include <glm/common.hpp>

namespace curlscape {
namespace {

/// The share that colour has at each age, in loops. Each list sums to 1, and is 0 at both ends.
constexpr std::array gasShares = {0.0F, 0.17F, 0.3F, 0.27F, 0.18F, 0.08F, 0.0F};
constexpr std::array cloudShares = {0.0F, 0.62F, 0.28F, 0.1F, 0.0F};

/// Moves each direction to where its air was at an earlier phase, by the midpoint rule.
void traceWindBack(const WeatherWind& wind, double phase, double earlier, VectorRun& directions) {
  const auto span = static_cast<float>(earlier - phase);
  VectorRun velocities;
  VectorRun midway = directions;
  wind.sample(directions, phase, velocities);
  for (std::size_t i = 0; i < directions.count; ++i) {
    midway.set(i, directions[i] + velocities[i] * (span / 2));
  }
  midway.normalize();
  wind.sample(midway, (phase + earlier) / 2, velocities);
  for (std::size_t i = 0; i < directions.count; ++i) {
    directions.set(i, directions[i] + velocities[i] * span);
  }
  directions.normalize();
}

} // namespace

Weather::Weather(const WeatherSettings& settings, const Progress& progress)
    : settings_(settings), wind_(settings),
      wholeLoop_(std::clamp(settings.resolution / 3, 24, 512)) {
  keyframes_.emplace_back(wholeLoop_.side);
  CubeMap<glm::vec3> next(wholeLoop_.side);
  for (int frame = 1; frame <= keyframesInLoop; ++frame) {
    next.fill(progress, [&](const VectorRun& directions, std::span<glm::vec3> drifts) {
      VectorRun before = directions;
      traceWindBack(wind_, static_cast<double>(frame) / keyframesInLoop,
                    (frame - 1.0) / keyframesInLoop, before);
      for (std::size_t i = 0; i < drifts.size(); ++i) {
        drifts[i] = before[i] + wholeLoop_.at(before[i]) - directions[i];
      }
    });
    std::swap(wholeLoop_, next);
    std::ranges::transform(wholeLoop_.texels, keyframes_.emplace_back(next.side).texels.begin(),
                           [](const glm::vec3& drift) {
                             return glm::i16vec3(
                                 glm::clamp(drift / driftUnit, -32767.0F, 32767.0F));
                           });
  }
}

void Weather::sampleEnds(const VectorRun& origins, std::span<std::array<Tracers, 2>> out) const {
  const std::span<const float> shares = settings_.kind == WeatherKind::Gas
                                            ? std::span<const float>(gasShares)
                                            : std::span<const float>(cloudShares);
  std::ranges::fill(out, std::array{Tracers(0), Tracers(0)});
  VectorRun at = origins;
  std::array<Tracers, VectorRun::capacity> sources;
  for (std::size_t age = 0; age + 1 < shares.size(); ++age) {
    for (std::size_t i = 0; age > 0 && i < at.count; ++i) {
      at.set(i, at[i] + wholeLoop_.at(at[i]) + 1e-12F);
    }
    at.normalize();
    wind_.sampleSources(at, sources);
    for (std::size_t i = 0; i < at.count; ++i) {
      out[i] = {out[i][0] + shares[age] * sources[i], out[i][1] + shares[age + 1] * sources[i]};
    }
  }
}

void Weather::sample(const VectorRun& directions, double phase, std::span<Tracers> out) const {
  detail::require(phase >= 0 && phase <= 1 && out.size() >= directions.count,
                  "curlscape::Weather::sample takes a phase from 0 to 1, and room for the results");
  const int frame = std::min(static_cast<int>(phase * keyframesInLoop), keyframesInLoop - 1);
  const auto between = static_cast<float>(phase * keyframesInLoop - frame);
  VectorRun origins = directions;
  for (std::size_t i = 0; i < origins.count; ++i) {
    origins.set(i, directions[i] +
                       driftUnit * glm::mix(keyframes_[frame].at<glm::vec3>(directions[i]),
                                            keyframes_[frame + 1].at<glm::vec3>(directions[i]),
                                            between) +
                       1e-12F);
  }
  std::array<std::array<Tracers, 2>, VectorRun::capacity> ends;
  sampleEnds(origins, ends);
  for (std::size_t i = 0; i < origins.count; ++i) {
    out[i] = glm::mix(ends[i][0], ends[i][1], static_cast<float>(phase));
  }
}

double weatherPhase(const WeatherSettings& settings, double seconds) {
  return settings.loop > 0 ? glm::fract(seconds / settings.loop) : 0;
}

glm::vec4 weatherColor(const WeatherSettings& settings, const Tracers& tracers) {
  const Tracers t = glm::clamp(tracers, 0.0F, 1.0F);
  if (settings.kind != WeatherKind::Gas) {
    // The first term spreads the cover evenly, and the second takes it to none and to all.
    const auto gap = static_cast<float>(0.5 - settings.cover);
    const float edge = 0.5F + 0.42F * gap + 4.2F * gap * gap * gap;
    const float thickness = std::max(t.x - edge + 0.04F, 0.0F) / 0.24F;
    return {toUnit(settings.cloudColor), settings.kind == WeatherKind::None
                                             ? 0
                                             : 1 - std::exp(-thickness * (0.35F + thickness))};
  }
  const glm::vec3 banded = toUnit(colorAt(settings.coloring, t.x));
  const float light = (banded.r + banded.g + banded.b) / 3;
  const glm::vec3 tint = toUnit(t.y > 0.5F ? settings.stormColor : settings.poleColor);
  // A tint keeps the light and the dark of the filaments.
  const glm::vec3 tinted =
      glm::mix(tint * std::min(light / 0.62F, 1.0F), banded, glm::smoothstep(0.55F, 1.0F, light));
  return {glm::mix(banded, tinted, std::abs(2 * t.y - 1)), 1};
}

void paintWithWeather(const Weather& weather, const WeatherSettings& settings, double seconds,
                      SphereMesh& mesh, const Progress& progress) {
  parallelFor(mesh.colors.size(), VectorRun::capacity, [&](std::size_t first, std::size_t count) {
    progress.check();
    VectorRun directions(count);
    for (std::size_t i = 0; i < count; ++i) {
      directions.set(i, mesh.grid.direction(mesh.grid.vertex(first + i)));
    }
    std::array<Tracers, VectorRun::capacity> tracers;
    weather.sample(directions, weatherPhase(settings, seconds), tracers);
    for (std::size_t i = 0; i < count; ++i) {
      mesh.colors[first + i] = pack(fromUnit(weatherColor(settings, tracers[i])));
    }
  });
}

} // namespace curlscape
