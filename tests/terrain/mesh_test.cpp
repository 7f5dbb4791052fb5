#include "curlscape/terrain/mesh.h"

#include <glm/geometric.hpp>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "curlscape/noise/parallel.h"
#include "curlscape/terrain/normals.h"
#include "curlscape/terrain/paint.h"
#include "curlscape/terrain/picking.h"
#include "curlscape/terrain/texture.h"
#include "support/random.h"

namespace curlscape::test {
namespace {

const NoiseSettings hills = {.octaves = 2, .offset = {7.9, 8.37, 9.7}, .rotation = {45, 45, 0}};
constexpr std::array numericalMethods = {NormalMethod::Central, NormalMethod::Forward,
                                         NormalMethod::Mesh};

Mesh meshOf(const SurfaceSettings& surface) {
  Mesh mesh;
  buildMesh(HeightField(hills, surface), surface, mesh);
  return mesh;
}

int colorDistance(Color a, Color b) {
  return std::max(
      {std::abs(a.red - b.red), std::abs(a.green - b.green), std::abs(a.blue - b.blue)});
}

TEST(Mesh, VerticesFollowTheHeightField) {
  const SurfaceSettings surface = {.resolution = 7, .strength = 0.6};
  const Mesh mesh = meshOf(surface);
  ASSERT_EQ(mesh.vertexCount(), 64);
  for (int i = 0; i < 64; ++i) {
    const int column = i % 8;
    const int row = i / 8;
    const glm::vec2 uv = glm::vec2(column, row) / 7.0F;
    const HeightSample at = HeightField(hills, surface).sample(uv.x - 0.5, uv.y - 0.5);
    EXPECT_LT(glm::distance(mesh.uv(column, row), uv), 1e-6);
    EXPECT_LT(glm::distance(mesh.position(column, row), {uv.x - 0.5, at.height, uv.y - 0.5}), 1e-5);
    EXPECT_LT(glm::distance(mesh.normal(i), glm::normalize(glm::vec3(-at.slope.x, 1, -at.slope.y))),
              1e-4);
    EXPECT_LT(glm::distance(mesh.tangent(i), glm::normalize(glm::vec3(1, at.slope.x, 0))), 1e-4);
    EXPECT_LE(colorDistance(unpack(mesh.colors[i]), colorAt(surface.coloring, at.height + 0.5)), 1);
  }
}

TEST(Mesh, QuadsAreCutFromNorthWestToSouthEast) {
  std::vector<std::size_t> indices;
  meshOf({.resolution = 1}).forEachTriangle([&](auto... corners) {
    (indices.push_back(corners), ...);
  });
  EXPECT_EQ(indices, (std::vector<std::size_t>{0, 2, 1, 1, 2, 3}));
}

TEST(Mesh, IsTheSameOnOneThread) {
  const SurfaceSettings surface = {.resolution = 200, .gullies = 0.5};
  const Mesh many = meshOf(surface);
  const ThreadLimit limit(1);
  const Mesh one = meshOf(surface);
  EXPECT_TRUE(one.level == many.level && one.normalX == many.normalX && one.colors == many.colors);
}

TEST(Mesh, ACancelStopsTheBuild) {
  Progress progress;
  progress.cancel();
  Mesh mesh;
  EXPECT_THROW(buildMesh(HeightField(hills, {}), {}, mesh, progress), Cancelled);
}

TEST(Normals, ConvergeAtTheOrderOfTheirMethod) {
  const auto gain = [](NormalMethod method) {
    return compareNormals(meshOf({.resolution = 100}), method).mean /
           compareNormals(meshOf({.resolution = 200}), method).mean;
  };
  EXPECT_NEAR(gain(NormalMethod::Central), 4, 0.3);
  EXPECT_NEAR(gain(NormalMethod::Forward), 2, 0.1);
  EXPECT_NEAR(gain(NormalMethod::Mesh), 4, 0.3);
}

TEST(Normals, MeshNormalsSumTheTriangles) {
  const Mesh mesh = meshOf({.resolution = 4, .normals = NormalMethod::Mesh});
  const auto at = [&](std::size_t v) {
    return mesh.position(static_cast<int>(v % 5), static_cast<int>(v / 5));
  };
  std::vector<glm::vec3> sums(25, glm::vec3(0));
  mesh.forEachTriangle([&](std::size_t a, std::size_t b, std::size_t c) {
    for (const std::size_t corner : {a, b, c}) {
      sums[corner] += glm::normalize(glm::cross(at(b) - at(a), at(c) - at(a)));
    }
  });
  for (std::size_t v = 0; v < 25; ++v) {
    EXPECT_LT(glm::distance(mesh.normal(v), glm::normalize(sums[v])), 1e-5);
  }
}

float widestSeam(NormalMethod method) {
  const Mesh mesh = meshOf({.resolution = 30, .normals = method, .tiles = 3});
  const int east = mesh.layout.firstLine(1);
  float widest = 0;
  for (int row = 0; row < mesh.layout.side(); ++row) {
    EXPECT_EQ(mesh.position(east - 1, row), mesh.position(east, row));
    widest = std::max(widest, glm::distance(mesh.normal(mesh.index(east - 1, row)),
                                            mesh.normal(mesh.index(east, row))));
  }
  return widest;
}

TEST(Tiles, AnalyticalNormalsShowNoSeam) { EXPECT_EQ(widestSeam(NormalMethod::Analytical), 0); }

TEST(Tiles, NumericalNormalsShowSeams) {
  for (const NormalMethod method : numericalMethods) {
    EXPECT_GT(widestSeam(method), 0.1);
  }
}

RC_GTEST_PROP(Ramp, BatchesAgreeWithSingleColours, (std::uint64_t seed)) {
  Random random(seed);
  std::vector<float> positions = random.floats(random.integer(1, 9), 0, 1);
  std::sort(positions.begin(), positions.end());
  Ramp ramp;
  for (const float position : positions) {
    ramp.push_back({position, rgb(random.integer(0, 0xffffff))});
  }
  const std::vector<float> at = random.floats(70, -0.2, 1.2);
  std::vector<PackedColor> colors(at.size());
  paintRamp(ramp, at, colors);
  for (std::size_t i = 0; i < at.size(); ++i) {
    RC_ASSERT(colorDistance(unpack(colors[i]), colorAt(ramp, at[i])) <= 1);
  }
}

TEST(Ramp, BlendsSrgbValuesAndClamps) {
  const Ramp ramp = {{0.2, rgb(0x000000)}, {0.6, rgb(0xc86400)}};
  EXPECT_EQ(colorAt(ramp, 0.4), rgb(0x643200));
  EXPECT_EQ(colorAt(ramp, -1), rgb(0x000000));
  EXPECT_EQ(colorAt(ramp, 2), rgb(0xc86400));
}

TEST(Rock, CoversOnlySteepSlopes) {
  const Mesh mesh =
      meshOf({.resolution = 20, .rock = 1, .rockSlope = 45, .rockColor = rgb(0xff00ff)});
  for (std::size_t v = 0; v < mesh.vertexCount(); ++v) {
    const double degrees = std::acos(mesh.normalY[v]) * 57.29578;
    if (std::abs(degrees - 45) > 6.1) {
      EXPECT_EQ(unpack(mesh.colors[v]) == rgb(0xff00ff), degrees > 45);
    }
  }
}

TEST(Picking, FindsThePointUnderARay) {
  const Mesh mesh = meshOf({.resolution = 50, .strength = 0.2});
  const glm::vec3 target = mesh.position(30, 12);
  const glm::vec3 direction = glm::normalize(glm::vec3(0.2, -1, 0.3));
  EXPECT_LT(glm::distance(pick(mesh, {target - 2.0F * direction, direction}).value_or(glm::vec3(9)),
                          target),
            1e-4);
  EXPECT_FALSE(pick(mesh, {{0, 1, 0}, {0, 1, 0}}));
}

TEST(Mesh, OfARegionHasThatGroundAndItsNormals) {
  const HeightField field(hills, {});
  Mesh mesh;
  buildRegionMesh(field, {.resolution = 100}, {{7, -3}, 0.25}, mesh);
  const glm::vec3 vertex = mesh.position(80, 10);
  EXPECT_FLOAT_EQ(vertex.x, 0.075F);
  EXPECT_NEAR(vertex.y, field.sample(7.075, -3.1).height, 1e-5);
  EXPECT_NEAR(mesh.heightAt(vertex.x, vertex.z), vertex.y, 1e-5);
  EXPECT_LT(compareNormals(mesh, NormalMethod::Central).mean, 0.1);
}

TEST(Arguments, BadOnesAreRefused) {
  using Refusal = std::invalid_argument;
  EXPECT_THROW(meshOf({.resolution = 0}), Refusal);
  EXPECT_THROW(meshOf({.resolution = INT32_MAX}), Refusal);
  EXPECT_THROW(meshOf({.tiles = 0}), Refusal);
  EXPECT_THROW(meshOf({.coloring = {}}), Refusal);
  EXPECT_THROW(colorAt({}, 0), Refusal);
  std::vector<float> three(3);
  std::vector<PackedColor> four(4);
  EXPECT_THROW(paintRamp({}, three, std::span(four).first(3)), Refusal);
  EXPECT_THROW(paintRamp({{}}, three, four), Refusal);
  EXPECT_THROW(paintTerrain({}, 1, {three}, four), Refusal);
  EXPECT_THROW(paintTexture(HeightField(hills, {}), {{}}, 0, 0, four), Refusal);
  Mesh unbuilt;
  EXPECT_THROW((void)unbuilt.heightAt(0, 0), Refusal);
  EXPECT_THROW(pick(unbuilt, {}), Refusal);
  EXPECT_THROW(updateNormals(NormalMethod::Central, unbuilt), Refusal);
  EXPECT_THROW(updateColors({}, unbuilt), Refusal);
  EXPECT_THROW(compareNormals(unbuilt, NormalMethod::Mesh), Refusal);
  EXPECT_THROW(normalAt(meshOf({.resolution = 2}), NormalMethod::Mesh, 3, 0), Refusal);
}

} // namespace
} // namespace curlscape::test
