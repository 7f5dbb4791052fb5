#include <gtest/gtest.h>

#include "curlscape/sphere/weather.h"

namespace curlscape::test {
namespace {

VectorRun evenRun() {
  VectorRun run(VectorRun::capacity);
  for (std::size_t i = 0; i < run.count; ++i) {
    run.set(i, evenDirection(static_cast<int>(i), VectorRun::capacity));
  }
  return run;
}

using TracerRun = std::array<Tracers, VectorRun::capacity>;

TracerRun tracersOf(const Weather& weather, const VectorRun& directions, double phase) {
  TracerRun found;
  weather.sample(directions, phase, found);
  return found;
}

double meanGap(const TracerRun& one, const TracerRun& other) {
  double total = 0;
  for (std::size_t i = 0; i < one.size(); ++i) {
    total += std::abs(one[i].x - other[i].x) / VectorRun::capacity;
  }
  return total;
}

TEST(Weather, ItsWindLiesAlongTheSphereAndHasNoDivergence) {
  constexpr float step = 5e-4F;
  const VectorRun places = evenRun();
  for (const WeatherKind kind : {WeatherKind::Clouds, WeatherKind::Gas}) {
    const WeatherWind wind({.kind = kind});
    double net = 0, terms = 0;
    for (std::size_t i = 0; i < places.count; ++i) {
      const auto axes = compassOnMap(placeOnMap(places[i]));
      VectorRun around(4), velocities;
      for (int k = 0; k < 4; ++k) {
        around.set(k, places[i] + glm::vec3(axes[k / 2]) * (k % 2 == 0 ? step : -step));
      }
      around.normalize();
      wind.sample(around, 0.3, velocities);
      EXPECT_NEAR(glm::dot(velocities[0], around[0]), 0, 1e-6);
      const float east = glm::dot(velocities[0] - velocities[1], glm::vec3(axes[0]));
      const float north = glm::dot(velocities[2] - velocities[3], glm::vec3(axes[1]));
      net += std::abs(east + north);
      terms += std::abs(east) + std::abs(north);
    }
    EXPECT_LT(net, 0.01 * terms);
  }
}

TEST(Weather, ItsJetsAlternateWithLatitude) {
  const WeatherWind wind({.kind = WeatherKind::Gas, .bands = 12, .eddies = 0, .storms = 0});
  VectorRun meridian(180), velocities;
  for (int i = 0; i < 180; ++i) {
    meridian.set(i, directionOnMap({0, (i - 89.5) / 180}));
  }
  wind.sample(meridian, 0, velocities);
  int reversals = 0;
  for (int i = 1; i < 180; ++i) {
    EXPECT_NEAR(velocities.y[i], 0, 1e-6);
    reversals += velocities.x[i] * velocities.x[i - 1] < 0 ? 1 : 0;
  }
  EXPECT_NEAR(reversals, 12, 2);
}

TEST(Weather, ItMovesAndThenJoinsItsStartWithNoJump) {
  for (const WeatherKind kind : {WeatherKind::Clouds, WeatherKind::Gas}) {
    const Weather weather({.kind = kind, .resolution = 192});
    const VectorRun places = evenRun();
    const TracerRun start = tracersOf(weather, places, 0);
    EXPECT_LT(meanGap(start, tracersOf(weather, places, 1)), 0.001);
    EXPECT_LT(meanGap(start, tracersOf(weather, places, 0.001)), 0.005);
    EXPECT_GT(meanGap(start, tracersOf(weather, places, 0.4)), 0.03);
  }
}

TEST(Weather, ColourTravelsWithTheWind) {
  constexpr double phase = 0.56;
  constexpr float moment = 0.01F;
  const WeatherSettings settings{.kind = WeatherKind::Gas, .resolution = 384};
  const Weather weather(settings);
  const VectorRun places = evenRun();
  VectorRun carried = places, velocities;
  WeatherWind(settings).sample(places, phase, velocities);
  for (std::size_t i = 0; i < places.count; ++i) {
    carried.set(i, places[i] + velocities[i] * moment);
  }
  carried.normalize();
  const TracerRun before = tracersOf(weather, places, phase);
  EXPECT_LT(meanGap(before, tracersOf(weather, carried, phase + moment)),
            0.5 * meanGap(before, tracersOf(weather, places, phase + moment)));
}

TEST(Weather, CoverIsAboutTheShareOfTheSkyThatIsCloudyAtAnyTime) {
  WeatherSettings settings{.kind = WeatherKind::Clouds, .resolution = 96};
  const Weather weather(settings);
  for (const double phase : {0.0, 0.3, 0.7}) {
    const TracerRun found = tracersOf(weather, evenRun(), phase);
    for (const double cover : {0.0, 0.25, 0.5, 0.75, 1.0}) {
      settings.cover = cover;
      const auto cloudy = std::ranges::count_if(
          found, [&](const Tracers& t) { return weatherColor(settings, t).a > 0.1; });
      EXPECT_NEAR(static_cast<double>(cloudy) / VectorRun::capacity, cover, 0.13) << phase;
    }
  }
}

} // namespace
} // namespace curlscape::test
