#include <algorithm>
#include <complex>
#include <numbers>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "curlscape/noise/parallel.h"
#include "curlscape/scatter/scatterer.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/terrain.h"
#include "curlscape/water/water_texels.h"
#include "support/random.h"

namespace curlscape::test {
namespace {

using Objects = std::vector<ScatteredObject>;

Scene hillsWith(const Scatter& entry) {
  Scene scene;
  scene.noise = {.dimensions = 2, .frequency = 3, .octaves = 2};
  scene.surface.strength = 0.2;
  scene.scatter = {entry};
  return scene;
}

Objects objectsOf(const Scene& scene, const Region& region = {}, std::size_t entry = 0) {
  return Scatterer(scene, TerrainBuilder().build(scene)->field).objectsIn(entry, region);
}

glm::dvec2 placeOf(const ScatteredObject& object) { return {object.position.x, object.position.z}; }

Objects fromWestToEast(Objects objects) {
  std::ranges::sort(objects, {},
                    [](const auto& each) { return std::pair(each.position.x, each.position.z); });
  return objects;
}

double leastDistance(const Objects& unsorted) {
  const Objects objects = fromWestToEast(unsorted);
  double least = HUGE_VAL;
  for (std::size_t i = 0; i < objects.size(); ++i) {
    for (std::size_t k = i + 1;
         k < objects.size() && objects[k].position.x - objects[i].position.x < least; ++k) {
      least = std::min(least, glm::distance(placeOf(objects[i]), placeOf(objects[k])));
    }
  }
  return least;
}

TEST(Placement, KeepsItsSpacingAndStandsOnTheGroundAnywhere) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    Random random(seed);
    const double spacing = std::pow(10, random.real(-5, -1));
    const Scene scene =
        hillsWith({.spacing = spacing, .clumping = 0, .seed = random.integer(-9, 9)});
    const Region region{glm::dvec2(random.vector(-1, 1)) * (seed % 2 == 0 ? 1 : 1e5),
                        110 * spacing};
    const Objects objects = objectsOf(scene, region);
    EXPECT_NEAR(static_cast<double>(objects.size()) / 110 / 110, Scatterer::density, 0.02);
    EXPECT_TRUE(leastDistance(objects) >= spacing && leastDistance(objects) < 1.01 * spacing);
    const HeightField field(scene.noise, scene.surface);
    for (std::size_t i = 0; i < objects.size(); i += 97) {
      const glm::dvec3& at = objects[i].position;
      EXPECT_NEAR(at.y, field.sample(at.x, at.z).height, 2e-6);
    }
  }
}

TEST(Placement, IsTheSameInAnyRegionOnAnyThreadsAndBesideOtherEntries) {
  Scene scene = hillsWith({.material = "Wood", .spacing = 0.006, .coverage = 0.8, .clumping = 0.5});
  scene.surface.materials = {{.name = "Wood", .maxHeight = 0.6}};
  const Objects whole = fromWestToEast(objectsOf(scene));
  ASSERT_GT(whole.size(), 1000);
  scene.scatter.insert(scene.scatter.begin(), {.kind = ScatterKind::Rock});
  scene.display.shading = Shading::Normals;
  const ThreadLimit limit(1);
  Objects joined;
  for (const glm::dvec2 center : {glm::dvec2(-1, -1), {1, -1}, {-1, 1}, {1, 1}}) {
    std::ranges::copy(objectsOf(scene, {center / 4.0, 0.5}, 1), std::back_inserter(joined));
  }
  EXPECT_TRUE(fromWestToEast(joined) == whole);
}

// A grid would have as much power as there are points, and random places have 1 on average.
TEST(Placement, ShowsNoGrid) {
  constexpr double spacing = 0.005;
  const Objects objects = objectsOf(hillsWith({.spacing = spacing, .clumping = 0}));
  for (const double period :
       {spacing / std::numbers::sqrt2, spacing, 2 * spacing, 96 * spacing / std::numbers::sqrt2}) {
    for (const glm::dvec2 wave : {glm::dvec2(1, 0), {0, 1}, {1, 1}, {2, 0}}) {
      std::complex<double> sum;
      for (const ScatteredObject& object : objects) {
        sum += std::polar(1.0, 2 * std::numbers::pi * glm::dot(wave, placeOf(object)) / period);
      }
      EXPECT_LT(std::norm(sum) / static_cast<double>(objects.size()), 12) << period;
    }
  }
}

