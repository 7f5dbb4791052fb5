// What becomes of a survey's cliffs, its sea and its edges.

#include <glm/geometric.hpp>

#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/survey.h"
#include "elevation/surveys.h"

namespace curlscape::test {
namespace {

using SurveyedLand = Surveys;

double distanceFromMiddle(int column, int row) { return std::hypot(column - 21.3, row - 17.6); }

TEST_F(SurveyedLand, ACliffOvershootsByLessThanAFiftiethAndKeepsItsSamples) {
  int count = 0;
  for (const double foot : {0, 500}) {
    for (const Ground& top :
         {Ground([](int column, int) { return column > 20 ? 1 : 0; }),
          Ground([](int column, int row) { return column + row > 40 ? 1 : 0; }),
          Ground([](int column, int row) { return distanceFromMiddle(column, row) < 9 ? 1 : 0; }),
          Ground([](int column, int row) {
            return std::clamp((12 - distanceFromMiddle(column, row)) / 2.5, 0.0, 1.0);
          })}) {
      const auto ground = [&](int column, int row) { return foot + 200 * top(column, row); };
      const Opened opened(writeGrid(std::to_string(count++) + ".asc", ground));
      EXPECT_LT(worstError(opened, ground), 0.002);
      double overshoot = 0;
      for (int i = 0; i < 177 * 145; ++i) {
        const glm::dvec2 at = glm::dvec2(glm::ivec2(i % 177, i / 177)) / 4.0;
        overshoot = std::max(overshoot, std::abs(opened.metresAt(at.x, at.y) - foot - 100) - 100);
      }
      EXPECT_LT(overshoot, 4) << count;
    }
  }
}

TEST_F(SurveyedLand, SmoothLandKeepsItsPlainSpline) {
  EXPECT_TRUE(Opened(grid).file().image->levelFor(0).slopeCuts.empty());
}

TEST_F(SurveyedLand, RiversAndGulliesLeaveTheSeaAsWater) {
  const auto island = [](int column, int row) {
    return std::max(
        std::round(20 * (13 - distanceFromMiddle(column, row)) + 30 * std::sin(column + 0.4 * row)),
        0.0);
  };
  Opened opened(writeGrid("island.asc", island));
  EXPECT_EQ(opened.layer().beyond, Beyond::Fade);
  const Opened plain = opened;
  for (const char* change : {"surface.gullies=1.5", "surface.rivers=0.6"}) {
    applyAssignment(opened.scene, "surface.river_grid=129");
    applyAssignment(opened.scene, change);
    opened.terrain = TerrainBuilder(loadLayerHeights).build(opened.scene);
    const double sea = opened.scene.display.waterLevel;
    EXPECT_EQ(worstError([&](int column, int row) {
                return plain.heightAt(column, row) < sea && opened.heightAt(column, row) > sea ? 1
                                                                                               : 0;
              }),
              0)
        << change;
    EXPECT_GT(worstError(opened, island), 5) << change;
  }
}

TEST_F(SurveyedLand, RunsOnPastItsEdgesWithTheSameHeightsAndSlopes) {
  const Opened opened(grid);
  const HeightField& field = opened.terrain->field;
  const auto meansAround = [&](double middle, double width) {
    glm::dvec2 total(0);
    for (int i = 0; i < 3600; ++i) {
      const glm::dvec2 at = middle + width * (glm::dvec2(glm::ivec2(i % 60, i / 60)) / 59.0 - 0.5);
      const auto [height, slope] = field.sample(at.x, at.y);
      total += glm::dvec2(height, glm::length(slope));
    }
    return total;
  };
  const glm::dvec2 ratios = meansAround(9, 7) / meansAround(0, 1);
  EXPECT_NEAR(ratios.x, 1, 0.05);
  EXPECT_NEAR(ratios.y, 1, 0.2);
  const double edge = opened.layer().size / 2;
  EXPECT_NEAR(field.sample(edge + 1e-4, 0.2).height, field.sample(edge - 1e-4, 0.2).height, 1e-3);
  EXPECT_GT(field.range().min, 0.8 * opened.layer().base);
}

TEST_F(SurveyedLand, AnOblongOneIsShownWholeAndLengthsCanBeGivenInMetres) {
  Opened opened(grid);
  EXPECT_NEAR(shownBoundsOf(opened.scene, *opened.terrain).sides().x, 44.0 / 36, 1e-9);
  EXPECT_EQ(shownBoundsOf(opened.scene, *opened.terrain).sides().y, 1);
  applyAssignment(opened.scene, "display.water_level=540 m");
  applyAssignment(opened.scene, "layers.0.size=2.16km");
  EXPECT_DOUBLE_EQ(opened.scene.display.waterLevel, 0.5);
  EXPECT_DOUBLE_EQ(opened.layer().size, 2);
  EXPECT_THROW(applyAssignment(opened.scene, "light.elevation=5m"), InputError);
}

} // namespace
} // namespace curlscape::test
