#include <csignal>
#include <cstring>

#include "cli/maps.h"
#include "support/waiting.h"

namespace curlscape::test {
namespace {

/// A high survey of 41×25 samples, 10 m apart, in a reference system of its own.
class SurveyExports : public Maps {
protected:
  SurveyExports() {
    std::string text = "ncols 41\nnrows 25\nxllcorner 600000\nyllcorner 5200000\ncellsize 10\n";
    for (int i = 0; i < 41 * 25; ++i) {
      const int row = i / 41;
      text += std::to_string(3000 + i % 41 + 20 * std::sin(0.2 * (i % 41) + 0.3 * row)) + ' ';
    }
    gdal({"gdal_translate", "-q", "-a_srs", "EPSG:25832", folder.write("a.asc", text), "a.tif"});
  }

  std::string gdal(const Words& words, const std::string& input = {}) const {
    return outputOf(Words{"env", "-C", folder.path(), "GDAL_PAM_ENABLED=NO"} + words, input);
  }
  [[nodiscard]] nlohmann::json infoOf(const std::string& name) const {
    return nlohmann::json::parse(gdal({"gdalinfo", "-json", "-mm", name}));
  }
  /// How far a map's middle sample is from the original's ground at the same place on the Earth.
  [[nodiscard]] double misfitOf(const std::string& name, const std::string& original) const {
    const std::vector<int> size = infoOf(name)["size"];
    const Words middle = {std::to_string(size[0] / 2), std::to_string(size[1] / 2)};
    std::istringstream place(
        gdal({"gdaltransform", name, original}, middle[0] + ".5 " + middle[1] + ".5"));
    double column = 0;
    double row = 0;
    place >> column >> row;
    const double expected =
        3000 + column - 0.5 + 20 * std::sin(0.2 * (column - 0.5) + 0.3 * (row - 0.5));
    return std::abs(std::stod(gdal(Words{"gdallocationinfo", "-valonly", name} + middle)) -
                    expected);
  }
  /// The lowest and the highest z of the top of an STL.
  [[nodiscard]] std::pair<float, float> topOf(const std::string& name) const {
    const std::string bytes = contentsOf(folder / name);
    std::pair range(HUGE_VALF, 0.0F);
    for (std::size_t corner = 0; corner < (bytes.size() - 84) / 50 * 3; ++corner) {
      float z = 0;
      std::memcpy(&z, &bytes[84 + corner / 3 * 50 + 20 + corner % 3 * 12], sizeof z);
      range = {z > 0 ? std::min(range.first, z) : range.first, std::max(range.second, z)};
    }
    return range;
  }
};

TEST_F(SurveyExports, GeoTiffsLieOnTheOriginalInMetres) {
  gdal({"gdal_translate", "-q", "-a_srs", "EPSG:4326", "-a_ullr", "10", "47.0025", "10.0041", "47",
        "-mo", "AREA_OR_POINT=Point", "a.tif", "degrees.tif"});
  gdal({"gdal_translate", "-q", "a.tif", "prj.asc"});
  for (const std::string original : {"a.tif", "degrees.tif", "prj.asc"}) {
    const Words gis = {"export", "height", original, "--for", "gis", "--size", "21", "-o", "h.tif"};
    succeeds(gis + Words{"--tiles", "2"});
    EXPECT_LT(misfitOf("h_1_0.tif", original), 0.05) << original;
    succeeds(gis + Words{"--center", "0.1,-0.2", "--extent", "0.3", "--set", "layers.0.angle=20",
                         "--set", "layers.0.center=0.05,0"});
    EXPECT_LT(misfitOf("h.tif", original), 0.05) << original;
    EXPECT_NE(infoOf("h.tif")["coordinateSystem"]["wkt"].get<std::string>().find(
                  original == "degrees.tif" ? "WGS 84" : "UTM"),
              std::string::npos);
  }

  EXPECT_EQ(warningsOf({"all", "a.tif", "--for", "gis", "--whole-survey", "-o", "out", "--set",
                        "materials=[{}]"}),
            "");
  for (const char* name :
       {"out/height.tif", "out/masks.tif", "out/colors.tif", "out/normals.tif"}) {
    EXPECT_EQ(infoOf(name)["size"], infoOf("a.tif")["size"]) << name;
    for (int i = 0; i < 6; ++i) {
      EXPECT_NEAR(infoOf(name)["geoTransform"][i], infoOf("a.tif")["geoTransform"][i], 1e-6)
          << name;
    }
  }
  EXPECT_NEAR(sample({"surface", "out/height.tif"}, {0.1, 0.2})[0],
              sample({"surface", "a.tif"}, {0.1, 0.2})[0], 1e-5);
  EXPECT_NE(warningsOf({"height", lopsided, "--for", "gis", "--size", "33", "-o", "n.tif"})
                .find("no reference system"),
            std::string::npos);
  EXPECT_NE(warningsOf(
                {"height", "a.tif", "--for", "gis", "--size", "33", "--extent", "3", "-o", "n.tif"})
                .find("invented"),
            std::string::npos);
  fails({"export", "height", "a.tif", "--for", "gis", "-o", "h.png"}, 2, {".tif"});
  fails({"export", "mesh", "a.tif", "--for", "gis", "-o", "h.obj"}, 2, {"maps"});
}

TEST_F(SurveyExports, ACropIsToldAndTilesUseTheirLevelsAndJoinAgain) {
  std::filesystem::create_directory(folder.path() / "tiles");
  EXPECT_NE(warningsOf({"height", "a.tif", "-o", "tiles/t.r16", "--size", "25", "--tiles", "2"})
                .find("60% of a.tif"),
            std::string::npos);
  const auto [low, high] = std::ranges::minmax(raw("tiles/t_0_0.r16"));
  EXPECT_GT(high - low, 20'000);
  EXPECT_NEAR(sample({"surface", "tiles"}, {0.25, -0.125})[0],
              sample({"surface", "a.tif"}, {0.25, -0.125})[0], 1e-4);
  fails({"export", "height", lopsided, "-o", "t.png", "--whole-survey"}, 2, {"file of heights"});
}

TEST_F(SurveyExports, APrintStandsOnItsOwnLandWithTheBaseThatIsAskedFor) {
  const Words print = {"export", "mesh", "a.tif", "--size", "25", "-o", "a.stl"};
  for (const char* beyond : {"layers.0.beyond=mirror", "layers.0.beyond=fade"}) {
    succeeds(print + Words{"--center", "0.1,0", "--extent", "0.5", "--set", beyond});
    EXPECT_LT(topOf("a.stl").second, 40) << beyond;
  }
  succeeds(print);
  const auto [low, high] = topOf("a.stl");
  succeeds(print + Words{"--base", "2", "--exaggeration", "3"});
  EXPECT_NEAR(topOf("a.stl").first, 2, 0.001);
  EXPECT_NEAR(topOf("a.stl").second - topOf("a.stl").first, 3 * (high - low), 0.01);
  succeeds(print + Words{"--base", "2", "--extent", "0.1", "--scale", "1000"});
  EXPECT_NEAR(topOf("a.stl").first, 2, 0.001);
  fails(print + Words{"--base", "0"}, 2, {"--base"});
  fails({"export", "mesh", "a.tif", "-o", "a.obj", "--base", "2"}, 2, {".stl"});
}

TEST_F(SurveyExports, AnOblongMeshCoversWhatAnOblongMapDoes) {
  for (const Words& more :
       {Words{"--size", "41x12"}, {"--size", "12x41"}, {"--size", "81x23", "--triangles", "300"}}) {
    const Words mesh = Words{"export", "mesh", lopsided, "--center", "0.5,0.25"} + more;
    std::istringstream lines(succeeds(mesh + Words{"-o", "-"}));
    std::vector<std::array<double, 3>> vertices;
    for (std::string kind, rest; lines >> kind; std::getline(lines, rest)) {
      if (kind == "v") {
        auto& [x, y, z] = vertices.emplace_back();
        lines >> x >> y >> z;
      }
    }
    const auto [x, y, z] = vertices.back();
    EXPECT_NEAR((x - 0.5) * (-z - 0.25), 0.5 * 11 / 80, 1e-6);
    EXPECT_NEAR(vertices.front()[0] + x, 1, 1e-6);
    EXPECT_NEAR(y, sample({"surface", lopsided}, {x, -z})[0], 1e-5);
    succeeds(mesh + Words{"-o", "a.stl"});
    const std::string report = outputOf({"admesh", folder / "a.stl"});
    EXPECT_NE(report.find("Total disconnected facets        :     0                   0"),
              std::string::npos)
        << report;
    succeeds(mesh + Words{"-o", "a.glb"});
  }
}

TEST_F(SurveyExports, AllOfAnOblongSurveyIsDrawnAndNothingBeyondIt) {
  succeeds({"render", "a.tif", "-o", "top.png", "--size", "200", "--transparent", "--supersample",
            "1", "--set", "display.block=false", "--set", "camera.surface.pitch=90", "--set",
            "camera.surface.yaw=0", "--set", "camera.surface.distance=70", "--set",
            "camera.surface.fov=2"});
  std::istringstream box(outputOf({"convert", folder / "top.png", "-alpha", "extract", "-threshold",
                                   "50%", "-trim", "-format", "%w %h", "info:"}));
  double width = 0;
  double height = 1;
  box >> width >> height;
  EXPECT_NEAR(width / height, 40.0 / 24, 0.04);
}

TEST_F(SurveyExports, GdalIsNamedIfMissingAndStoppedIfCancelled) {
  gdal({"gdal_translate", "-q", "-of", "HFA", "a.tif", "a.img"});
  const TempFolder tools;
  const TempFolder scratch;
  const Words settings = {"PATH=" + tools.path().string(), "TMPDIR=" + scratch.path().string()};
  expectFailure(run(command({"scene", "a.img"}, settings)), 2, {"Erdas Imagine", "gdal-bin"});
  EXPECT_EQ(run(command({"scene", "a.tif"}, settings)).code, 0);

  std::filesystem::permissions(
      tools.write("gdalinfo", "#!/bin/sh\necho $$ >started\nexec /bin/sleep 600\n"),
      std::filesystem::perms::owner_all);
  Process reading(command({"scene", "a.img"}, settings));
  ASSERT_TRUE(eventually([&] {
    return std::filesystem::exists(folder / "started") && !contentsOf(folder / "started").empty();
  }));
  EXPECT_EQ(reading.stop(SIGTERM).code, -SIGTERM);
  EXPECT_NE(kill(std::stoi(contentsOf(folder / "started")), 0), 0);
  EXPECT_TRUE(scratch.names().empty());
}

} // namespace
} // namespace curlscape::test
