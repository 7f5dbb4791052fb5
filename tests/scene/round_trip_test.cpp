#include <algorithm>
#include <cmath>
#include <set>

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "curlscape/flow/surface_flow.h"
#include "curlscape/flow/volume_flow.h"
#include "curlscape/scene/describe.h"
#include "curlscape/scene/history.h"
#include "curlscape/scene/planet.h"
#include "curlscape/scene/presets.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/wind.h"
#include "curlscape/sphere/sphere_flow.h"
#include "curlscape/sphere/weather.h"
#include "support/random.h"

namespace curlscape::test {
namespace {

/// The scene's own rows, and those of each of its materials.
std::vector<const Setting*> rowsOf(const Scene& scene) {
  std::vector<const Setting*> rows;
  for (const Setting& setting : allSettings()) {
    rows.push_back(&setting);
  }
  for (std::size_t index = 0; index < scene.surface.materials.size(); ++index) {
    for (const Setting& setting : settingNamed("materials").items[index]) {
      rows.push_back(&setting);
    }
  }
  return rows;
}

/// Any value that the table accepts, often at a limit.
Scene anyScene(std::uint64_t seed) {
  Random random(seed);
  Scene scene;
  const auto color = [&] { return rgb(random.integer(0, 0xffffff)); };
  scene.surface.materials.resize(random.integer(1, maxMaterials));
  for (const Setting* row : rowsOf(scene)) {
    const Setting& setting = *row;
    const auto number = [&] {
      if (random.chance(0.3)) {
        return random.chance() ? setting.limit.min : setting.limit.max;
      }
      return random.real(setting.slider.min, setting.slider.max);
    };
    std::visit(Overloaded{[&](bool* value) { *value = random.chance(); },
                          [&](int* value) { *value = static_cast<int>(number()); },
                          [&](double* value) { *value = number(); },
                          [&](Choice* value) {
                            *value = random.integer(0, static_cast<int>(setting.names.size()) - 1);
                          },
                          [&](glm::dvec3* value) {
                            *value = {number(), number(), number()};
                          },
                          [&](Color* value) { *value = color(); },
                          [&](Ramp* value) {
                            value->resize(random.integer(1, maxRampStops));
                            for (RampStop& stop : *value) {
                              stop = {random.real(0, 1), color()};
                            }
                            std::ranges::sort(*value, {}, &RampStop::position);
                          },
                          [&](std::vector<Obstacle>* value) {
                            value->resize(random.integer(0, maxObstacles));
                            for (Obstacle& obstacle : *value) {
                              obstacle = {random.vector(-2, 2), random.real(0.001, 1)};
                            }
                          },
                          [&](std::string* value) {
                            const char* pieces[] = {"\"", "\\", "\n", "\r", "\t",      "é",
                                                    "%s", "{}", "'",  "#",  " = True", "\x7f"};
                            for (int i = random.integer(0, 8); i > 0; --i) {
                              *value += pieces[random.integer(0, std::size(pieces) - 1)];
                            }
                          }},
               setting.in(scene));
  }
  return scene;
}

TEST(SceneFile, ReturnsEverySettingExactly) {
  EXPECT_TRUE(rc::check([](std::uint64_t seed) {
    const Scene scene = anyScene(seed);
    RC_ASSERT(parseScene(toToml(scene)) == scene);
  }));
}

TEST(Assignment, TakesEveryValueAsItIsPrinted) {
  const Scene wanted = anyScene(7);
  Scene scene;
  for (const Setting* setting : rowsOf(wanted)) {
    applyAssignment(scene, setting->key + "=" + describeValue(*setting, wanted));
  }
  EXPECT_EQ(toToml(scene), toToml(wanted));
}

TEST(Settings, EveryAcceptedOneGivesFiniteResults) {
  EXPECT_TRUE(rc::check([](std::uint64_t seed) {
    Scene scene = anyScene(seed);
    scene.flow.particles = scene.surfaceFlow.particles = 16;
    scene.surface.riverGrid = minRiverGrid;
    const Terrain terrain{HeightField(scene.noise, scene.surface)};
    VolumeFlow volume(scene.flow, {windTerrainOf(scene, terrain), windFocusOf(scene, terrain)});
    SurfaceFlow surface(terrain.field, scene.surfaceFlow);
    volume.step();
    surface.step();
    for (const Particles* particles : {&volume.particles(), &surface.particles()}) {
      for (std::size_t slot = 0; slot < particles->size(); ++slot) {
        const glm::vec3 sum = particles->position(slot) + particles->velocity(slot);
        RC_ASSERT(std::isfinite(sum.x + sum.y + sum.z));
      }
    }
  }));
}

TEST(Settings, EveryAcceptedOneGivesAFinitePlanet) {
  EXPECT_TRUE(rc::check([](std::uint64_t seed) {
    Scene scene = anyScene(seed);
    scene.surface.resolution = 3;
    scene.surfaceFlow.particles = scene.weather.resolution = 16;
    const SphereField land = sphereLandOf(scene);
    SphereMesh mesh;
    buildSphereMesh(land, scene.surface, mesh);
    SphereFlow flow(land, scene.surfaceFlow);
    flow.step();
    glm::dvec3 sum(0);
    for (std::size_t index = 0; index < mesh.heights.size(); ++index) {
      sum += mesh.normal(index) + mesh.position(mesh.grid.vertex(index));
    }
    for (std::size_t slot = 0; slot < flow.particles().size(); ++slot) {
      sum += flow.particles().position(slot) + flow.particles().velocity(slot);
    }
    std::array<Tracers, VectorRun::capacity> tracers;
    Weather(scene.weather).sample(mesh.grid.directionsIn(0, {{0, 0}, {1, 1}}), 0.7, tracers);
    RC_ASSERT(std::isfinite(sum.x + sum.y + sum.z + tracers[0].x + tracers[0].y));
  }));
}

TEST(Presets, EachHasItsOwnTitleAndANote) {
  std::set<std::string> titles;
  for (const Preset& preset : allPresets()) {
    const About about = preset.scene().about;
    EXPECT_TRUE(titles.insert(about.title).second) << preset.name;
    EXPECT_GT(about.note.size(), 20) << preset.name;
  }
  EXPECT_GE(std::ranges::count(allPresets(), false, &Preset::isLesson), 10);
  EXPECT_GE(allRamps().size(), 8);
}

TEST(History, MakesAStepOfEachChange) {
  int value = 1;
  History<int> history(value);
  value = 5;
  history.commit(value);
  history.commit(value);
  history.undo(value);
  EXPECT_EQ(value, 1);
  EXPECT_FALSE(history.canUndo());
  history.redo(value);
  EXPECT_EQ(value, 5);
  history.undo(value);
  history.commit(9);
  EXPECT_FALSE(history.canRedo());
}

TEST(Settings, MorphSpeedIsGreyExactlyWhenItDoesNothing) {
  for (int variant = 0; variant < 3 * 3 * 2 * 2; ++variant) {
    Scene scene;
    scene.flow.morphSpeed = 0.3;
    scene.flow.derivatives = static_cast<FlowDerivatives>(variant % 3);
    scene.flow.noise.dimensions = 1 + variant / 3 % 3;
    scene.flow.noise.rotation = glm::dvec3(variant / 9 % 2 * 30);
    scene.flow.noise.seamless = variant >= 18;
    const auto at = [&](double seconds) {
      return VelocityField(scene.flow, seconds).sample({0.1, 0.2, 0.3});
    };
    EXPECT_EQ(settingNamed("flow.morph_speed").appliesTo(scene), at(0) != at(1)) << variant;
  }
}

} // namespace
} // namespace curlscape::test
