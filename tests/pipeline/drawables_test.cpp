#include "curlscape/pipeline/drawables.h"

#include <algorithm>

#include <gtest/gtest.h>

#include "curlscape/scene/presets.h"
#include "support/drawables.h"
#include "support/simd_targets.h"

namespace curlscape {
namespace {

Scene small() {
  Scene scene;
  scene.surface.resolution = 24;
  scene.gizmos.normals = true;
  return scene;
}

TEST(Drawables, AColourChangeDoesNotSampleTheNoise) {
  Drawables old = drawablesOf(small());
  auto marked = std::make_shared<Mesh>(*old.mesh);
  marked->level[5] = 0.123F; // Sampling would overwrite it.
  old.mesh = marked;
  Scene scene = small();
  scene.surface.coloring = {{0, rgb(0xff0000)}};
  const Drawables next = drawablesOf(scene, old);
  EXPECT_EQ(next.mesh->level[5], 0.123F);
  EXPECT_EQ(next.mesh->colors[5], pack(rgb(0xff0000)));
  EXPECT_EQ(next.light, old.light);
}

TEST(Drawables, TheCameraAndTheFlowRebuildNothing) {
  const Drawables old = drawablesOf(small());
  Scene scene = small();
  scene.camera.surface.yaw = 100;
  scene.surfaceFlow.strength = 1;
  const Drawables next = drawablesOf(scene, old);
  EXPECT_EQ(next.mesh, old.mesh);
  EXPECT_EQ(next.gizmos, old.gizmos);
}

TEST(Gizmos, AreOneQuadLongAndThinOutOnAFineMesh) {
  const Drawables coarse = drawablesOf(small());
  ASSERT_EQ(coarse.gizmos->strokes.size(), 25 * 25);
  const Stroke& stroke = coarse.gizmos->strokes[30];
  EXPECT_LT(glm::distance((stroke.to - stroke.from) * 24.0F, coarse.mesh->normal(30)), 1e-4);
  Scene fine = small();
  fine.surface.resolution = 320;
  EXPECT_LE(drawablesOf(fine).gizmos->strokes.size(), 34 * 34);
}

TEST(LightMap, TheMeanHorizonIsNearThatOfEightExactSweeps) {
  Scene scene = findPreset("alps")->scene();
  scene.surface.resolution = 256;
  LightMap map = *drawablesOf(scene).light;
  std::vector<float> exact(map.horizons.size());
  for (int azimuth = 0; azimuth < 360; azimuth += 45) {
    traceSunHorizons(map, azimuth);
    std::ranges::transform(exact, map.horizons, exact.begin(),
                           [](float sum, glm::vec2 texel) { return sum + texel.x / 8; });
  }
  double squares = 0;
  for (std::size_t i = 0; i < exact.size(); ++i) {
    squares += std::pow(map.horizons[i].y - exact[i], 2);
  }
  const double rms = std::sqrt(squares / static_cast<double>(exact.size()));
  EXPECT_LT(rms, 0.01); // That is 2% of the light from the sky.
}

/// The sine of the slope to the next texel along `way`, or at the edge from the one before.
double nearestSine(const LightMap& map, glm::ivec2 from, glm::ivec2 way) {
  const auto isInside = [&](glm::ivec2 at) {
    return std::min(at.x, at.y) >= 0 && std::max(at.x, at.y) < map.size;
  };
  const auto heightAt = [&](glm::ivec2 at) { return map.heights[at.y * map.size + at.x]; };
  double rise = isInside(from - way) ? heightAt(from) - heightAt(from - way) : 0;
  if (isInside(from + way)) {
    rise = heightAt(from + way) - heightAt(from);
  }
  return std::sin(std::atan2(rise, std::hypot(way.x, way.y) / (map.size - 1)));
}

TEST(LightMap, OnADomeTheMeanHorizonIsTheNearestGroundUpToTheEdgesOnEveryTarget) {
  test::onEveryTarget([] {
    for (const int size : {2, 9, 64, 65, 131}) {
      LightMap map{size, {}, std::vector<glm::vec2>(static_cast<std::size_t>(size) * size)};
      for (int texel = 0; texel < size * size; ++texel) {
        const glm::vec2 at = glm::vec2(texel % size, texel / size) / static_cast<float>(size);
        map.heights.push_back(0.9F * at.x + 0.3F * at.y - at.x * at.x - 2 * at.y * at.y);
      }
      traceMeanHorizons(map);
      for (int texel = 0; texel < size * size; ++texel) {
        double mean = 0;
        for (const int way : {0, 1, 2, 3, 5, 6, 7, 8}) {
          mean += nearestSine(map, {texel % size, texel / size}, {way % 3 - 1, way / 3 - 1}) / 8;
        }
        ASSERT_NEAR(map.horizons[texel].y, mean, 1e-4) << texel << " of " << size;
      }
    }
  });
}

TEST(LightMap, ASlopeIsItsOwnHorizon) {
  Mesh mesh = *drawablesOf(small()).mesh;
  for (std::size_t vertex = 0; vertex < mesh.vertexCount(); ++vertex) {
    mesh.level[vertex] = 0.5F + 0.75F * mesh.layout.coordinate(static_cast<int>(vertex % 25));
  }
  mesh.heightRange = {-0.375, 0.375};
  LightMap map = traceHeights(mesh, -INFINITY);
  const std::size_t middle = static_cast<std::size_t>(map.size / 2) * (map.size + 1);
  traceSunHorizons(map, 90);
  traceMeanHorizons(map);
  EXPECT_NEAR(map.horizons[middle].x, 0.6, 0.01); // The sine of a rise of 3 in 4.
  EXPECT_NEAR(map.horizons[middle].y, 0, 0.01);
  traceSunHorizons(map, 270);
  EXPECT_NEAR(map.horizons[middle].x, -0.6, 0.01);
}

} // namespace
} // namespace curlscape
