#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/model/lesson.h"
#include "curlscape/viewer/model/setting_search.h"

namespace curlscape::viewer {
namespace {

std::vector<std::string> keysFoundBy(std::string_view words, View view = View::Surface) {
  std::vector<std::string> keys;
  for (const SearchHit& hit : searchSettings(words, view)) {
    for (const Setting* row : hit.rows) {
      keys.push_back(row->key);
    }
  }
  return keys;
}

TEST(SettingSearch, FindsEverySettingByItsLabelAndItsKey) {
  for (const Setting& setting : sceneSettings()) {
    if (setting.section != Section::None && setting.items.empty()) {
      EXPECT_EQ(std::ranges::count(keysFoundBy(setting.label), setting.key), 1) << setting.key;
      EXPECT_EQ(std::ranges::count(keysFoundBy(setting.key), setting.key), 1) << setting.key;
    }
  }
}

TEST(SettingSearch, TakesEitherSpellingThenTheHelpAndPutsThisViewFirst) {
  EXPECT_EQ(keysFoundBy("Rock COLOUR").front(), "surface.rock_color");
  EXPECT_EQ(keysFoundBy("resist"), std::vector<std::string>{"layers.0.resistance"});
  EXPECT_EQ(keysFoundBy("halo"), std::vector<std::string>{"display.glow"});
  EXPECT_EQ(keysFoundBy("octaves", View::Flow).front(), "flow.noise.octaves");
  EXPECT_TRUE(keysFoundBy("%s{}").empty());
}

TEST(InspectorLayout, LookAndAMaterialShowFewControlsAtFirst) {
  const Tab& look =
      *std::ranges::find(tabsOf(View::Surface), std::string_view("Look"), &Tab::title);
  for (const SurfaceShape shape : {SurfaceShape::Square, SurfaceShape::Sphere}) {
    Scene scene;
    scene.surface.shape = shape;
    std::size_t rows = 0;
    for (const Panel& panel : look.panels) {
      rows += showsPanel(panel, scene) ? panel.rows.size() : 0;
    }
    EXPECT_LE(rows, 12);
    EXPECT_LE(std::ranges::count_if(settingNamed("materials").items[0],
                                    [&](const Setting& row) { return isShownFirst(row, scene); }),
              8);
  }
  EXPECT_EQ(look.panels[0].rows[0]->key, "light.azimuth");
}

TEST(Note, GoesWithTheViewThatItWasWrittenFor) {
  const Scene alps = loadScene("alps");
  Scene scene = alps;
  EXPECT_TRUE(noteSuitsView(scene, alps));
  scene.view = View::Flow;
  EXPECT_FALSE(noteSuitsView(scene, alps));
  EXPECT_FALSE(noteSuitsView(scene, scene)) << "even if it was saved like that";
  scene.about.note = "My own.";
  EXPECT_TRUE(noteSuitsView(scene, alps));
}

} // namespace
} // namespace curlscape::viewer
