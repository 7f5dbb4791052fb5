#include <gtest/gtest.h>
#include <numbers>
#include <numeric>

#include "curlscape/scene/presets.h"
#include "curlscape/terrain/material_painter.h"
#include "support/random.h"

namespace curlscape::test {

namespace {

/// A square of samples of one terrain, and what some materials make of it.
struct PaintedGround {
  PaintedGround(const HeightField& field, const std::vector<Material>& materials,
                const glm::dvec2& corner = {-0.5, -0.5}, double spacing = 1.0 / 96) {
    constexpr int side = 97;
    for (int line = 0; line < side; ++line) {
      x.push_back(corner.x + line * spacing);
      z.push_back(corner.y + line * spacing);
    }
    const GroundGrid grid{x, z, spacing};
    height = dx = dz = std::vector<float>(grid.size());
    sampleRegion(field, 1, x, z, {height, dx, dz});
    const MaterialPainter painter(field, materials);
    bends = painter.hollows().sample(grid);
    cover = painter.cover(grid, {height, dx, dz}, bends);
  }

  /// The mean of some quantity where the first material lies.
  [[nodiscard]] double meanUnderFirst(const std::vector<float>& values) const {
    const std::vector<float>& weights = cover.weights[0];
    return std::inner_product(weights.begin(), weights.end(), values.begin(), 0.0) /
           std::accumulate(weights.begin(), weights.end(), 0.0);
  }

  std::vector<double> x, z;
  std::vector<float> height, dx, dz, bends;
  MaterialCover cover;
};

HeightField rollingHills() {
  return {{.type = NoiseType::Simplex, .dimensions = 2, .frequency = 3, .octaves = 3},
          {.strength = 0.2}};
}

TEST(Materials, WeightsAreSharesOfOneOnAnyTerrain) {
  Random random(15);
  for (const MaterialSet& set : allMaterialSets()) {
    const PaintedGround ground({random.plainNoise(), random.erodedSurface()}, set.materials);
    for (std::size_t i = 0; i < ground.height.size(); ++i) {
      float sum = 0;
      for (const std::vector<float>& weights : ground.cover.weights) {
        ASSERT_GE(weights[i], 0);
        sum += weights[i];
      }
      ASSERT_LE(sum, 1.0001F);
      ASSERT_NEAR(sum, ground.cover.paint[i].w, 1e-4);
      ASSERT_TRUE(std::isfinite(ground.cover.rise[i]));
    }
  }
}

TEST(Materials, ACrispOneLiesJustWhereItsRangesHold) {
  const PaintedGround ground(rollingHills(), {{.minSlope = 20,
                                               .maxSlope = 40,
                                               .facing = 90,
                                               .facingWidth = 180,
                                               .softness = 0,
                                               .ragged = 0}});
  int covered = 0;
  for (std::size_t i = 0; i < ground.height.size(); ++i) {
    const double degrees = glm::degrees(std::atan(std::hypot(ground.dx[i], ground.dz[i])));
    if (std::abs(std::abs(degrees - 30) - 10) > 0.3 && std::abs(ground.dx[i]) > 0.01) {
      const bool holds = degrees > 20 && degrees < 40 && ground.dx[i] < 0; // It falls to the east.
      ASSERT_EQ(ground.cover.weights[0][i], holds ? 1 : 0) << degrees;
      covered += holds ? 1 : 0;
    }
  }
  EXPECT_GT(covered, 500);
}

TEST(Materials, ALaterOneHidesAnEarlierAndADisabledOneNothing) {
  const PaintedGround ground(rollingHills(), {{}, {.opacity = 0.25}, {.enabled = false}});
  EXPECT_FLOAT_EQ(ground.cover.weights[0][40], 0.75F);
  EXPECT_FLOAT_EQ(ground.cover.weights[1][40], 0.25F);
  EXPECT_EQ(ground.cover.weights[2][40], 0);
}

TEST(Materials, SnowFavoursHollowsAndTheShadedSide) {
  const PaintedGround even(rollingHills(), {{.minHeight = 0.6}});
  const PaintedGround drifted(rollingHills(), {{.minHeight = 0.6, .hollowBias = 0.6}});
  const PaintedGround shaded(rollingHills(), {{.minHeight = 0.6, .facingBias = 0.6}});
  EXPECT_GT(drifted.meanUnderFirst(even.bends), even.meanUnderFirst(even.bends) / 1.3);
  EXPECT_LT(shaded.meanUnderFirst(even.dz), even.meanUnderFirst(even.dz) - 0.1);
}

TEST(Materials, NeighbouringGridsAgreeOnTheirSharedEdge) {
  const std::vector<Material>& alpine = allMaterialSets()[0].materials;
  const double spacing = 1.0 / 1024;
  const PaintedGround west(rollingHills(), alpine, {0.25 - 96 * spacing, 0.125}, spacing);
  const PaintedGround east(rollingHills(), alpine, {0.25, 0.125}, spacing);
  for (std::size_t first = 0; first < west.height.size(); first += 97) {
    EXPECT_EQ(west.cover.paint[first + 96], east.cover.paint[first]);
    EXPECT_EQ(west.cover.rise[first + 96], east.cover.rise[first]);
  }
}

TEST(Materials, ReliefHasNoSpikesAtTheFinestZoom) {
  const double spacing = 2e-6;
  std::vector<float> slopes;
  for (int place = 0; place < 12; ++place) {
    const PaintedGround ground(rollingHills(), allMaterialSets()[0].materials, {0.03 * place, 0.1},
                               spacing);
    for (std::size_t i = 97; i < ground.height.size(); ++i) {
      slopes.push_back(std::abs(ground.cover.rise[i] - ground.cover.rise[i - 97]) /
                       static_cast<float>(spacing));
    }
  }
  std::ranges::sort(slopes);
  EXPECT_GT(slopes[slopes.size() / 2], 0.05);
  EXPECT_LT(slopes[slopes.size() * 99 / 100], 5);
}

TEST(Hollows, FollowTheLaplacianOfBroadHills) {
  const HeightField field({.type = NoiseType::Simplex, .dimensions = 2, .frequency = 2},
                          {.strength = 0.2});
  const PaintedGround ground(field, {{}});
  double both = 0;
  double own = 0;
  double exact = 0;
  for (std::size_t i = 0; i < ground.bends.size(); i += 7) {
    const double x = ground.x[i % 97];
    const double z = ground.z[i / 97];
    const double step = 1e-3;
    const double laplacian = field.sample(x + step, z).slope.x - field.sample(x - step, z).slope.x +
                             field.sample(x, z + step).slope.y - field.sample(x, z - step).slope.y;
    both += laplacian * ground.bends[i];
    own += ground.bends[i] * ground.bends[i];
    exact += laplacian * laplacian;
  }
  EXPECT_GT(both / std::sqrt(own * exact), 0.95);
}

} // namespace

} // namespace curlscape::test
