#include <random>

#include "c_api/handles.h"
#include "curlscape/flow/velocity_field.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/wind.h"

namespace curlscape::test {
namespace {

TEST(CInterface, PointsGetTheBitsOfTheLibraryForAnyCount) {
  const Scene scene = parseScene(smallWorld);
  const SharedTerrain terrain = TerrainBuilder().build(scene);
  const SceneHandle handle = parsed();
  std::mt19937 engine(1);
  for (const std::size_t count : {1, 15, 17, 1025, 9000}) {
    std::vector<float> x(count), y(x), z(x), triples, pairs;
    for (std::size_t i = 0; i < count; ++i) {
      for (float* coordinate : {&x[i], &y[i], &z[i]}) {
        triples.push_back(*coordinate = std::uniform_real_distribution(-0.5F, 0.5F)(engine));
      }
      pairs.insert(pairs.end(), {x[i], z[i]});
    }
    std::array wanted = {x, x, x, x};
    std::array found = wanted;
    std::vector<float> vectors(3 * count);
    const auto splitVectors = [&] {
      for (std::size_t i = 0; i < vectors.size(); ++i) {
        found[1 + i % 3][i / 3] = vectors[i];
      }
    };
    Noise(scene.noise).sample({x, y, z}, {wanted[0], wanted[1], wanted[2], wanted[3]});
    curlscapeSampleNoise(handle.get(), triples.data(), count, found[0].data(), vectors.data());
    splitVectors();
    EXPECT_EQ(found, wanted);

    terrain->field.sample(x, z, {wanted[0], wanted[1], wanted[2]});
    curlscapeSampleSurface(handle.get(), pairs.data(), count, found[0].data(), found[1].data(),
                           found[2].data());
    EXPECT_EQ(found, wanted);

    VelocityField(scene.flow, windTerrainOf(scene, *terrain), 3)
        .sample({x, y, z}, {wanted[1], wanted[2], wanted[3]});
    curlscapeSampleFlow(handle.get(), triples.data(), count, 3, vectors.data());
    splitVectors();
    EXPECT_EQ(found, wanted);
  }
}

TEST(CInterface, FarDoublesKeepTheirPrecisionAmongNearOnes) {
  const Scene scene = parseScene("format = 1\nnoise.octaves = 5");
  const std::array points = {0.25, 0.5, 0.125, 1e8 + 0.3, 0.5, -7.1, -0.25, 0.5, 0.375};
  std::array<float, 3> values{};
  ASSERT_EQ(curlscapeSampleNoiseDouble(parsed("format = 1\nnoise.octaves = 5").get(), points.data(),
                                       3, values.data(), nullptr),
            CURLSCAPE_OK);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const glm::dvec3 point(points[3 * i], points[3 * i + 1], points[3 * i + 2]);
    EXPECT_NEAR(values[i], Noise(scene.noise).sample(point).value, 1e-6);
  }
}

TEST(CInterface, ChunksShareTheirEdgesAndEitherRowMayComeFirst) {
  const SceneHandle scene = parsed();
  const auto heightsOf = [&](const CurlscapeGrid& grid) {
    std::array<std::array<float, 9>, 9> rows{};
    EXPECT_EQ(curlscapeFillHeights(scene.get(), &grid, rows[0].data(), 81), CURLSCAPE_OK);
    return rows;
  };
  const auto middle = heightsOf({{0, 0, 1}, 9, 9, 0});
  EXPECT_EQ(middle[0], heightsOf({{0, 1, 1}, 9, 9, 0})[8]);
  EXPECT_EQ(middle[0], heightsOf({{0, 0, 1}, 9, 9, 1})[8]);
  EXPECT_NE(middle[0], middle[8]);
}

TEST(CInterface, AChangeReachesTheNextCall) {
  const SceneHandle scene = parsed("format = 1");
  const auto height = [&] {
    const std::array point = {0.1F, 0.2F};
    float found = 0;
    curlscapeSampleSurface(scene.get(), point.data(), 1, &found, nullptr, nullptr);
    return found;
  };
  const float before = height();
  ASSERT_NE(before, 0);
  ASSERT_EQ(curlscapeSetNumber(scene.get(), "surface.strength", 0.5), CURLSCAPE_OK);
  EXPECT_EQ(height(), before / 2);
  ASSERT_EQ(curlscapeSetNumber(scene.get(), "surface.damping", 1), CURLSCAPE_OK);
  EXPECT_EQ(height(), before / 4);
}

} // namespace
} // namespace curlscape::test
