#include <gtest/gtest.h>
#include <sys/resource.h>

#include "curlscape/scene/scene_file.h"
#include "support/messages.h"
#include "support/temp_folder.h"

namespace curlscape::test {
namespace {

constexpr std::string_view clean =
    "format = 1\n[noise]\ntype = \"simplex\"\nfrequency = 3.0\noctaves = 4\nseamless = true\n";

std::string inUtf16(std::string_view ascii) {
  std::string wide = "\xFF\xFE";
  for (const char letter : ascii) {
    wide += {letter, '\0'};
  }
  return wide;
}

TEST(ParseScene, FilesAsPeopleSaveThemGiveTheSameScene) {
  const Scene wanted = parseScene(clean);
  ASSERT_EQ(wanted.noise.octaves, 4);
  const TempFolder folder;
  const std::string fromWindows = "format = 1\r\n[noise]\r\ntype = 'simplex'\r\nfrequency = "
                                  "3\r\noctaves = 4.0\r\nseamless = true";
  const std::string inCapitals =
      "Format = 1\n[NOISE]\nType = \"Simplex\"\nfrequency = 3\nOctaves = 4\nseamless = True\n";
  for (const std::string& bytes : {"\xEF\xBB\xBF" + std::string(clean), inUtf16(clean),
                                   "# caf\xE9\n" + std::string(clean), fromWindows, inCapitals}) {
    EXPECT_TRUE(loadScene(folder.write("my scène.toml", bytes)) == wanted) << bytes;
  }
}

void expectWords(const std::string& message, const std::vector<std::string>& words) {
  for (const std::string& word : words) {
    EXPECT_NE(message.find(word), std::string::npos) << "no '" << word << "' in: " << message;
  }
}

TEST(ParseScene, ARefusalNamesTheFileLineAndCause) {
  const std::pair<std::string, std::vector<std::string>> cases[] = {
      {"noise.octavs = 2", {"octavs", "Did you mean", "noise.octaves"}},
      {"noise.octaves = 17", {"noise.octaves", "17", "16"}},
      {"noise.octaves = 2.5", {"noise.octaves", "2.5"}},
      {"noise.octaves = 'many'", {"noise.octaves", "many"}},
      {"noise.frequency = nan", {"noise.frequency", "nan"}},
      {"noise.frequency = 2,5", {"decimal comma"}},
      {"noise.type = 'perln'", {"perln", "Did you mean", "perlin"}},
      {"noise.type = perlin", {"needs quotes"}},
      {"noise.offset = [1, 2]", {"noise.offset"}},
      {"surface.coloring = []", {"surface.coloring"}},
      {"format = 1", {"duplicate"}},
      {"FORMAT = 1", {"duplicate"}},
      {"[noise", {"not valid TOML"}}};
  for (const auto& each : cases) {
    const std::string message =
        messageOf<InputError>([&] { parseScene("format = 1\n" + each.first + "\n", "my.toml"); });
    expectWords(message, {"my.toml", "line 2"});
    expectWords(message, each.second);
  }
}

TEST(ParseScene, RefusesANewerFormatBeforeItsKeys) {
  expectWords(messageOf<InputError>([] { parseScene("future = 1\nformat = 2\n"); }),
              {"format 2", "newer"});
}

TEST(ParseScene, RefusesAHugeFile) {
  expectWords(messageOf<InputError>([] { parseScene(std::string(maxSceneBytes + 1, '#')); }),
              {"1 MiB"});
}

TEST(Assignment, TakesBareWordsAndLists) {
  Scene scene;
  for (const char* text :
       {"noise.type=voronoi-f1", "noise.offset=1,.5,-3", "light.color=#102030"}) {
    applyAssignment(scene, text);
  }
  EXPECT_EQ(scene.noise.type, NoiseType::VoronoiF1);
  EXPECT_EQ(scene.noise.offset, glm::dvec3(1, 0.5, -3));
  EXPECT_EQ(scene.light.color, rgb(0x102030));
}

TEST(Assignment, ARefusalChangesNothing) {
  Scene scene;
  EXPECT_THROW(applyAssignment(scene, "noise.offset=1,2,1e10"), InputError);
  EXPECT_TRUE(scene == Scene());
}

TEST(ParseScene, MendsPastedTextButNotItsStrings) {
  Scene wanted;
  wanted.noise.offset.x = -0.4;
  wanted.about.title = "a \u2212 b\u00A0c";
  const std::string body = "format\u00A0= 1\n[noise] # it's \u22121\n\u00A0\u00A0offset = "
                           "[\u22120.4, 0, 0]\n[about]\ntitle = ";
  for (const std::string& text :
       {body + "'a \u2212 b\u00A0c'", "My scene\n\n" + body + "\"a \u2212 b\u00A0c\"",
        "Try this:\n```toml\n" + body + "\u201Ca \u2212 b\u00A0c\u201D\n```\nHave fun!"}) {
    EXPECT_TRUE(parseScene(text) == wanted) << text;
  }
  expectWords(messageOf<InputError>([] { parseScene("```\nformat = 1\nnoise.seed 5\n```"); }),
              {"line 3"});
}

TEST(ParseScene, WarnsOfAGuessedEncoding) {
  Warnings warnings;
  parseScene("about.title = 'Gelände'", "my.toml", warnings);
  EXPECT_EQ(warnings, Warnings());
  EXPECT_EQ(parseScene("format = 1\nabout.title = 'Gel\xE4nde'", "my.toml", warnings).about.title,
            "Gelände");
  ASSERT_EQ(warnings.size(), 1);
  expectWords(warnings[0], {"my.toml, line 2", "Windows-1252", "UTF-8"});
  // In Shift JIS, the second byte of this letter is a backslash.
  expectWords(messageOf<InputError>([] { parseScene("about.title = \"\x95\x5C\""); }),
              {"not UTF-8"});
}

TEST(Assignment, TakesOneScaleForAllAxesButNotOneOffset) {
  Scene scene;
  applyAssignment(scene, "noise.scale=\u22122");
  EXPECT_EQ(scene.noise.scale, glm::dvec3(-2));
  EXPECT_THROW(applyAssignment(scene, "noise.offset=2"), InputError);
}

TEST(LoadScene, TakesNoMemoryForAChunksFalseLength) {
  std::string png = contentsOf(CURLSCAPE_SOURCE_DIR "/tests/data/format-1/screenshot.png");
  png[png.find("iTXt") - 4] = 0x7F;
  const TempFolder folder;
  rusage before{};
  rusage after{};
  getrusage(RUSAGE_SELF, &before);
  expectWords(messageOf<InputError>([&] { loadScene(folder.write("a.png", png)); }), {"damaged"});
  getrusage(RUSAGE_SELF, &after);
  EXPECT_LT(after.ru_maxrss - before.ru_maxrss, 100'000) << "KiB";
}

} // namespace
} // namespace curlscape::test