TEST(Placement, KeepsToItsMaterialAndThinsAndShrinksTowardItsEdge) {
  Scene scene = hillsWith({.material = "Wood", .spacing = 0.004, .clumping = 0, .sizeRange = 0});
  scene.surface = {.strength = 0,
                   .layers = {{.size = 0.8,
                               .height = 0.001,
                               .shape = Shape::Flat,
                               .roughness = 0,
                               .material = "Wood"}},
                   .materials = {{.name = "Wood", .softness = 0, .ragged = 0}}};
  const Objects objects = objectsOf(scene);
  const double edge = glm::length(placeOf(
      std::ranges::max(objects, {}, [](const auto& each) { return glm::length(placeOf(each)); })));
  ASSERT_TRUE(edge > 0.2 && edge < 0.4) << edge;
  const auto densityAndSize = [&](double from, double to) {
    glm::dvec2 sums(0);
    for (const ScatteredObject& object : objects) {
      const double radius = glm::length(placeOf(object));
      sums += radius > from && radius <= to ? glm::dvec2(1, object.scale) : glm::dvec2(0);
    }
    return glm::dvec2(sums.x / (to * to - from * from), sums.y / sums.x);
  };
  const glm::dvec2 ratios = densityAndSize(edge - 0.005, edge) / densityAndSize(0, 0.15);
  EXPECT_LT(ratios.x, 0.6);
  EXPECT_LT(ratios.y, 0.75);
  scene.scatter[0].material = "Wod";
  EXPECT_TRUE(objectsOf(scene).empty());
}

TEST(Placement, NothingStandsInTheWaterThatIsDrawn) {
  Scene scene = loadScene("river-island");
  scene.surface.riverGrid = 129;
  scene.surface.lakes = 0.5;
  scene.scatter = {{.spacing = 0.004, .clumping = 0}};
  const HeightField field = TerrainBuilder().build(scene)->field;
  constexpr int side = 2048;
  std::vector<double> lines(side);
  for (int line = 0; line < side; ++line) {
    lines[line] = (line + 0.5) / side / 2 - 0.25;
  }
  std::vector<float> levels(lines.size() * side), dx(levels), dz(levels);
  sampleRegion(field, 1, lines, lines, {levels, dx, dz}, Quantity::Level);
  const WaterCover water =
      coverWithWater(WaterSampler(scene, field), {lines, lines, 0.5 / side}, {levels, dx, dz});
  const auto countWet = [&](const Scene& placed) {
    return std::ranges::count_if(
        Scatterer(placed, field).objectsIn(0, {{0, 0}, 0.5}), [&](const auto& object) {
          const glm::ivec2 texel = (placeOf(object) + 0.25) * 2.0 * double{side};
          return (water.texels[texel.y * side + texel.x] & 255) > 127;
        });
  };
  EXPECT_EQ(countWet(scene), 0);
  Scene dry = scene;
  dry.display.rivers = dry.display.water = false;
  EXPECT_GT(countWet(dry), 20);
}

TEST(Placement, KeepsOffRoadsButNotRidges) {
  Scene scene = hillsWith({.spacing = 0.005, .clumping = 0});
  scene.surface.layers = {{.type = LayerType::Line,
                           .height = 0,
                           .blend = Blend::Replace,
                           .points = {{-1, 0}, {1, 0}},
                           .width = 0.02,
                           .keep = true}};
  const auto onLine = [&] {
    return std::ranges::count_if(
        objectsOf(scene), [](const auto& each) { return std::abs(each.position.z) < 0.005; });
  };
  EXPECT_EQ(onLine(), 0);
  scene.surface.layers[0].blend = Blend::Add;
  scene.surface.layers[0].height = 0.01;
  EXPECT_GT(onLine(), 150);
}

TEST(Placement, FollowsCoverageSizeLeanAndSlope) {
  Scatter entry{
      .spacing = 0.01, .coverage = 0.25, .clumping = 0, .size = 0.03, .sizeRange = 0.5, .lean = 1};
  const Scene scene = hillsWith(entry);
  const HeightField field(scene.noise, scene.surface);
  const Objects objects = objectsOf(scene);
  EXPECT_NEAR(static_cast<double>(objects.size()) / 1e4, 0.25 * Scatterer::density, 0.01);
  const auto [shortest, tallest] = std::ranges::minmax(objects, {}, &ScatteredObject::scale);
  EXPECT_NEAR(shortest.scale, 0.015, 2e-4);
  EXPECT_NEAR(tallest.scale, 0.03, 2e-4);
  for (const ScatteredObject& object : objects) {
    EXPECT_LT(glm::distance(object.up,
                            normalOf(field.sample(object.position.x, object.position.z).slope)),
              1e-4);
  }
  entry.maxSlope = 10;
  const Objects gentle = objectsOf(hillsWith(entry));
  EXPECT_EQ(gentle.size(), std::ranges::count_if(objects, [](const auto& each) {
              return each.up.y >= std::cos(std::numbers::pi / 18);
            }));
}

TEST(Placement, TwinsStandApartAndHaveNamesOfTheirOwn) {
  Scene scene = hillsWith({.name = "Old pines!"});
  scene.scatter.push_back(scene.scatter[0]);
  EXPECT_NE(objectsOf(scene, {}, 0)[0].position, objectsOf(scene, {}, 1)[0].position);
  EXPECT_EQ(scatterModelName(scene.scatter, 0, 0), "old-pines--1");
  EXPECT_EQ(scatterModelName(scene.scatter, 1, 3), "old-pines-.1-4");
}

} // namespace
} // namespace curlscape::test
