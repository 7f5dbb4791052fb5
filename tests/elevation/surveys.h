#pragma once

#include <cmath>
#include <functional>
#include <sstream>

#include <gtest/gtest.h>

#include "curlscape/elevation/elevation.h"
#include "curlscape/scene/terrain.h"
#include "support/messages.h"
#include "support/process.h"
#include "support/temp_folder.h"

namespace curlscape::test {

/// A file opened as a scene, read back in the file's own terms.
struct Opened {
  explicit Opened(const std::string& path) : Opened(std::vector<Path>{path}) {}
  explicit Opened(std::initializer_list<std::string> paths)
      : Opened(std::vector<Path>(paths.begin(), paths.end())) {}
  explicit Opened(const std::vector<Path>& paths) {
    scene = openSceneFrom(paths, Encoding::Auto, warnings);
    terrain = TerrainBuilder(loadLayerHeights).build(scene);
  }

  [[nodiscard]] const HeightFile& file() const { return *terrain->files.at(0).contents; }
  [[nodiscard]] const Layer& layer() const { return scene.surface.layers.at(0); }
  [[nodiscard]] double heightAt(double column, double row) const {
    const glm::dvec2 share = glm::dvec2(column, row) / glm::dvec2(file().image->size() - 1) - 0.5;
    return terrain->field
        .sample(share.x * layer().size, -share.y * layer().size * file().image->aspect())
        .height;
  }
  [[nodiscard]] double metresAt(double column, double row) const {
    return heightAt(column, row) * scene.surface.metres;
  }
  [[nodiscard]] double shareAt(double column, double row) const {
    return (heightAt(column, row) - layer().base) / layer().height;
  }

  Warnings warnings;
  Scene scene;
  SharedTerrain terrain;
};

/// Tests on files that GDAL's tools make from a grid of known heights.
class Surveys : public testing::Test {
protected:
  using Ground = std::function<double(int column, int row)>;
  static constexpr int columns = 45, rows = 37;

  /// Whole metres. No flip or transpose leaves it the same.
  static double hills(int column, int row) {
    return std::round(900 + 9 * column - 4 * row + 300 * std::sin(0.21 * column + 0.13 * row));
  }

  std::string
  writeGrid(const std::string& name, const Ground& ground,
            const std::string& place = "xllcorner 600000\nyllcorner 5200000\ncellsize 30\n") const {
    std::ostringstream text;
    text.precision(10);
    text << "ncols " << columns << "\nnrows " << rows << '\n' << place;
    for (int row = 0; row < rows; ++row) {
      for (int column = 0; column < columns; ++column) {
        text << ground(column, row) << (column + 1 < columns ? ' ' : '\n');
      }
    }
    return folder.write(name, text.str());
  }

  std::string translate(const std::string& from, const std::string& name,
                        const Words& options) const {
    outputOf(Words{"gdal_translate", "-q", "--config", "GDAL_PAM_ENABLED", "NO"} + options +
             Words{from, folder / name});
    return folder / name;
  }

  static double worstError(const std::function<double(int, int)>& errorAt) {
    double worst = 0;
    for (int i = 0; i < columns * rows; ++i) {
      const double error = std::abs(errorAt(i % columns, i / columns));
      worst = error <= worst ? worst : std::isnan(error) ? HUGE_VAL : error;
    }
    return worst;
  }
  static double worstError(const Opened& opened, const Ground& ground) {
    return worstError(
        [&](int column, int row) { return opened.metresAt(column, row) - ground(column, row); });
  }

  static void expectRefusal(const std::string& path, const std::string& cause) {
    const std::string message = messageOf<InputError>([&] { (void)Opened(path); });
    EXPECT_NE(message.find(cause), std::string::npos) << message;
    EXPECT_NE(message.find(path), std::string::npos) << message;
  }

  TempFolder folder;
  std::string grid = writeGrid("grid.asc", hills);
};

} // namespace curlscape::test
