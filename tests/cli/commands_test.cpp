#include "cli/program.h"

namespace curlscape::test {
namespace {

using Commands = Program;

TEST_F(Commands, BadInputExitsWith2AndNamesTheCause) {
  folder.write("broken.toml", "format = 1\n[noise\n");
  fails({"scene", "--set", "noise.octavs=3"}, 2, {"Did you mean", "noise.octaves"});
  fails({"scene", "--set", "noise.octaves=many"}, 2, {"noise.octaves", "many"});
  fails({"scene", "--set", "surface.resolution=5000"}, 2, {"4096"});
  fails({"scene", "missing.toml"}, 2, {"missing.toml", "No such file"});
  fails({"scene", "broken.toml"}, 2, {"broken.toml", "line 2"});
  fails({"scene", "alpz"}, 2, {"Did you mean", "alps"});
  fails({"scene", "--set", "noise.type=%s%n{}"}, 2, {"%s%n{}"});
  fails({"render", "-o", "a.png", "--size", "20000x10"}, 2, {"16384"});
  fails({"render", "-o", "a.png", "--time", "4000"}, 2, {"3600"});
  fails({"render", "-o", "a.bmp"}, 2, {".png", ".jpg"});
  fails({"export", "height", "-o", "a.bmp"}, 2, {".png", ".r16", ".exr"});
  fails({"export", "height", "-o", "a.raw", "--for", "unity", "--size", "1000"}, 2,
        {"513", "1025"});
  fails({"export", "height", "-o", "a.png", "--for", "unreal", "--size", "1025"}, 2,
        {"1009", "2017"});
}

TEST_F(Commands, OtherFailuresExitWith1) {
  fails({"render", "-o", "no/folder/a.png"}, 1, {"no/folder/a.png"});
  fails({}, 1, {"no display", "curlscape render"});
  expectFailure(run(command({"render", "-o", "a.png"}, {"MESA_GL_VERSION_OVERRIDE=2.1"})), 1,
                {"OpenGL 3.3"});
  EXPECT_EQ(folder.names(), Words{"lopsided.toml"});
}

TEST_F(Commands, AssignmentsApplyInOrderAfterTheScene) {
  const std::string toml =
      succeeds({"scene", "--set", "noise.seed=41", "alps", "--set", "noise.seed=42"});
  EXPECT_NE(toml.find("seed = 42"), std::string::npos);
  EXPECT_NE(toml.find("title = \"Alps\""), std::string::npos);
  EXPECT_EQ(succeeds({"scene", folder.write("again.toml", toml)}), toml);
}

TEST_F(Commands, SampleGivesSlopesThatMatchItsHeights) {
  const auto height = [&](double x, double z) { return sample({"surface", lopsided}, {x, z})[0]; };
  const std::vector<double> here = sample({"surface", lopsided}, {0.2, -0.1});
  EXPECT_NEAR(here[1], (height(0.2001, -0.1) - height(0.1999, -0.1)) / 2e-4, 5e-3);
  EXPECT_NEAR(here[2], (height(0.2, -0.0999) - height(0.2, -0.1001)) / 2e-4, 5e-3);
}

TEST_F(Commands, SampleTakesWhatASpreadsheetSaves) {
  const std::string wanted = succeeds({"sample", "noise"}, "0.1,0.2,0.3\n1,-2,3.5\n");
  EXPECT_TRUE(wanted.starts_with("x,y,z,value,dx,dy,dz\n"));
  for (const char* input : {"\xEF\xBB\xBFx;y;z\r\n0,1;0,2;0,3\r\n;;\r\n\r\n1;-2;3,5\r\n",
                            "\"x\",\"y\",\"z\"\n\"0.1\",\"0.2\",\"0.3\"\n1,-2,3.5",
                            "0.1\t0.2\t0.3\n  1  -2  3.5\n", "z,y,x\n0.3,0.2,0.1\n3.5,-2,1\n"}) {
    EXPECT_EQ(succeeds({"sample", "noise"}, input), wanted) << input;
  }
  expectFailure(run(command({"sample", "noise"}), "1,2,3\n1,2\n"), 2, {"line 2"});
  expectFailure(run(command({"sample", "noise"}), "# note\n1,2,3\n#N/A,2,3\n"), 2,
                {"line 3", "#N/A"});
}

TEST_F(Commands, OutputIgnoresAGermanLocale) {
  outputOf({"localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"});
  const Words german = {"LOCPATH=" + folder.path().string(), "LC_ALL=de_DE.UTF-8"};
  ASSERT_EQ(outputOf(Words{"env"} + german + Words{"printf", "%.1f", "2"}), "2,0");
  const std::pair<std::string, std::string> exports[] = {
      {"mesh", "a.obj"}, {"field", "a.fga"}, {"particles", "a.csv"}, {"height", "a.r16"}};
  for (const auto& [product, name] : exports) {
    const Words words = {"export", product, lopsided, "-o", name, "--time", "0.1"};
    const std::string text = folder / (product == "height" ? name + ".json" : name);
    const std::string report = succeeds(words);
    const std::string plain = contentsOf(text);
    EXPECT_EQ(outputOf(command(words, german)), report);
    EXPECT_EQ(contentsOf(text), plain) << name;
  }
  EXPECT_EQ(outputOf(command({"scene", "alps"}, german)), succeeds({"scene", "alps"}));
}

TEST_F(Commands, TheSettingsPageIsCurrent) {
  EXPECT_EQ(succeeds({"settings", "--markdown"}),
            contentsOf(CURLSCAPE_SOURCE_DIR "/docs/settings.md"))
      << "Run: build/curlscape settings --markdown > docs/settings.md";
}

TEST_F(Commands, TakeTheFormsThatPeopleGuess) {
  EXPECT_EQ(succeeds({"help"}), succeeds({"--help"}));
  EXPECT_EQ(succeeds({"help", "export"}), succeeds({"export", "--help"}));
  EXPECT_EQ(succeeds({"scene", "--seed", "-7", "--set", "noise.scale=2"}),
            succeeds({"scene", "--set", "noise.seed=-7", "--set", "flow.noise.seed=-7", "--set",
                      "noise.scale=2,2,2"}));
  EXPECT_EQ(succeeds({"export", "height", "-o", "h.raw", "--for", "unity", "--size", "33x33",
                      "--meters", "50"}),
            succeeds({"export", "height", "-o", "h.raw", "--for", "unity", "--size", "33",
                      "--metres", "50"}));
  succeeds({"render", lopsided, "-o", "a.png", "--size", "24"});
  EXPECT_EQ(outputOf({"identify", "-format", "%wx%h", folder / "a.png"}), "24x24");
  succeeds({"scene", "alps", "-o", "alps.toml"});
  EXPECT_EQ(contentsOf(folder / "alps.toml"), succeeds({"scene", "alps", "-o", "-"}));
  fails({"export", "field", "-o", "f.vf", "--size", "8x9"}, 2, {"unequal", "maps"});
  fails({"export", "height", "-o", "h.png", "--size", "big"}, 2, {"--size", "big"});
  fails({"scene", "--seed", "1.5"}, 2, {"--seed", "whole"});
}

TEST_F(Commands, TextGoesToStandardOutputAlone) {
  const std::pair<std::string, std::string> exports[] = {
      {"mesh", "a.obj"}, {"field", "a.fga"}, {"particles", "a.csv"}};
  for (const auto& [product, name] : exports) {
    succeeds({"export", product, lopsided, "--time", "0.1", "-o", name});
    EXPECT_TRUE(succeeds({"export", product, lopsided, "--time", "0.1", "-o", "-"}) ==
                contentsOf(folder / name))
        << name;
  }
  fails({"export", "height", "-o", "-"}, 2, {"no text format", ".png"});
}

TEST_F(Commands, SampleStreamsAndRefusesEndlessRubbish) {
  const auto piped = [&](const std::string& line) {
    return run({"bash", "-c", line, programUnderTest(CURLSCAPE_PROGRAM)});
  };
  EXPECT_EQ(rowsOf(piped(R"(yes 0.1,0.2 | "$0" sample surface | head -3)").out).size(), 2);
  expectFailure(piped(R"(tr '\0' 1 </dev/zero | "$0" sample surface)"), 2, {"line 1", "64 KiB"});
  expectFailure(piped(R"(yes | "$0" sample surface)"), 2, {"line 1"});
}

TEST_F(Commands, SampleKeepsTheDigitsOfAFarPoint) {
  const auto rows =
      rowsOf(succeeds({"sample", "flow"}, "1e6,0.3,0.1\n1000000.02,0.3,0.1\n123456789.25,0,0"));
  EXPECT_GT(std::abs(rows.at(0)[4] - rows.at(1)[4]), 1e-3);
  EXPECT_EQ(rows.at(2)[0], 123456789.25);
}

TEST_F(Commands, AGuessedEncodingGetsAWarning) {
  const Outcome outcome =
      run(command({"scene", folder.write("old.toml", "about.title = '\xB8\xDF\xC9\xBD'")}));
  EXPECT_EQ(outcome.code, 0);
  EXPECT_NE(outcome.err.find("warning"), std::string::npos);
}

TEST_F(Commands, TakeAnyLettersInAPathAndOverwrite) {
  std::filesystem::create_directory(folder / "Gelände 山");
  folder.write("Gelände 山/höhe.r16", "old");
  succeeds({"scene", "alps", "-o", "Gelände 山/山.toml"});
  const std::string report = succeeds(
      {"export", "height", "Gelände 山/山.toml", "--size", "9", "-o", "Gelände 山/höhe.r16"});
  EXPECT_TRUE(report.starts_with("Wrote Gelände 山/höhe.r16: 9×9 samples.\n")) << report;
  EXPECT_EQ(contentsOf(folder / "Gelände 山/höhe.r16").size(), 2 * 9 * 9);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder / "Gelände 山"), {}), 3);
  succeeds({"export", "colors", "--size", "9", "--tiles", "1", "-o", "Gelände 山/é.png"});
  succeeds({"render", lopsided, "--size", "9", "--frames", "1", "-o", "Gelände 山/é.png"});
  for (const char* name : {"Gelände 山/é_0_0.png", "Gelände 山/é_0000.png"}) {
    EXPECT_TRUE(std::filesystem::exists(folder / name)) << name;
  }
  fails({"scene", "Gelände 山"}, 2, {"Gelände 山", "cannot join"});
}

