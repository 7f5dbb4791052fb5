// What earlier releases saved must open whole. tests/data/README.md says where the files are from.

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "curlscape/flow/velocity_field.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/terrain/height_field.h"
#include "support/temp_folder.h"

namespace curlscape::test {
namespace {

const std::filesystem::path format1 = CURLSCAPE_SOURCE_DIR "/tests/data/format-1";

TEST(Released, ASceneAndAScreenshotKeepEveryLine) {
  const std::string saved = contentsOf(format1 / "scene.toml");
  ASSERT_GT(split(saved, '\n').size(), 150);
  for (const char* name : {"scene.toml", "screenshot.png"}) {
    const std::string now = toToml(loadScene(format1 / name));
    std::size_t place = 0;
    for (const std::string_view line : split(saved, '\n')) {
      place = now.find(line, place);
      ASSERT_NE(place, std::string::npos) << name << " lost " << line;
    }
  }
}

TEST(Released, PresetsKeepTheirHeightsAndFlow) {
  const std::string table = contentsOf(format1 / "presets.csv");
  const std::vector<std::string_view> lines = split(trim(table), '\n');
  ASSERT_EQ(lines.size(), 65);
  for (const std::string_view line : std::span(lines).subspan(1)) {
    const std::vector<std::string_view> cells = split(line, ',');
    const auto number = [&](int column) { return parseNumber(cells[column]).value_or(NAN); };
    const Scene scene = loadScene(cells[0]);
    EXPECT_NEAR(HeightField(scene.noise, scene.surface).sample(number(1), number(3)).height,
                number(4), 1e-5)
        << line;
    // Format 1 gave periodic flows a threefold symmetry, which was a fault.
    if (!scene.flow.noise.seamless) {
      const glm::vec3 found =
          VelocityField(scene.flow, 2).sample(glm::vec3(number(1), number(2), number(3)));
      EXPECT_LT(glm::distance(found, glm::vec3(number(5), number(6), number(7))), 1e-4) << line;
    }
  }
}

} // namespace
} // namespace curlscape::test
