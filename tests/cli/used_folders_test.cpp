#include <csignal>

#include "cli/maps.h"
#include "support/waiting.h"

namespace curlscape::test {
namespace {

using UsedFolders = Maps;

TEST_F(UsedFolders, AnExportNeverOverwritesItsOwnScene) {
  const std::string text = "# Mine.\n" + contentsOf(lopsided);
  folder.write("scene.toml", text);
  succeeds({"export", "all", "scene.toml", "-o", ".", "--size", "33", "--seed", "4"});
  EXPECT_EQ(contentsOf(folder / "scene.toml"), text);
  EXPECT_EQ(succeeds({"scene", "exported-scene.toml"}),
            succeeds({"scene", "scene.toml", "--seed", "4"}));

  succeeds({"export", "all", lopsided, "-o", ".", "--size", "33"});
  EXPECT_EQ(contentsOf(folder / "scene.toml"), text);
  for (int again = 0; again < 2; ++again) {
    succeeds({"export", "all", lopsided, "-o", "out", "--size", "33"});
    EXPECT_FALSE(std::filesystem::exists(folder / "out/exported-scene.toml"));
  }

  succeeds({"render", lopsided, "-o", "shot.png", "--size", "16"});
  fails({"export", "height", "shot.png", "-o", "./shot.png"}, 2, {"shot.png", "another name"});
}

TEST_F(UsedFolders, WhatAnEarlierExportLeftIsNamedAndKept) {
  const Words all{"all", lopsided, "-o", "out", "--size", "33", "--set", "materials=[{}]"};
  EXPECT_EQ(
      warningsOf(all + Words{"--set", "display.water=true", "--set", "materials=[{},{},{},{},{}]"}),
      "");
  folder.write("out/notes.png", "");
  EXPECT_NE(warningsOf(all).find(": masks-2.png, water-level.exr, water.png. "), std::string::npos);
  EXPECT_TRUE(std::filesystem::exists(folder / "out/water.png"));

  const Words masks{"masks", lopsided, "-o", "m.png", "--size", "33", "--for", "unreal", "--set"};
  succeeds(Words{"export"} + masks + Words{"materials.0.name=Ice"});
  EXPECT_NE(warningsOf(masks + Words{"materials.0.name=Sand"}).find("m-ice.png"),
            std::string::npos);
  write("height", "t.png", {"--tiles", "3"});
  EXPECT_NE(warningsOf({"height", lopsided, "-o", "t.png", "--size", "33", "--tiles", "2"})
                .find("t_0_2.png"),
            std::string::npos);
}

TEST_F(UsedFolders, TheTemporariesOfAKilledExportGoAndThoseOfALivingOneStay) {
  const auto temporaries = [&] {
    return std::ranges::count_if(folder.names(),
                                 [](const std::string& name) { return name.ends_with(".tmp"); });
  };
  Process slow(command({"export", "normals", "alps", "-o", "big.png", "--size", "16385"}));
  ASSERT_TRUE(eventually([&] {
    return std::ranges::any_of(folder.names(), [&](const std::string& name) {
      return name.ends_with(".tmp") && !contentsOf(folder / name).empty();
    });
  }));
  folder.write(".curlscape-2000000000-0-another.tmp", "from another machine");
  write("height", "a.png");
  EXPECT_EQ(temporaries(), 2);
  slow.stop(SIGKILL);
  write("height", "a.png");
  EXPECT_EQ(temporaries(), 1);
}

} // namespace
} // namespace curlscape::test
