#include <gtest/gtest.h>

#include "curlscape/sphere/sphere_painter.h"
#include "sphere/spheres.h"

namespace curlscape::test {
namespace {

TEST(SphereField, IsTheTutorialsFormulaOfTheNoiseAtTheDirection) {
  const Noise noise(hills);
  const SphereField land(hills, {.strength = 0.5});
  std::mt19937 random(1);
  for (int i = 0; i < 200; ++i) {
    const glm::vec3 p = randomDirection(random);
    const auto [value, gradient] = noise.sample(p);
    const float height = 0.25F * value;
    const glm::vec3 g = 0.25F * gradient;
    const SphereSample found = land.sample(glm::dvec3(p) * 3.0);
    EXPECT_NEAR(found.height, height, 2e-6);
    EXPECT_LT(
        glm::distance(found.normal, glm::normalize(p - (g - glm::dot(g, p) * p) / (1 + height))),
        2e-5);
  }
}

/// The greatest gap between the height along an arc and the sum of its slopes, for each unit of the
/// arc's length. A seam or a wrong gradient would open one.
double worstDrift(const SphereField& land, const glm::dvec3& middle, const glm::dvec3& toward) {
  constexpr int steps = 400;
  constexpr double arc = 0.04;
  const glm::dvec3 side = glm::normalize(toward - middle * glm::dot(toward, middle));
  double start = 0, rise = 0, lastRate = 0, worst = 0;
  for (int step = 0; step <= steps; ++step) {
    const double angle = arc * (static_cast<double>(step) / steps - 0.5);
    const SphereSample found = land.sample(middle * std::cos(angle) + side * std::sin(angle));
    const double rate =
        (1 + found.height) *
        glm::dot(glm::dvec3(found.slope), side * std::cos(angle) - middle * std::sin(angle));
    start = step == 0 ? found.height : start;
    rise += step == 0 ? 0 : (rate + lastRate) / 2 * arc / steps;
    lastRate = rate;
    worst = std::max(worst, std::abs(found.height - start - rise) / arc);
  }
  return worst;
}

TEST(SphereField, EveryFeatureHasAnExactGradientAndNoSeam) {
  std::mt19937 random(2);
  // The poles, the date line, a corner and an edge of the cube, and where the tangents' frame
  // jumps.
  std::vector<glm::dvec3> places = {{0, 1, 0}, {0, -1, 0},   {0, 0.2, 1},
                                    {1, 1, 1}, {1, 0.3, -1}, {1, 0.4, 0}};
  for (int i = 0; i < 14; ++i) {
    places.push_back(randomDirection(random));
  }
  for (const NoiseType type : {NoiseType::Perlin, NoiseType::Simplex, NoiseType::VoronoiF1}) {
    for (const double warp : {0.0, 0.3}) {
      NoiseSettings noise = hills;
      noise.type = type;
      noise.warp = warp;
      const SphereField land(noise, withEverything());
      for (const glm::dvec3& place : places) {
        EXPECT_LT(worstDrift(land, glm::normalize(place), randomDirection(random)), 0.004)
            << traitsOf(type).name << ' ' << warp << ' ' << &place - places.data();
      }
    }
  }
}

TEST(SphereField, DampingGulliesAndCratersEachChangeTheLand) {
  const SphereField plain(hills, {.strength = 0.2});
  for (const SurfaceSettings& surface : {SurfaceSettings{.strength = 0.2, .slopeDamping = 1},
                                         {.strength = 0.2, .gullies = 1},
                                         {.strength = 0.2, .craters = 1}}) {
    const SphereField land(hills, surface);
    int changed = 0;
    for (int i = 0; i < 400; ++i) {
      const glm::vec3 p = evenDirection(i, 400);
      changed += std::abs(land.sample(p).height - plain.sample(p).height) > 1e-4 ? 1 : 0;
    }
    EXPECT_GT(changed, 80);
  }
}

TEST(SphereField, ALayerIsAsRoundAtAPoleOrOnTheDateLineAsOnTheEquator) {
  const auto profile = [](const glm::dvec2& center, double bearing, double angle) {
    const SphereField land(
        {}, {.strength = 0, .layers = {{.center = center, .shape = Shape::Hill, .roughness = 0}}});
    const auto [east, north] = compassOnMap(center);
    return land
        .sample(directionOnMap(center) * std::cos(angle) +
                (east * std::sin(bearing) + north * std::cos(bearing)) * std::sin(angle))
        .height;
  };
  EXPECT_NEAR(profile({0, 0}, 0, 0), 0.1, 1e-3);
  EXPECT_EQ(profile({0, 0}, 0, 0.26), 0);
  for (const glm::dvec2 center : {glm::dvec2(0.3, 0.5), {0.5, -0.1}, {-0.2, -0.5}}) {
    for (const double bearing : {0.0, 1.0, 2.5, 4.0}) {
      EXPECT_NEAR(profile(center, bearing, 0.12), profile({0, 0}, 0, 0.12), 1e-5);
    }
  }
}

TEST(SphereField, AnArrayGivesWhatItsPointsDoAlone) {
  const SphereField land(hills, withEverything());
  std::vector<float> x, y, z;
  for (int i = 0; i < 701; ++i) {
    const glm::vec3 p = 2.0F * evenDirection(i, 701);
    x.push_back(p.x), y.push_back(p.y), z.push_back(p.z);
  }
  std::vector<float> heights(x.size());
  land.sample({x, y, z}, {heights});
  for (std::size_t i = 0; i < x.size(); ++i) {
    EXPECT_NEAR(heights[i], land.sample({x[i], y[i], z[i]}).height, 1e-5);
  }
}

TEST(SpherePainter, AMaterialLiesBetweenItsLatitudesInBothHemispheres) {
  const SurfaceSettings surface{
      .strength = 0.1,
      .materials = {{.softness = 0, .ragged = 0, .minLatitude = 20, .maxLatitude = 60}}};
  const SphereField land(hills, surface);
  VectorRun directions(180), slopes(180);
  for (int i = 0; i < 180; ++i) {
    directions.set(i, directionOnMap({0.3, (i - 89.5) / 180}));
  }
  ScalarRun levels;
  land.sampleRun(directions, false, slopes.asGradientOf(levels), Quantity::Level);
  const MaterialCover cover =
      SpherePainter(land, surface, 0.01).cover(directions, slopes.asGradientOf(levels));
  for (int i = 0; i < 180; ++i) {
    EXPECT_EQ(cover.weights[0][i], std::abs(std::abs(i - 89.5) - 40) < 20 ? 1 : 0) << i;
  }
}

} // namespace
} // namespace curlscape::test
