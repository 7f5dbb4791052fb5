#include <algorithm>

#include <gtest/gtest.h>

#include "render/pictures.h"

namespace curlscape {
namespace {

/// The optical flow up the picture: above 0 if the pattern has risen a little.
float riseBetween(const std::vector<float>& before, const std::vector<float>& after, int side) {
  const auto both = [&](int pixel) { return before[pixel] + after[pixel]; };
  float rise = 0;
  for (int pixel = side; pixel < (side - 1) * side; ++pixel) {
    rise += (after[pixel] - before[pixel]) * (both(pixel + side) - both(pixel - side));
  }
  return rise;
}

// Some textures are uploaded in the middle of the first draw that needs them.
TEST(StreamPicture, TheFirstIsTheSameAsTheNext) {
  Scene scene = light("highlands");
  scene.surfaceFlow.enabled = false;
  useHeadlessContext();
  for (const bool isDetailed : {false, true}) {
    scene.display.detail = isDetailed;
    const Drawables drawables = drawablesOf(scene);
    PictureCapture camera;
    const auto pictureOf = [&](glm::ivec2 size) {
      Progress progress;
      return camera.capture({scene, drawables, {}}, {size, 1}, progress).pixels;
    };
    const auto first = pictureOf({96, 64});
    pictureOf({32, 32});
    EXPECT_TRUE(first == pictureOf({96, 64})) << isDetailed;
  }
}

TEST(StreamPicture, RipplesRunDownstreamOnTheMeshAndWithDetail) {
  constexpr int side = 96;
  Scene scene = light("highlands");
  scene.surfaceFlow.enabled = false;
  scene.surface.resolution = 256;
  scene.surface.lakes = 0;
  const SharedTerrain terrain = terrainOf(scene);
  std::vector<Reach> reaches = terrain->field.rivers()->reaches;
  std::erase_if(reaches, [&](const Reach& reach) {
    return glm::length(reach.from) > 0.4F ||
           terrain->field.sample(reach.from.x, reach.from.y).height <
               seaLevelOf(scene).value_or(-1) + 0.005;
  });
  std::ranges::sort(reaches, std::greater(), &Reach::width);
  useHeadlessContext();
  PictureCapture camera;
  for (const bool isDetailed : {false, true}) {
    scene.display.detail = isDetailed;
    const Drawables drawables = drawablesOf(scene);
    for (std::size_t rank = 0; rank < 120; rank += 10) {
      const Reach& reach = reaches.at(rank);
      const glm::dvec2 way = reach.to - reach.from;
      const float height = terrain->field.sample(reach.from.x, reach.from.y).height;
      scene.camera.surface = {.yaw = glm::degrees(std::atan2(way.x, way.y)),
                              .pitch = 90,
                              .distance = 0.05,
                              .target = {reach.from.x, height, reach.from.y}};
      const auto pictureAt = [&](double seconds) {
        Progress progress;
        return camera.capture(
            {.scene = scene, .drawables = drawables, .flow = {}, .seconds = seconds},
            {{side, side}, 1}, progress);
      };
      // The banks are the same at any two times, so a difference holds only the ripples.
      const auto ripplesAt = [&](double seconds) {
        const std::array pictures = {pictureAt(seconds), pictureAt(seconds + 4)};
        std::vector<float> ripples(pictures[0].pixels.size());
        for (std::size_t pixel = 0; pixel < ripples.size(); ++pixel) {
          ripples[pixel] = colorAt(pictures[0], pixel).r - colorAt(pictures[1], pixel).r;
        }
        return ripples;
      };
      EXPECT_GT(riseBetween(ripplesAt(0), ripplesAt(0.05), side), 0) << isDetailed << rank;
    }
  }
}

TEST(CliffPicture, ThePatternOfAWallIsNotDrawnOutDownItsFace) {
  constexpr int side = 96;
  Scene scene;
  scene.surface = {
      .strength = 0,
      .layers = {{.size = 0.2, .height = 0.3, .shape = Shape::Mesa, .roughness = 0}},
      .materials = {{.mottle = 1, .relief = MaterialRelief::Rough, .reliefStrength = 0}}};
  scene.surfaceFlow.enabled = false;
  scene.display.detail = true;
  scene.light.azimuth = 180;
  scene.camera.surface = {.distance = 0.05, .target = {0, 0.22, -0.058}};
  const Picture picture = capture(scene, {{side, side}, 1});
  const auto changeOver = [&](int step) {
    float total = 0;
    for (int row = 0; row < side - 3; ++row) {
      for (int pixel = row * side; pixel < (row + 1) * side - 3; ++pixel) {
        total += glm::distance(colorAt(picture, pixel), colorAt(picture, pixel + 3 * step));
      }
    }
    return total / (side * side);
  };
  EXPECT_GT(changeOver(side), 0.01);
  EXPECT_GT(changeOver(side), 0.8 * changeOver(1));
}

} // namespace
} // namespace curlscape
