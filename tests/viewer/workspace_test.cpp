#include "curlscape/viewer/model/workspace.h"

#include <algorithm>
#include <optional>
#include <set>

#include <gtest/gtest.h>

#include "curlscape/scene/scene_file.h"
#include "curlscape/viewer/model/inspector_layout.h"
#include "curlscape/viewer/model/lesson.h"
#include "support/temp_folder.h"

namespace curlscape::viewer {
namespace {

class Work : public testing::Test {
protected:
  [[nodiscard]] Workspace open(const std::string& name = {}) const {
    const std::vector<Path> source(name.empty() ? 0 : 1, name);
    return {source, folder / "state"};
  }

  static int seedSetAside(const Workspace& workspace) {
    const std::filesystem::directory_iterator files(workspace.state.unsavedFolder());
    return loadScene(files->path()).noise.seed;
  }

  void editElsewhere(Workspace& workspace, const std::string& text) const {
    folder.write("a\n%b.toml", text);
    EXPECT_FALSE(workspace.followFile()) << "it may still be half written";
    EXPECT_TRUE(workspace.followFile());
    EXPECT_FALSE(workspace.followFile());
  }

  test::TempFolder folder;
  std::string file = folder.write("a\n%b.toml", "noise.seed = 1");
};

TEST_F(Work, TheFirstRunOpensTheMeshWithItsFlow) {
  EXPECT_TRUE(open().document.scene() == loadScene("trade-winds"));
}

TEST_F(Work, UnsavedChangesComeBackWithTheirFile) {
  Workspace first = open(file);
  first.document.scene().noise.seed = 2;
  ASSERT_TRUE(first.keep());
  const Workspace second = open();
  EXPECT_EQ(second.document.scene().noise.seed, 2);
  EXPECT_EQ(second.document.file(), file);
  EXPECT_TRUE(second.document.isUnsaved());
}

TEST_F(Work, StartingWithAnotherSceneSetsUnsavedWorkAside) {
  Workspace first = open("alps");
  first.document.scene().noise.seed = 77;
  first.keep();
  Workspace second = open("dunes");
  second.keep();
  EXPECT_EQ(seedSetAside(second), 77);
  EXPECT_EQ(second.notices.all().size(), 1);
}

TEST_F(Work, UndoTakesBackAnOpenButNotASave) {
  Workspace workspace = open(file);
  Document& document = workspace.document;
  document.scene().noise.seed = 5;
  workspace.replaceWith(Document(Path("alps")));
  EXPECT_EQ(document.file(), "");
  EXPECT_EQ(seedSetAside(workspace), 5);
  document.undo();
  EXPECT_EQ(document.file(), file);
  document.saveAs(folder / "b.toml");
  document.undo();
  EXPECT_EQ(document.scene().noise.seed, 1);
  EXPECT_EQ(document.file(), folder / "b.toml");
  EXPECT_TRUE(document.isUnsaved());
}

TEST_F(Work, ABrokenEditKeepsTheLastGoodScene) {
  Workspace workspace = open(file);
  editElsewhere(workspace, "noise.seed = oops");
  EXPECT_EQ(workspace.document.scene().noise.seed, 1);
  EXPECT_NE(workspace.notices.all().at(0).text.find("line 1"), std::string::npos);
  editElsewhere(workspace, "noise.seed = 22");
  EXPECT_EQ(workspace.document.scene().noise.seed, 22);
  EXPECT_EQ(workspace.notices.all().at(0).kind, Notices::Kind::News);
}

TEST_F(Work, AStateFolderThatCannotBeWrittenIsReportedOnce) {
  folder.write("state", "a file is in the way");
  Workspace workspace = open(file);
  EXPECT_FALSE(workspace.keep());
  EXPECT_FALSE(workspace.keep());
  EXPECT_EQ(workspace.notices.all().size(), 1);
  workspace.document.scene().noise.seed = 9;
  EXPECT_ANY_THROW(workspace.replaceWith(Document(Path("alps"))));
  EXPECT_EQ(workspace.document.scene().noise.seed, 9);
}

TEST(Inspector, ReachesEverySetting) {
  // These two have controls of their own, in the toolbar and the list of materials.
  std::set<const Setting*> shown = {&settingNamed("view"), &settingNamed("display.mask")};
  for (const View view : {View::Surface, View::Flow, View::Texture}) {
    for (const Tab& tab : tabsOf(view)) {
      for (const Panel& panel : tab.panels) {
        shown.insert(panel.rows.begin(), panel.rows.end());
        shown.insert(panel.more.begin(), panel.more.end());
      }
    }
  }
  for (const Setting& setting : allSettings()) {
    EXPECT_TRUE(shown.contains(&setting)) << setting.key;
    EXPECT_FALSE(setting.help.empty()) << setting.key;
  }
}

TEST_F(Work, LookingRoundIsNoStepAndKeepsRedo) {
  Document document{Path("alps")};
  const double strength = std::exchange(document.scene().surface.strength, 0.5);
  document.commit();
  document.scene().camera.surface.yaw = 1;
  document.commit();
  document.undo();
  EXPECT_EQ(document.scene().surface.strength, strength);
  EXPECT_FALSE(document.canUndo());
  document.scene().camera.surface.distance = 9;
  document.scene().view = View::Texture;
  document.commit();
  document.redo();
  EXPECT_EQ(document.scene().surface.strength, 0.5);
  EXPECT_EQ(document.scene().camera.surface.yaw, 1);
  EXPECT_EQ(document.scene().view, View::Texture);

  document.replaceWith(Document(Path("embers")));
  document.undo();
  EXPECT_EQ(document.scene().camera.surface.distance, 9)
      << "another scene comes back as it was left";
}

TEST_F(Work, TheOpenedSceneOutlastsASaveAndARestart) {
  Workspace first = open("alps");
  first.document.scene().surface.strength = 0.5;
  first.keep();
  Workspace second = open();
  EXPECT_EQ(second.document.scene().surface.strength, 0.5);
  second.document.saveAs(folder / "b.toml");
  EXPECT_TRUE(second.document.opened() == loadScene("alps"));
}

TEST_F(Work, ATriedLessonLeavesNoFileButWorkOnOneDoes) {
  Workspace first = open("sinks");
  first.document.scene().surfaceFlow.mode = SurfaceFlowMode::Curl;
  first.document.scene().noise.frequency = 5;
  first.replaceWith(Document(Path("octaves")));
  first.document.scene().noise.octaves = 1;
  first.keep();
  EXPECT_EQ(open().document.scene().noise.octaves, 1);
  Workspace second = open("fades");
  second.keep();
  EXPECT_TRUE(second.state.scenesSetAside().empty());
  second.document.scene().surface.coloring = {{0, rgb(0x123456)}};
  second.replaceWith(Document(Path("alps")));
  EXPECT_EQ(second.state.scenesSetAside().size(), 1);
}

TEST_F(Work, ScenesSetAsideAreListedOnceAndNewestFirst) {
  const StateFolder state(folder / "state");
  const Path older = state.setAside("noise.seed = 1");
  const Path newer = state.setAside("noise.seed = 2");
  last_write_time(older, last_write_time(newer) - std::chrono::hours(1));
  EXPECT_EQ(state.scenesSetAside().at(0).file, newer);
  EXPECT_EQ(state.setAside("noise.seed = 1"), older);
  EXPECT_EQ(state.scenesSetAside().at(0).file, older);
  EXPECT_EQ(state.scenesSetAside().size(), 2);
}

TEST(Notices, AnErrorReplacesTheLastAndFadesButAFailureWaits) {
  Notices notices;
  notices.add(Notices::Kind::Failure, "cannot write it");
  notices.fail("First");
  notices.fail("Second");
  ASSERT_EQ(notices.all().size(), 2);
  EXPECT_TRUE(notices.dropExpired(Clock::now() + std::chrono::minutes(1)));
  ASSERT_EQ(notices.all().size(), 1);
  EXPECT_EQ(notices.all()[0].text, "Cannot write it");
}

TEST(Inspector, ShowsTheControlsOfEveryLessonInItsView) {
  for (const Preset& lesson : theTour()) {
    ASSERT_FALSE(lesson.controls.empty()) << lesson.name;
    for (const std::string_view key : lesson.controls) {
      long shown = 0;
      for (const Tab& tab : tabsOf(lesson.scene().view)) {
        for (const Panel& panel : tab.panels) {
          shown += std::ranges::count(panel.rows, &settingNamed(key)) +
                   std::ranges::count(panel.more, &settingNamed(key));
        }
      }
      EXPECT_EQ(shown, key == "gizmos.normals" ? 2 : 1) << lesson.name << " " << key;
    }
    const Setting& main = settingNamed(lesson.controls[0]);
    EXPECT_TRUE(main.appliesTo(lesson.scene())) << lesson.name;
  }
}

} // namespace
} // namespace curlscape::viewer
