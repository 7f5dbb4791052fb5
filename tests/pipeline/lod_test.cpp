#include <glm/gtc/matrix_transform.hpp>
#include <gtest/gtest.h>

#include "curlscape/pipeline/lighting/sky.h"
#include "curlscape/pipeline/lod/occlusion_culler.h"
#include "curlscape/pipeline/lod/terrain_lod_tree.h"
#include "curlscape/scene/presets.h"
#include "support/drawables.h"
#include "support/random.h"

namespace curlscape::test {

namespace {

std::shared_ptr<const ChunkBaker> bakerOf(Scene scene) {
  scene.display.detail = true;
  scene.surface.resolution = 16;
  return drawablesOf(scene).baker;
}

LodView lookingNorthFrom(const glm::dvec3& eye) {
  return {eye,
          glm::perspectiveLH_NO(0.8, 1.6, 1e-5, 1e3) *
              glm::lookAtLH(glm::dvec3(0), {0, -0.4, 1}, glm::dvec3(0, 1, 0)),
          300};
}

LodView justAbove(const ChunkBaker& baker, double x, double z) {
  return lookingNorthFrom({x, baker.field().sample(x, z).height + 0.004, z});
}

constexpr TerrainLodTree::Quality smallChunks{32, 3, std::size_t{64} << 20, true, 0.015, 13};

TEST(Chunks, NeighboursShareTheirEdgeAndAChildMorphsFromItsParent) {
  const auto baker = bakerOf(findPreset("alps")->scene());
  const BakedChunk above = baker->bake({{3, 1, -2}, 64}, {});
  const auto parent = above.chunk;
  const auto west = baker->bake({parent->key.quarter(0), 64}, above).chunk;
  const auto east = baker->bake({parent->key.quarter(1), 64}, above).chunk;
  for (int line = 0; line <= Chunk::quads; ++line) {
    EXPECT_EQ(west->shape->vertex({Chunk::quads, line}), east->shape->vertex({0, line}));
    const glm::dvec2 place = east->key.corner() + glm::dvec2(line) * east->quadWidth();
    EXPECT_NEAR(east->shape->vertex({line, line}).x, baker->field().sample(place.x, place.y).height,
                1e-3);
    EXPECT_EQ(west->shape->vertex({line / 2 * 2, 6}).y, parent->shape->vertex({line / 2, 3}).x);
  }
}

std::shared_ptr<const Chunk> descendTo(const ChunkBaker& baker, const ChunkKey& key) {
  BakedChunk baked;
  for (int up = key.depth + 5; up >= 0; --up) {
    baked = baker.bake({{key.depth - up, key.x >> up, key.z >> up}, 128}, baked);
  }
  return baked.chunk;
}

// No chunk of any size crosses x = 0, so each side of it sees the cliffs through other chunks.
TEST(Chunks, AShadowHasNoStepWhereTheyMeet) {
  Scene scene = findPreset("badlands")->scene();
  scene.surface.rivers = 0;
  const auto baker = bakerOf(scene);
  const auto west = descendTo(*baker, {1, -1, 0});
  const auto east = descendTo(*baker, {1, 0, 0});
  const auto sineAt = [](const Chunk& chunk, int column, int row) {
    return std::pow(chunk.shadows->horizons[row * chunk.side() + column] / 255.0, 2);
  };
  double highest = 0;
  for (int row = east->border(); row < east->border() + east->texels; ++row) {
    const double own = sineAt(*east, east->border(), row);
    EXPECT_NEAR(sineAt(*west, west->border() + west->texels, row), own, 0.015) << row;
    highest = std::max(highest, own);
  }
  EXPECT_GT(highest, 0.3);
}

TEST(OcclusionCuller, HidesNothingThatARayReachesAndMostOfTheRest) {
  const HeightField field = terrainOf(findPreset("alps-plain")->scene())->field;
  const glm::dvec3 eye(0.1, field.sample(0.1, -0.2).height + 0.01, -0.2);
  OcclusionCuller culler(field, {}, eye, 4);
  Random random(5);
  int hidden = 0;
  int culled = 0;
  for (int trial = 0; trial < 300; ++trial) {
    glm::dvec3 point = random.vector(-1.5, 1.5);
    point.y = field.sample(point.x, point.z).height;
    bool isBlocked = false;
    for (int step = 1; step < 200 && !isBlocked; ++step) {
      const glm::dvec3 at = glm::mix(eye, point, step / 200.0);
      isBlocked = at.y < field.sample(at.x, at.z).height;
    }
    ASSERT_TRUE(isBlocked || !culler.isHidden(point - eye)) << trial;
    hidden += isBlocked ? 1 : 0;
    culled += culler.isHidden(point - eye) ? 1 : 0;
  }
  EXPECT_GT(hidden, 100);
  EXPECT_GT(culled, 0.8 * hidden);
}

TEST(Chunks, ADistantPeakShadesTheFinest) {
  Scene scene;
  scene.surface.strength = 0;
  scene.surface.layers = {
      {.type = LayerType::Shape, .center = {3, 0}, .size = 3, .height = 0.6, .shape = Shape::Mesa}};
  scene.display.extent = Extent::Horizon;
  const auto horizonSlope = [&](double azimuth) {
    scene.light.azimuth = azimuth;
    const auto baker = bakerOf(scene);
    const std::vector horizons = descendTo(*baker, {8, 0, 0})->shadows->horizons;
    return std::tan(std::asin(std::pow(horizons[horizons.size() / 2] / 255.0, 2)));
  };
  const HeightField field(scene.noise, scene.surface);
  double exact = 0;
  for (int step = 100; step < 500; ++step) {
    exact = std::max(exact, field.sample(step / 100.0, 0).height / (step / 100.0));
  }
  EXPECT_NEAR(horizonSlope(90), exact, 0.2 * exact);
  EXPECT_LT(horizonSlope(270), 0.01);
}

TEST(TerrainLodTree, CoversTheSquareOnceAndIsFinestNearTheEye) {
  const auto baker = bakerOf(findPreset("alps")->scene());
  Random random(3);
  TerrainLodTree tree(baker, smallChunks);
  for (int round = 0; round < 3; ++round) {
    const LodView view = justAbove(*baker, random.real(-0.4, 0.4), random.real(-0.4, 0.2));
    tree.refine(view, 1, {});
    const LodSelection detail = tree.select(view);
    for (int trial = 0; trial < 200; ++trial) {
      const glm::dvec3 point = random.vector(-0.5, 0.5);
      int covers = 0;
      for (const auto& [chunk, quarters] : detail.patches) {
        const glm::ivec2 half = glm::floor((glm::dvec2(point.x, point.z) - chunk->key.corner()) *
                                           2.0 / chunk->key.width());
        covers += half == glm::clamp(half, 0, 1)
                      ? static_cast<int>(quarters >> (half.x + 2 * half.y) & 1)
                      : 0;
      }
      ASSERT_EQ(covers, 1);
    }
    const ChunkKey finest = detail.patches.front().chunk->key;
    EXPECT_LT(finest.width(), 0.005);
    EXPECT_LT(glm::distance(finest.corner(), glm::dvec2(view.eye.x, view.eye.z)), 0.03);
  }
}

TEST(TerrainLodTree, InAFullBudgetANewRampKeepsEveryShape) {
  Scene scene = findPreset("alps-plain")->scene();
  scene.display.extent = Extent::Horizon;
  const Drawables drawables = drawablesOf(scene);
  const auto& baker = drawables.baker;
  const LodView view = justAbove(*baker, 0.3, 0);
  TerrainLodTree roomy(baker, smallChunks);
  roomy.refine(view, 1, {});
  TerrainLodTree::Quality tight = smallChunks;
  tight.bytes = roomy.bytesInUse();
  TerrainLodTree tree(baker, tight);
  tree.refine(view, 1, {});
  const LodSelection before = tree.select(view);

  scene.surface.coloring = {{0, rgb(0xff0000)}};
  tree.setBaker(buildDrawables(scene, drawables.terrain, drawables).baker);
  tree.refine(view, 1, {});
  EXPECT_LE(tree.bytesInUse(), tight.bytes);
  const LodSelection after = tree.select(view);
  ASSERT_EQ(after.patches.size(), before.patches.size());
  for (std::size_t i = 0; i < after.patches.size(); ++i) {
    EXPECT_EQ(after.patches[i].chunk->shape, before.patches[i].chunk->shape);
    EXPECT_NE(after.patches[i].chunk->colors, before.patches[i].chunk->colors);
  }
}

TEST(TerrainLodTree, KeepsToItsBudgetOnALongFlight) {
  Scene scene = findPreset("alps-plain")->scene();
  scene.display.extent = Extent::Horizon;
  const auto baker = bakerOf(scene);
  TerrainLodTree::Quality tight = smallChunks;
  tight.bytes = std::size_t{16} << 20;
  TerrainLodTree tree(baker, tight);
  std::vector<std::weak_ptr<const Chunk>> seen;
  for (int stop = 0; stop < 5; ++stop) {
    const LodView view = justAbove(*baker, 0.3, 3 * stop);
    tree.refine(view, 1, {});
    const LodSelection detail = tree.select(view);
    EXPECT_LE(tree.bytesInUse(), tight.bytes);
    EXPECT_GT(detail.patches.front().chunk->key.depth, 3) << "old chunks must make room";
    seen.emplace_back(detail.patches.front().chunk);
  }
  EXPECT_TRUE(seen.front().expired());
  EXPECT_LE(TerrainLodTree::fine.bytes + TerrainLodTree::draft.bytes, std::size_t{512} << 20);
}

TEST(LodScale, AChunkHasBecomeItsParentWhereThatTakesOver) {
  const LodScale scale{5, 1e9, 1e9};
  const ChunkKey key{4, 0, 0};
  EXPECT_NEAR(scale.morph(key, 5 * 2 * key.width()), 1, 1e-6);
  EXPECT_EQ(scale.morph(key, (5 + std::sqrt(2)) * key.width()), 0) << "where its children end";
}

TEST(Sky, IsBlueAtNoonAndItsSunReddensAndDimsTowardDusk) {
  const Sky noon = traceSky(70);
  EXPECT_GT(noon.map.back().b, 1.5 * noon.map.back().r);
  glm::vec3 higher = noon.sun;
  for (const double elevation : {30, 15, 5, 1}) {
    const Sky sky = traceSky(elevation);
    EXPECT_LT(sky.sun.b / sky.sun.r, higher.b / higher.r);
    EXPECT_GT(sky.map.front().r, sky.map[Sky::columns - 1].r) << "it is brightest toward the sun";
    EXPECT_TRUE(sky.ambient.b > 0 && sky.ambient.b < 1);
    higher = sky.sun;
  }
}

} // namespace

} // namespace curlscape::test
