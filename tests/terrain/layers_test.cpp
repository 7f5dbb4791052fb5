// Each kind of layer, against what docs/layers.md says of it.

#include <cmath>

#include <gtest/gtest.h>

#include "curlscape/terrain/height_field.h"
#include "support/random.h"

namespace curlscape::test {
namespace {

HeightField onLevelGround(const std::vector<Layer>& layers, double gullies = 0) {
  return {{.frequency = 3}, {.strength = 0, .gullies = gullies, .layers = layers}};
}

double heightOf(const Layer& layer, double x, double z) {
  return onLevelGround({layer}).sample(x, z).height;
}

/// The same height everywhere.
Layer levelAt(double height, Blend blend = Blend::Add) {
  return {.type = LayerType::Noise, .height = 0, .base = height, .blend = blend};
}

/// Its height is x + ½, under the other layers.
HeightField onRamp(const Layer& layer) {
  const std::vector<SharedHeightImage> images = {
      std::make_shared<HeightImage>(std::vector<float>{0, 1, 0, 1}, glm::ivec2(2), 1), nullptr};
  return {{},
          {.strength = 0, .layers = {{.type = LayerType::Image, .size = 1, .height = 1}, layer}},
          images};
}

TEST(Layers, ShapesHaveTheirProfiles) {
  const auto along = [](Shape shape, double radius) {
    return heightOf({.center = {0.1, -0.2}, .height = 1, .shape = shape, .roughness = 0}, 0.1,
                    -0.2 + radius / 4);
  };
  for (const Shape shape : {Shape::Mountain, Shape::Hill, Shape::Mesa, Shape::Flat}) {
    EXPECT_NEAR(along(shape, 0), 1, 1e-5);
    EXPECT_NEAR(along(shape, 1), 0, 1e-5);
  }
  EXPECT_NEAR(along(Shape::Mesa, 0.4), 1, 1e-3);
  EXPECT_LT(along(Shape::Mountain, 0.4), 0.5);
  EXPECT_GT(along(Shape::Volcano, 0.13), along(Shape::Volcano, 0) + 0.2);
  EXPECT_NEAR(along(Shape::Crater, 0), 0, 1e-5);
  EXPECT_NEAR(along(Shape::Crater, 0.557), 1, 0.01);
}

TEST(Layers, BlendsCombineInTheirOrder) {
  const auto blended = [](double height, Blend blend) {
    return onLevelGround({levelAt(0.2), levelAt(height, blend)}).sample(0, 0).height;
  };
  EXPECT_NEAR(blended(0.1, Blend::Add), 0.3, 1e-6);
  EXPECT_NEAR(blended(0.1, Blend::Replace), 0.1, 1e-6);
  EXPECT_NEAR(blended(0.1, Blend::Max), 0.2, 1e-6);
  EXPECT_NEAR(blended(0.3, Blend::Max), 0.3, 1e-6);
  EXPECT_NEAR(blended(0.1, Blend::Min), 0.1, 1e-6);
  EXPECT_NEAR(blended(0.2, Blend::Max), 0.2 + Layer().smoothness / 6, 1e-6);
}

TEST(Layers, ASideMaskOpensToTheNorthAndTurnsClockwise) {
  Layer layer = levelAt(1);
  layer.mask = LayerMask::Side;
  layer.opacity = 0.5;
  EXPECT_NEAR(heightOf(layer, 0, 0.3), 0.5, 1e-6);
  EXPECT_NEAR(heightOf(layer, 0.3, 0), 0.25, 1e-6);
  layer.angle = 90;
  EXPECT_NEAR(heightOf(layer, 0.3, 0), 0.5, 1e-6);
  layer.invert = true;
  EXPECT_NEAR(heightOf(layer, 0.3, 0), 0, 1e-6);
}

TEST(Layers, AHeightMaskOpensOnHighGround) {
  Layer layer = levelAt(1);
  layer.mask = LayerMask::Height;
  layer.maskHeight = 0.5;
  EXPECT_NEAR(onRamp(layer).sample(-0.3, 0).height, 0.2, 1e-5);
  EXPECT_NEAR(onRamp(layer).sample(0.3, 0).height, 1.8, 1e-5);
}

TEST(Layers, ANoiseLayerIsTheScenesOwnNoise) {
  const NoiseSettings noise = {.type = NoiseType::Simplex, .seed = 5, .frequency = 3, .octaves = 4};
  EXPECT_NEAR(
      heightOf({.type = LayerType::Noise, .height = 0.4, .base = -0.2, .noise = noise}, 0.2, 0.1),
      HeightField(noise, {.strength = 0.4}).sample(0.2, 0.1).height, 1e-6);
}

TEST(Layers, ATerraceHasLevelTreadsAndACurvePassesThroughItsPoints) {
  const HeightField stairs = onRamp({.type = LayerType::Terrace, .steps = 4, .sharpness = 1});
  for (const double x : {-0.3, -0.2, 0.05, 0.3}) {
    EXPECT_NEAR(stairs.sample(x, 0).height, std::round(4 * (x + 0.5)) / 4, 1e-5);
    EXPECT_NEAR(stairs.sample(x, 0).slope.x, 0, 1e-4);
  }
  const HeightField curved =
      onRamp({.type = LayerType::Curve, .curve = {{0, 0}, {0.3, 0.1}, {0.6, 0.1}, {1, 1}}});
  for (const double x : {-0.2, -0.05, 0.1}) {
    EXPECT_NEAR(curved.sample(x, 0).height, 0.1, 1e-5);
  }
}

TEST(Layers, APathIsARidgeOrALevelRoad) {
  Layer path = {.type = LayerType::Line,
                .height = 0.2,
                .roughness = 0,
                .points = {{-0.4, 0}, {0, 0.1}, {0.4, 0}}};
  EXPECT_NEAR(heightOf(path, 0, 0.1), 0.2, 0.003);
  EXPECT_NEAR(heightOf(path, 0, 0.151), 0, 1e-6);
  path.blend = Blend::Replace;
  EXPECT_NEAR(onRamp(path).sample(0, 0.115).height, 0.2, 1e-5);
  EXPECT_NEAR(onRamp(path).sample(-0.4, 0).height, 0.2, 1e-5);
  EXPECT_NEAR(onRamp(path).sample(0, 0.2).height, 0.5, 1e-5);
}

TEST(Layers, AnImagePassesThroughItsSamplesWithNorthUp) {
  const glm::ivec2 size(9, 5);
  const std::vector<float> samples = Random(1).floats(45, 0, 1);
  const std::vector<SharedHeightImage> images = {
      std::make_shared<HeightImage>(samples, size, 0.25)};
  const HeightField field(
      {},
      {.strength = 0, .layers = {{.type = LayerType::Image, .size = 0.8, .height = 2, .base = -1}}},
      images);
  for (int row = 0; row < size.y; ++row) {
    for (int column = 0; column < size.x; ++column) {
      EXPECT_NEAR(field.sample(0.1 * column - 0.4, 0.1 - 0.05 * row).height,
                  2 * samples[row * size.x + column] - 1, 1e-5);
    }
  }
  EXPECT_THROW(onLevelGround({{.type = LayerType::Image}}), std::invalid_argument);
}

TEST(Layers, GulliesRunDownAShapeAndSpareThePlainRoundIt) {
  const Layer cone = {.size = 0.8, .height = 0.2, .shape = Shape::Volcano, .roughness = 0};
  const HeightField smooth = onLevelGround({cone});
  const HeightField cut = onLevelGround({cone}, 1);
  double down = 0;
  double across = 0;
  for (int i = 0; i < 1000; ++i) {
    const glm::vec2 out(std::cos(i), std::sin(i));
    const glm::vec2 at = out * (0.1F + 0.0001F * static_cast<float>(i));
    const glm::vec2 added = cut.sample(at.x, at.y).slope - smooth.sample(at.x, at.y).slope;
    down += std::abs(added.x * out.x + added.y * out.y);
    across += std::abs(added.x * out.y - added.y * out.x);
  }
  EXPECT_GT(across, 2 * down);
  EXPECT_GT(across / 1000, 0.1);
  EXPECT_NEAR(cut.sample(0.45, 0.1).height, 0, 1e-6);
}

} // namespace
} // namespace curlscape::test
