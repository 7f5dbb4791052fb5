#include <cmath>

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/presets.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/setting.h"
#include "support/messages.h"
#include "support/random.h"
#include "support/temp_folder.h"

namespace curlscape::test {
namespace {

Scene sceneWith(std::initializer_list<std::string_view> assignments) {
  Scene scene;
  for (const std::string_view assignment : assignments) {
    applyAssignment(scene, assignment);
  }
  return scene;
}

/// Random layers, with many of their numbers at a limit.
Scene extremeLayers(Random& random) {
  Scene scene;
  scene.surface = random.erodedSurface();
  scene.surface.strength *= random.chance(0.2) ? 0 : 1;
  for (int index = 0, count = random.chance(0.1) ? maxLayers : random.integer(1, 4); index < count;
       ++index) {
    scene.surface.layers.push_back(random.anyLayer());
    scene.surface.layers.back().file = random.chance() ? "ä \"b\".tif" : "c\\d.png";
    for (const Setting& setting : settingNamed("layers").items[index]) {
      const double limit = random.chance() ? setting.limit.min : setting.limit.max;
      if (random.chance(0.25)) {
        std::visit(Overloaded{[&](double* value) { *value = limit; },
                              [&](int* value) { *value = static_cast<int>(limit); },
                              [&](Polyline* line) {
                                line->resize(random.integer(0, 4), glm::dvec2(limit));
                              },
                              [](auto*) {}},
                   setting.field(scene));
      }
    }
  }
  return scene;
}

RC_GTEST_PROP(LayerSettings, SaveExactlyAndGiveFiniteResults, (std::uint64_t seed)) {
  Random random(seed);
  const Scene scene = extremeLayers(random);
  RC_ASSERT(parseScene(toToml(scene)) == scene);
  const SharedHeightFile file = std::make_shared<HeightFile>(HeightFile{random.anyImage()});
  const SharedTerrain terrain = TerrainBuilder([&](const Path&, Encoding, const Progress&) {
                                  return SharedHeightFile(file);
                                }).build(scene);
  const SphereField sphere(scene.noise, scene.surface);
  for (const Layer& layer : scene.surface.layers) {
    for (const glm::dvec2& at :
         {layer.center, layer.center + 0.0003, layer.center + 0.1, glm::dvec2(1e9)}) {
      const auto [height, slope] = terrain->field.sample(at.x, at.y);
      RC_ASSERT(std::isfinite(height + slope.x + slope.y));
      const SphereSample round = sphere.sample(directionOnMap(at));
      RC_ASSERT(std::isfinite(round.height + round.normal.x + round.normal.y + round.normal.z));
    }
  }
}

TEST(LayerSettings, AreReadFromTablesAndFromAssignments) {
  const Scene read = parseScene(R"(format = 1
[[layers]]
shape = "volcano"
center = [0.1, -0.2]
[[layers]]
type = "path"
points = [[0, 0], [0.5, -0.25]]
noise.octaves = 3
)");
  EXPECT_EQ(read.surface.layers.at(0).center, glm::dvec2(0.1, -0.2));
  EXPECT_EQ(read.surface.layers.at(1).noise.octaves, 3);
  EXPECT_EQ(toToml(read), toToml(sceneWith({"layers.0.shape=volcano", "layers.0.center=.1,-.2",
                                            "layers.1.type=path", "layers.1.points=[0,0],[.5,-.25]",
                                            "layers.1.noise.octaves=3"})));
  EXPECT_EQ(staleBetween(read, Scene()) & stale::terrain, stale::terrain);
}

TEST(LayerSettings, ErrorsNameTheLineAndTheCause) {
  for (const auto& [line, cause] : {std::pair("hieght = 1", "layers.0.height"),
                                    {"shape = \"vulcano\"", "volcano"},
                                    {"center = [1, 2, 3]", "two numbers"},
                                    {"points = [1, 2]", "points, as in"},
                                    {"size = 0", "0.001"},
                                    {"height = nan", "nan"},
                                    {"curve = [[0, 2]]", "0 to 1"}}) {
    const std::string message = messageOf<InputError>(
        [text = line] { parseScene(std::string("format = 1\n[[layers]]\n") + text); });
    EXPECT_NE(message.find("line 3"), std::string::npos) << message;
    EXPECT_NE(message.find(cause), std::string::npos) << message;
  }
  EXPECT_NE(messageOf([] { sceneWith({"layers.32.size=1"}); }).find("at most 32"),
            std::string::npos);
}

TEST(LayerSettings, LikelyMistakesGetAWarning) {
  for (const auto& [assignment, advice] : {std::pair("layers.0.file=a.png", "type to image"),
                                           {"layers.0.height=500", "give 0.5"},
                                           {"layers.0.center=200,300", "outside the square"},
                                           {"layers.0.type=path", "two points"},
                                           {"layers.0.shape=flat", "replace"}}) {
    const Warnings warnings = doubtLayers(sceneWith({assignment}));
    ASSERT_EQ(warnings.size(), 1) << assignment;
    EXPECT_NE(warnings[0].find(advice), std::string::npos) << warnings[0];
  }
  for (const Preset& preset : allPresets()) {
    EXPECT_EQ(doubtLayers(preset.scene()), Warnings()) << preset.name;
  }
}

TEST(LayerFiles, AreNamedFromTheScenesFolderAndMoveWithIt) {
  const TempFolder folder;
  create_directories(folder.path() / "old/scenes");
  Scene scene = sceneWith({"layers.0.type=image"});
  scene.surface.layers[0].file = folder / "old/maps/a.tif";
  saveScene(scene, folder / "old/scenes/s.toml");
  EXPECT_NE(contentsOf(folder / "old/scenes/s.toml").find("file = \"../maps/a.tif\""),
            std::string::npos);
  rename(folder.path() / "old", folder.path() / "new");
  EXPECT_EQ(loadScene(folder / "new/scenes/s.toml").surface.layers.at(0).file,
            weakly_canonical(folder.path() / "new/maps/a.tif"));
  EXPECT_EQ(withoutFolders(scene).surface.layers[0].file, "a.tif");
}

TEST(LayerFiles, ATerrainIsBuiltAgainOnlyWhenItsFileChanges) {
  Random random(1);
  SharedHeightFile file;
  TerrainBuilder terrains([&](const Path&, Encoding, const Progress&) {
    return file ? file : throw InputError("it is gone.");
  });
  const Scene scene =
      sceneWith({"layers.0.type=image", "layers.0.file=a.png", "layers.0.checksum=old"});
  EXPECT_EQ(messageOf<InputError>([&] { terrains.build(scene); }), "layers.0: it is gone.");
  const SharedTerrain without = terrains.buildLeniently(scene);
  EXPECT_FALSE(without->field.hasLayers());
  file = std::make_shared<HeightFile>(HeightFile{.image = random.anyImage(), .checksum = "new"});
  const SharedTerrain with = terrains.build(scene);
  EXPECT_TRUE(with->field.hasLayers() && partsDiffer(with, without));
  EXPECT_EQ(terrains.build(scene), with);
  EXPECT_NE(doubtFiles(scene, *with).at(0).find("a.png has changed"), std::string::npos);
}

} // namespace
} // namespace curlscape::test
