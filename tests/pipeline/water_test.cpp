#include <numeric>

#include <gtest/gtest.h>

#include "curlscape/pipeline/terrain_collider.h"
#include "curlscape/scene/presets.h"
#include "support/drawables.h"

namespace curlscape::test {
namespace {

Scene quickHighlands() {
  Scene scene = findPreset("highlands")->scene();
  scene.surface.riverGrid = 129;
  scene.display.detail = true;
  return scene;
}

double meanStreamCover(const WaterSampler& water, double extent, int side) {
  std::vector<double> lines(side);
  for (int i = 0; i < side; ++i) {
    lines[i] = extent * (i / (side - 1.0) - 0.5);
  }
  const std::vector<float> cover = water.streams({lines, lines, lines[1] - lines[0]}).cover;
  return std::accumulate(cover.begin(), cover.end(), 0.0) / (side * side);
}

TEST(Streams, FromAfarDetailShowsAsMuchOfThemAsTheMesh) {
  const Scene scene = quickHighlands();
  const HeightField field = terrainOf(scene)->field;
  EXPECT_NEAR(meanStreamCover({scene, field, WaterSampler::Style::ByDistance}, 1, 513) /
                  meanStreamCover({scene, field, WaterSampler::Style::Bold}, 1, 513),
              1, 0.1);
}

TEST(Streams, OfASeamlessLandStayAtAnyExtent) {
  Scene scene = quickHighlands();
  scene.noise.seamless = true;
  const WaterSampler water(scene, terrainOf(scene)->field);
  const double usual = meanStreamCover(water, 7, 513);
  EXPECT_NEAR(meanStreamCover(water, 9, 513) / usual, 1, 0.2);
  EXPECT_GT(meanStreamCover(water, 1000.3, 513), 0.3 * usual);
}

TEST(Lakes, BlockTheCameraOnlyWhileTheyShow) {
  Scene scene = quickHighlands();
  const Drawables drawables = drawablesOf(scene);
  const TerrainCollider shown(scene, drawables);
  scene.display.rivers = false;
  const TerrainCollider hidden(scene, drawables);
  int lakes = 0;
  for (int i = 0; i < 400; ++i) {
    const glm::dvec2 at = glm::dvec2(glm::ivec2(i % 20, i / 20)) / 21.0 - 0.45;
    const glm::dvec3 onGround(at.x, drawables.terrain->field.sample(at.x, at.y).height, at.y);
    ASSERT_NEAR(hidden.clearanceOf(onGround), 0, 1e-6);
    lakes += shown.clearanceOf(onGround) < -1e-4 ? 1 : 0;
  }
  EXPECT_GT(lakes, 0);
}

} // namespace
} // namespace curlscape::test
