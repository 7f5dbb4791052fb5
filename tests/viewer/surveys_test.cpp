#include <gtest/gtest.h>

#include "curlscape/elevation/elevation.h"
#include "curlscape/terrain/material_painter.h"
#include "curlscape/viewer/model/export_square.h"
#include "curlscape/viewer/model/material_fitting.h"
#include "curlscape/viewer/model/typed_number.h"
#include "support/temp_folder.h"

namespace curlscape::viewer {
namespace {

/// Like the Alps at 47° north: a high plateau of peaks, and one deep valley.
struct HighLand {
  HighLand() {
    std::string text = "ncols 90\nnrows 40\nxllcorner 10\nyllcorner 47\ncellsize 0.002\n";
    for (int i = 0; i < 90 * 40; ++i) {
      const int row = i / 90;
      text += std::to_string(2650 + 500 * std::sin(0.2 * (i % 90)) * std::sin(0.25 * row) -
                             2200 * std::exp(-row / 2.0)) +
              ' ';
    }
    Warnings unheard;
    scene = openScene(folder.write("a.asc", text), unheard);
  }
  [[nodiscard]] SharedTerrain terrain() const {
    return TerrainBuilder(loadLayerHeights).build(scene);
  }

  test::TempFolder folder;
  Scene scene;
};

TEST(RealLand, TheAlpineSetKeepsToTheSnowLineAndTheTreeLine) {
  const HighLand land;
  const SharedTerrain terrain = land.terrain();
  const std::vector<Material> materials =
      materialsFitting(allMaterialSets()[0], land.scene, *terrain);
  std::vector<double> lines(60);
  for (int i = 0; i < 60; ++i) {
    lines[i] = i / 59.0 - 0.5;
  }
  std::array<std::vector<float>, 3> planes;
  planes.fill(std::vector<float>(3600));
  const Heights levels{planes[0], planes[1], planes[2]};
  sampleRegion(terrain->field, 1, lines, lines, levels, Quantity::Level);
  const MaterialCover cover = MaterialPainter(terrain->field, materials, land.scene.surface.metres)
                                  .coverLevels({lines, lines, 1 / 59.0}, levels);
  double snow = 0;
  for (std::size_t i = 0; i < 3600; ++i) {
    const double metres =
        (planes[0][i] - 0.5) * terrain->field.amplitude() * land.scene.surface.metres;
    snow += cover.weights[5][i] / 3600;
    EXPECT_FALSE(cover.weights[3][i] > 0.5 && metres > 2600) << metres;
    EXPECT_FALSE(cover.weights[5][i] > 0.5 && metres < 2000) << metres;
  }
  EXPECT_GT(snow, 0.03);
  EXPECT_LT(snow, 0.4);
}

TEST(RealLand, TheExportSquareMovesWithinTheSurveyAndThePictureStays) {
  HighLand land;
  const SharedTerrain before = land.terrain();
  const GroundBounds bounds = shownBoundsOf(land.scene, *before);
  const glm::dvec2 center = squareWithin(bounds, {9, 0.3});
  EXPECT_EQ(center, glm::dvec2(bounds.high.x - 0.5, 0));
  moveExportSquare(land.scene, center);
  EXPECT_NEAR(land.terrain()->field.sample(0.1, 0.2).height,
              before->field.sample(center.x + 0.1, 0.2).height, 1e-6);
  EXPECT_EQ(land.scene.camera.surface.target.x, -center.x);
}

TEST(RealLand, ALengthMayBeTypedInMetres) {
  EXPECT_DOUBLE_EQ(readTypedLength("2500 m", "Height", {-1, 1}, 10'000), 0.25);
  EXPECT_DOUBLE_EQ(readTypedLength("-1,5km", "Height", {-1, 1}, 10'000), -0.15);
  EXPECT_DOUBLE_EQ(readTypedLength("0.3", "Height", {-1, 1}, 10'000), 0.3);
  EXPECT_THROW(readTypedLength("20 km", "Height", {-1, 1}, 10'000), InputError);
}

} // namespace
} // namespace curlscape::viewer
