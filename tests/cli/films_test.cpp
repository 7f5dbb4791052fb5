#include <csignal>

#include "cli/program.h"
#include "support/image.h"
#include "support/waiting.h"

namespace curlscape::test {

namespace {

class Films : public Program {
protected:
  Words render{"render",
               folder.write("loop.toml", R"(format = 1
    view = "flow"
    flow = { loop = 0.8, lifetime = 2, particles = 1500, size = 0.03, strength = 0.3, morph_speed = 0.4 }
    texture = { loop = 2, morph_speed = 0.3, resolution = 32 })"),
               "--size",
               "65x48",
               "--supersample",
               "1"};

  Image stillAt(const std::string& time, const Words& more = {}) const {
    succeeds(render + Words{"-o", "still.png", "--time", time} + more);
    return Image(folder / "still.png");
  }
};

TEST_F(Films, AFlowAndATextureRepeatAfterTheirLoop) {
  EXPECT_LT(stillAt("0").distanceTo(stillAt("0.8")), 2e-4);
  EXPECT_GT(stillAt("0").distanceTo(stillAt("0.4")), 0.01);
  for (const char* seamless : {"noise.seamless=false", "noise.seamless=true"}) {
    const Words texture{"--set", "view=texture", "--set", seamless};
    EXPECT_EQ(stillAt("0.5", texture).distanceTo(stillAt("4.5", texture)), 0);
    EXPECT_LT(stillAt("1.999", texture).distanceTo(stillAt("0", texture)), 0.005);
    EXPECT_GT(stillAt("0.5", texture).distanceTo(stillAt("0", texture)), 0.02);
  }
}

TEST_F(Films, WebpAndGifHoldOneLoopInOrderAndInTime) {
  const Image third = stillAt("0.4");
  const Image second = stillAt("0.2");
  for (const std::string name : {"a.webp", "a.gif"}) {
    succeeds(render + Words{"--output=" + name, "--frames", "4"});
    outputOf({"convert", folder / name, "-coalesce", folder / "f%d.png"});
    EXPECT_EQ(outputOf({"identify", "-format", "%T ", folder / name}), "20 20 20 20 ");
    EXPECT_LT(Image(folder / "f2.png").distanceTo(third),
              0.5 * Image(folder / "f2.png").distanceTo(second))
        << name;
  }
}

TEST_F(Films, FfmpegGetsOneLoopInOrderAndInTime) {
  const std::string name = "-a;b.mp4";
  succeeds(render + Words{"--output=" + name, "--frames", "4"});
  outputOf({"ffmpeg", "-y", "-i", folder / name, "-vf", "format=rgb24,crop=65:48:0:0",
            "-start_number", "0", folder / "f%d.png"});
  EXPECT_EQ(outputOf({"ffprobe", "-v", "error", "-show_entries", "stream=duration,nb_frames", "-of",
                      "csv=p=0", folder / name}),
            "0.800000,4\n");
  const Image third(folder / "f2.png");
  EXPECT_LT(third.distanceTo(stillAt("0.4")), 0.5 * third.distanceTo(stillAt("0.2")));
}

TEST_F(Films, FfmpegsOwnErrorIsPassedOn) {
  const Words before = folder.names();
  const TempFolder tools;
  std::filesystem::permissions(tools.write("ffmpeg", "#!/bin/sh\necho no encoder >&2\nexit 3\n"),
                               std::filesystem::perms::owner_all);
  expectFailure(run(command(render + Words{"-o", "a.mp4"}, {"PATH=" + tools.path().string()})), 1,
                {"code 3", "no encoder"});
  EXPECT_EQ(folder.names(), before);
}

TEST_F(Films, FfmpegIsNamedWhenItIsMissing) {
  const Words before = folder.names();
  const TempFolder tools;
  expectFailure(run(command(render + Words{"-o", "a.mp4"}, {"PATH=" + tools.path().string()})), 1,
                {"ffmpeg", "PATH", ".webp"});
  EXPECT_EQ(folder.names(), before);
}

TEST_F(Films, ASheetRunsByRowsAndItsCellsEndClear) {
  succeeds(render + Words{"-o", "s.png", "--sheet", "2x2"});
  const Image sheet(folder / "s.png");
  const Image third = stillAt("0.4", {"--transparent"});
  ASSERT_EQ(sheet.width, 130);
  for (int column = 0; column < 65; ++column) {
    EXPECT_EQ(sheet.at(column, 48)[3], 0);
    EXPECT_TRUE(column < 5 || column >= 60 || third.at(column, 24)[3] == 0 ||
                sheet.at(column, 72) == third.at(column, 24));
  }
  EXPECT_EQ(sheet.share([](const Image::Pixel& p) { return p[0] + p[1] + p[2] == 0; }), 0)
      << "black would fringe";
}

TEST_F(Films, WhatCannotBeMadeIsRefusedAndLeavesNothing) {
  const Words before = folder.names();
  fails({"render", "-o", "a.gif"}, 2, {"--frames", "flow.loop"});
  fails(render + Words{"-o", "a.gif", "--fps", "60"}, 2, {"50"});
  fails(render + Words{"-o", "a.mp4", "--transparent"}, 2, {".webp"});
  fails(render + Words{"-o", "a.avi", "--frames", "2"}, 2, {".mp4"});
  fails(render + Words{"-o", "a.png", "--sheet", "2x2", "--frames", "5"}, 2, {"no room"});
  fails(render + Words{"-o", "a.png", "--sheet", "300x1"}, 2, {"16384"});
  EXPECT_EQ(folder.names(), before);
  EXPECT_NE(
      run(command(render + Words{"-o", "a.gif", "--frames", "3", "--fps", "10"})).err.find("jumps"),
      std::string::npos);
}

TEST_F(Films, TheShaderCommandPicksItsLanguageAndNamesWhatItLeavesOut) {
  EXPECT_NE(succeeds({"export", "shader", "-o", "-", "--for", "unity"}).find("CurlscapeFlow_float"),
            std::string::npos);
  EXPECT_NE(run(command({"export", "shader", "alps", "-o", "a.glsl"})).err.find("surface.gullies"),
            std::string::npos);
  EXPECT_NE(contentsOf(folder / "a.glsl").find("vec4 curlscape_noise(vec3 p) {"),
            std::string::npos);
  fails({"export", "shader", "baked-flow", "-o", "a.hlsl"}, 2, {"flow.derivatives"});
}

TEST_F(Films, AnMp4ThatFfmpegCouldNotFinishLeavesTheOldOne) {
  const Words film = render + Words{"-o", "a.mp4", "--frames", "4"};
  succeeds(film);
  const std::string old = contentsOf(folder / "a.mp4");
  const Words before = folder.names();
  for (const std::size_t most : {old.size() - 1, old.size() / 2}) {
    expectFailure(run(Words{"prlimit", "--fsize=" + std::to_string(most)} +
                      command(film, {"MESA_SHADER_CACHE_DISABLE=true"})),
                  1, {"ffmpeg"});
    EXPECT_TRUE(contentsOf(folder / "a.mp4") == old);
    EXPECT_EQ(folder.names(), before);
  }
  EXPECT_EQ(outputOf({"ffprobe", "-v", "error", "-show_entries", "stream=codec_name,color_space",
                      "-of", "csv=p=0", folder / "a.mp4"}),
            "h264,bt709\n");
}

TEST_F(Films, FfmpegInheritsNoFileOfOurs) {
  const TempFolder tools;
  std::filesystem::permissions(
      tools.write(
          "ffmpeg",
          "#!/bin/sh\n/bin/ls -l /proc/$$/fd 2>&- | /bin/grep -o '[.]curlscape-[^/]*[.]tmp' | "
          "/usr/bin/uniq | /usr/bin/wc -l >&2\nexit 3\n"),
      std::filesystem::perms::owner_all);
  // That one is the log of its messages.
  expectFailure(run(command(render + Words{"-o", "a.mp4"}, {"PATH=" + tools.path().string()})), 1,
                {"code 3: 1"});
}

TEST_F(Films, NumberedFramesSayWhichAreKeptAndWhichAreOld) {
  Process recording(command(render + Words{"-o", "f.png", "--frames", "100000", "--fps", "100"}));
  ASSERT_TRUE(eventually([&] { return std::filesystem::exists(folder / "f_0003.png"); }));
  const std::string said = recording.stop(SIGINT).err;
  const auto frames = std::ranges::count_if(
      folder.names(), [](const std::string& name) { return name.starts_with("f_"); });
  EXPECT_NE(said.find(". " + std::to_string(frames) + " of 100000 frames"), std::string::npos)
      << said;
  EXPECT_NE(run(command(render + Words{"-o", "f.png", "--frames", "2"}))
                .err.find("f_0002.png and any after it"),
            std::string::npos);
}

TEST_F(Films, ATextureFillsEachCellOfItsSheet) {
  succeeds(render +
           Words{"-o", "s.png", "--sheet", "2x2", "--size", "32", "--set", "view=texture"});
  EXPECT_EQ(Image(folder / "s.png").share([](const Image::Pixel& p) { return p[3] < 1; }), 0);
  succeeds({"export", "texture", render[1], "-o", "t.png"});
  outputOf({"convert", folder / "s.png", "-crop", "32x32+0+0", "+repage", folder / "cell.png"});
  EXPECT_LT(Image(folder / "cell.png").distanceTo(Image(folder / "t.png")), 0.01);
}

TEST_F(Films, ShadersTakeAPrefixAndUnrealsExtensions) {
  for (const std::string name : {"a.ush", "a.usf", "a.hlsl"}) {
    succeeds({"export", "shader", "-o", name, "--for", "unreal", "--prefix", "wind"});
    const std::string code = contentsOf(folder / name);
    EXPECT_NE(code.find("float3 wind_flow("), std::string::npos);
    EXPECT_NE(code.find("#ifndef WIND_INCLUDED"), std::string::npos);
  }
  for (const char* prefix : {"", "9lives", "a b", "a__b", "gl", "é", "a_"}) {
    fails({"export", "shader", "-o", "-", "--prefix", prefix}, 2, {"--prefix"});
  }
  fails({"export", "height", "-o", "h.png", "--prefix", "a"}, 2, {"--prefix", "shader"});
}

} // namespace

} // namespace curlscape::test
