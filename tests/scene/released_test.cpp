// What earlier releases saved must open whole. tests/data/README.md says where the files are from.

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "curlscape/flow/velocity_field.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/terrain.h"
#include "support/temp_folder.h"

namespace curlscape::test {
namespace {

const std::filesystem::path data = CURLSCAPE_SOURCE_DIR "/tests/data";

/// The parameter is a folder of files that one release wrote.
using Released = testing::TestWithParam<const char*>;

TEST_P(Released, ASceneAndAScreenshotKeepEveryLine) {
  const std::filesystem::path folder = data / GetParam();
  const std::string saved = contentsOf(folder / "scene.toml");
  ASSERT_GT(split(saved, '\n').size(), 150);
  for (const char* name : {"scene.toml", "screenshot.png"}) {
    const std::string now = toToml(withFilesRelativeTo(loadScene(folder / name), folder));
    std::size_t place = 0;
    for (const std::string_view line : split(saved, '\n')) {
      place = now.find(line, place);
      ASSERT_NE(place, std::string::npos) << name << " lost " << line;
    }
  }
}

// An omitted key takes its default, so a changed default would change people's scenes.
TEST_P(Released, DefaultsStay) {
  EXPECT_EQ(toToml(loadScene(data / GetParam() / "defaults.toml")), toToml({}));
}

TEST_P(Released, PresetsKeepTheirHeightsAndFlow) {
  const std::string table = contentsOf(data / GetParam() / "presets.csv");
  const std::vector<std::string_view> lines = split(trim(table), '\n');
  ASSERT_EQ(lines.size(), 65);
  TerrainBuilder terrains; // It solves a preset's rivers once for all of its rows.
  for (const std::string_view line : std::span(lines).subspan(1)) {
    const std::vector<std::string_view> cells = split(line, ',');
    const auto number = [&](int column) { return parseNumber(cells[column]).value_or(NAN); };
    const Scene scene = loadScene(cells[0]);
    EXPECT_NEAR(terrains.build(scene)->field.sample(number(1), number(3)).height, number(4), 1e-5)
        << line;
    // Format 1 gave periodic flows a threefold symmetry, which was a fault.
    if (!scene.flow.noise.seamless) {
      const glm::vec3 found =
          VelocityField(scene.flow, 2).sample(glm::vec3(number(1), number(2), number(3)));
      EXPECT_LT(glm::distance(found, glm::vec3(number(5), number(6), number(7))), 1e-4) << line;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Each, Released, testing::Values("format-1", "5867b0f"));

} // namespace
} // namespace curlscape::test
