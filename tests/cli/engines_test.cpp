#include "cli/maps.h"
#include "support/image.h"

namespace curlscape::test {
namespace {

using Engines = Maps;

TEST_F(Engines, UnitysMasksAreAPowerOfTwoAndSpanTheSameGround) {
  const Words rock{"--set", "materials=[{}, {min_slope=40, ragged=0}]"};
  write("all", "unity", rock + Words{"--for", "unity"});
  write("masks", "plain.png", rock + Words{"--size", "32"});
  EXPECT_EQ(number("unity/height.raw", "/width"), 33);
  EXPECT_EQ(Image(folder / "unity/masks.png").distanceTo(Image(folder / "plain.png")), 0);
  EXPECT_NE(
      warningsOf(Words{"masks", lopsided, "-o", "m.png", "--for", "unity", "--size", "40"} + rock)
          .find("power of 2"),
      std::string::npos);
}

TEST_F(Engines, MasksKeepTheLettersOfTheirNames) {
  write("masks", "m.png",
        {"--for", "unreal", "--set",
         R"(materials=[{name="雪"}, {name="Forêt"}, {name="山山山山山山山山山山山山山山"}])"});
  for (const char* name : {"m-雪.png", "m-forêt.png", "m-山山山山山山山山山山山山山.png"}) {
    EXPECT_TRUE(std::filesystem::exists(folder / name)) << name;
  }
}

TEST_F(Engines, ARawThatUnitySavedIsPointedOutAndFlipsBack) {
  write("height", "unity.raw", {"--for", "unity"});
  write("height", "north.r16");
  std::filesystem::remove(folder / "unity.raw.json");
  const Words again{"height", "unity.raw", "-o", "back.r16", "--size", "33"};
  EXPECT_NE(warningsOf(again).find("layers.0.flip"), std::string::npos);
  succeeds(Words{"export"} + again + Words{"--set", "layers.0.flip=true"});
  for (int i = 0; i < 33 * 33; i += 7) {
    ASSERT_NEAR(raw("back.r16").at(i), raw("north.r16").at(i), 2);
  }
}

TEST_F(Engines, GodotsStepsNameWhatItsImportersNeed) {
  write("all", "godot", {"--for", "godot", "--size", "32", "--tiles", "2"});
  for (const char* words : {"Destination Directory", "your own Terrain3D node"}) {
    EXPECT_NE(contentsOf(folder / "godot/import.txt").find(words), std::string::npos);
  }
  EXPECT_EQ(number("godot/height_1_0.exr", "/godot/import_position_x"), 32);
  EXPECT_EQ(number("godot/height_1_1.exr", "/godot/import_position_y"), 0);
  write("height", "big.r16",
        {"--for", "godot", "--size", "64", "--tiles", "256", "--tile", "0,255"});
  EXPECT_EQ(number("big_0_255.r16", "/godot/import_position_y"), -8192);
  EXPECT_EQ(number("big_0_255.r16", "/godot/region_size"), 512);
  EXPECT_NE(
      write("field", "f.png", {"--for", "godot", "--size", "6"})
          .find("Texture3D, Compress Mode to Lossless, and Slices to 3 Horizontal and 2 Vertical"),
      std::string::npos);
}

TEST_F(Engines, ALargeSeedIsListedAsAllowedAndSaysHowItIsKept) {
  EXPECT_NE(succeeds({"settings"}).find("-2147483648 to 4294967295"), std::string::npos);
  for (const Words& words :
       {Words{"--seed", "4294967295"},
        {folder.write("s.toml", "format = 1\n[[layers]]\nseed = 4294967295")}}) {
    EXPECT_NE(run(command(Words{"scene"} + words)).err.find("4294967295 is kept as -1,"),
              std::string::npos);
  }
}

} // namespace
} // namespace curlscape::test