TEST_F(Commands, SampleReadsItsInputAsBytes) {
  using namespace std::string_literals;
  // In text mode, Windows would end the input at the 0x1A of this UTF-16 title.
  EXPECT_EQ(succeeds({"sample", "surface"}, "\xFF\xFE\x1A\x04\r\0\n\0"
                                            "1\0,\0"
                                            "2\0"s),
            succeeds({"sample", "surface"}, "1,2"));
}

TEST_F(Commands, SamplePrintsAsPrintfDoesAndKeepsNearAndFarPointsInOrder) {
  std::string points;
  for (int i = 0; i < 3000; ++i) {
    std::array<char, 80> line{};
    std::snprintf(line.data(), line.size(), "%.15g,%.3g\n", std::sin(i) * std::pow(10, i % 15 - 6),
                  std::cos(i));
    points += line.data();
  }
  const std::string printed = succeeds({"sample", "surface", lopsided}, points);
  const auto rows = rowsOf(printed);
  std::string expected = "x,z,height,dx,dz\n";
  std::istringstream lines(points);
  for (const std::vector<double>& row : rows) {
    std::string point;
    std::getline(lines, point);
    std::array<char, 80> rest{};
    std::snprintf(rest.data(), rest.size(), ",%.9g,%.9g,%.9g\n", static_cast<float>(row[2]),
                  static_cast<float>(row[3]), static_cast<float>(row[4]));
    expected += point + rest.data();
  }
  EXPECT_TRUE(printed == expected);
  for (const int i : {1, 8, 2990, 2992}) {
    EXPECT_NEAR(sample({"surface", lopsided}, {rows[i][0], rows[i][1]})[0], rows[i][2], 1e-6);
  }
}

} // namespace
} // namespace curlscape::test
