#include <filesystem>
#include <numbers>

#include <glm/geometric.hpp>
#include <glm/vec3.hpp>
#include <nlohmann/json.hpp>

#include "cli/program.h"
#include "support/image.h"

namespace curlscape::test {
namespace {

class Planets : public Program {
protected:
  [[nodiscard]] double heightToward(const glm::dvec3& d) const {
    return sample({"surface", globe}, {d.x, d.y, d.z})[0];
  }

  /// What a pixel of a 16-bit height map stands for.
  [[nodiscard]] double heightIn(const std::string& file, const std::string& json, int column,
                                int row) const {
    const auto range = nlohmann::json::parse(contentsOf(folder / json));
    return std::lerp(range["min"].get<double>(), range["max"].get<double>(),
                     Image(folder / file).at(column, row)[0]);
  }

  std::string globe = folder.write("globe.toml", R"(format = 1
    noise = { frequency = 1.7, octaves = 2, offset = [0.3, 1.9, 0.4] }
    surface = { shape = "sphere", resolution = 12, strength = 0.3, gullies = 0.3, gully_detail = 1 }
    surface_flow.particles = 50
    display.water = true
    weather = { kind = "clouds", resolution = 48, loop = 2 }
    materials = [{ name = "Ice", min_latitude = 60 }])");
};

TEST_F(Planets, SampleReadsDirectionsAndParticlesHaveTruePositions) {
  EXPECT_TRUE(succeeds({"sample", "surface", globe}, "0,2,0\n")
                  .starts_with("x,y,z,height,nx,ny,nz\n0,2,0,"));
  EXPECT_EQ(heightToward({1, 2, -3}), heightToward({1e-3, 2e-3, -3e-3}));
  expectFailure(run(command({"sample", "surface", globe}), "0,0,0\n"), 2, {"not a direction"});
  const auto rows = rowsOf(succeeds({"export", "particles", globe, "-o", "-"}));
  ASSERT_EQ(rows.size(), 50);
  for (std::size_t row = 0; row < 5; ++row) {
    const glm::dvec3 at(rows[row][1], rows[row][2], rows[row][3]);
    EXPECT_NEAR(glm::length(at) - 1, heightToward(at), 1e-5);
  }
}

TEST_F(Planets, AMapIsEquirectangularWithNoSeamAtTheDateLine) {
  succeeds({"export", "height", globe, "--size", "256", "-o", "h.png"});
  for (const auto& [column, row] : {std::pair(0, 0), {255, 40}, {128, 64}, {70, 127}}) {
    const double east = ((column + 0.5) / 128 - 1) * std::numbers::pi;
    const double north = (0.5 - (row + 0.5) / 128) * std::numbers::pi;
    EXPECT_NEAR(heightIn("h.png", "h.png.json", column, row),
                heightToward({std::cos(north) * std::sin(east), std::sin(north),
                              -std::cos(north) * std::cos(east)}),
                1e-5);
  }
  for (const char* product : {"height", "normals", "colors", "slope", "flowmap", "weather"}) {
    succeeds({"export", product, globe, "--size", "256", "-o", "m.png"});
    const Image map(folder / "m.png");
    ASSERT_TRUE(map.width == 256 && map.height == 128);
    const auto step = [&](int from, int to) {
      double total = 0;
      for (int i = 0; i < 4 * map.height; ++i) {
        total += std::abs(map.at(from, i / 4)[i % 4] - map.at(to, i / 4)[i % 4]);
      }
      return total;
    };
    EXPECT_LT(step(255, 0), 0.75 * (step(254, 255) + step(0, 1))) << product;
  }
}

TEST_F(Planets, ANormalMapsRedIsEastAndItsGreenNorth) {
  succeeds(
      {"export", "normals", globe, "--size", "6", "--bits", "16", "--no-filter", "-o", "n.png"});
  const Image::Pixel pixel = Image(folder / "n.png").at(4, 1); // At 90° east, on the equator.
  const std::vector<double> exact = sample({"surface", globe}, {1, 0, 0});
  for (int channel = 0; channel < 3; ++channel) {
    EXPECT_NEAR(2 * pixel[channel] - 1, exact[3 - channel], 1e-4);
  }
}

TEST_F(Planets, ACubesFacesShareTheirEdgesAndLieAsEachEngineHasThem) {
  for (const char* product : {"height", "normals", "colors", "weather"}) {
    succeeds({"export", product, globe, "--cube", "--size", "17", "-o", "c.png"});
    const Image px(folder / "c-px.png"), pz(folder / "c-pz.png"), py(folder / "c-py.png"),
        nz(folder / "c-nz.png");
    for (int i = 0; i < 17; ++i) {
      EXPECT_EQ(pz.at(16, i), px.at(0, i)) << product;
      EXPECT_EQ(pz.at(i, 0), py.at(i, 16)) << product;
      EXPECT_EQ(nz.at(i, 0), py.at(16 - i, 0)) << product;
    }
  }
  // In each engine's own axes, this sample of the +Z face looks along (0.5, 0.25, 1).
  for (const auto& [engine, ours] : {std::pair("unity", glm::dvec3(0.5, 0.25, 1)),
                                     {"godot", {0.5, 0.25, -1}},
                                     {"unreal", {0.5, 1, -0.25}}}) {
    succeeds({"export", "height", globe, "--cube", "--size", "17", "--for", engine, "-o", "c.png"});
    EXPECT_NEAR(heightIn("c-pz.png", "c.png.json", 12, 6), heightToward(ours), 1e-5) << engine;
  }
}

TEST_F(Planets, MeshesAreClosed) {
  for (const char* file : {"p.obj", "p.ply"}) {
    EXPECT_TRUE(succeeds({"export", "mesh", globe, "-o", file})
                    .ends_with("866 vertices, 1728 triangles.\n"));
    EXPECT_NE(outputOf({"assimp", "info", folder / file}).find("1728"), std::string::npos);
  }
  succeeds({"export", "mesh", globe, "--set", "surface.strength=0", "--size", "65", "-o", "p.stl"});
  const std::string report = outputOf({"admesh", folder / "p.stl"});
  const auto figure = [&](const std::string& name) {
    return std::stod(report.substr(report.find(':', report.find(name)) + 1));
  };
  EXPECT_EQ(figure("Total disconnected facets") + figure("Facets reversed") +
                figure("Backwards edges"),
            0);
  EXPECT_EQ(figure("Number of parts"), 1);
  EXPECT_NEAR(figure("Volume"), 4 * std::numbers::pi / 3 * 50 * 50 * 50, 600);
}

TEST_F(Planets, BlenderShowsTheTexturedMeshWithNoSeam) {
  const Outcome outcome =
      run({CURLSCAPE_SOURCE_DIR "/tests/blender/check-planet", CURLSCAPE_PROGRAM});
  EXPECT_EQ(outcome.code, 0) << outcome.out << outcome.err;
}

TEST_F(Planets, AllWritesTheMapsAndAMeshForLandAndForGas) {
  const Words small = {"--size", "32", "--triangles", "200", "--texture-size", "64"};
  succeeds(Words{"export", "all", globe, "--for", "unreal", "-o", "land"} + small);
  for (const char* name : {"height.png", "colors.png", "normals.png", "masks.png", "water.png",
                           "weather.png", "planet.glb", "scene.toml"}) {
    EXPECT_TRUE(std::filesystem::exists(folder / "land/" + name)) << name;
  }
  const Image masks(folder / "land/masks.png");
  EXPECT_TRUE(masks.at(3, 0)[1] == 1 && masks.at(3, 8)[0] == 1);
  succeeds(Words{"export", "all", globe, "--set", "weather.kind=gas", "--cube", "-o", "gas"} +
           small);
  EXPECT_TRUE(std::filesystem::exists(folder / "gas/colors-ny.png"));
  EXPECT_FALSE(std::filesystem::exists(folder / "gas/height-ny.png"));
}

TEST_F(Planets, WeatherMovesAndLoopsInPictures) {
  for (const std::string time : {"0.5", "1", "2.5"}) {
    succeeds({"render", globe, "--set", "weather.kind=gas", "--size", "96", "--time", time, "-o",
              time + ".png"});
  }
  const Image first(folder / "0.5.png");
  EXPECT_LT(first.distanceTo(Image(folder / "2.5.png")), 1e-4);
  EXPECT_GT(first.distanceTo(Image(folder / "1.png")), 0.01);
}

TEST_F(Planets, WhatASphereLacksIsRefusedOrWarnedOf) {
  fails({"export", "drainage", globe, "-o", "a.png"}, 2, {"a sphere has no drainage"});
  fails({"export", "height", globe, "--tiles", "2", "-o", "a.png"}, 2, {"--tiles", "--cube"});
  fails({"export", "height", globe, "--size", "513", "-o", "a.png"}, 2,
        {"twice as wide", "512x256"});
  fails({"export", "height", "--cube", "-o", "a.png"}, 2, {"surface.shape"});
  fails({"export", "weather", "moon", "-o", "a.png"}, 2, {"weather.kind"});
  const auto warningsOf = [&](const Words& words) {
    return run(command(Words{"render", "--size", "32", "-o", "a.png"} + words)).err;
  };
  const std::string left =
      warningsOf({"summits", "--set", "surface.shape=sphere", "--set", "flow.terrain=true"});
  for (const char* key : {"surface.rivers", "display.extent", "scatter", "flow.terrain"}) {
    EXPECT_NE(left.find(key), std::string::npos) << left;
  }
  EXPECT_NE(warningsOf({globe, "--set", "camera.surface.distance=0.5"}).find("inside the sphere"),
            std::string::npos);
  EXPECT_NE(warningsOf({globe, "--set", "surface.strength=9"}).find("centre"), std::string::npos);
  EXPECT_NE(warningsOf({"--set", "weather.kind=gas"}).find("to be sphere"), std::string::npos);
  EXPECT_EQ(warningsOf({globe}), "");
  EXPECT_EQ(sample({"flow", globe, "--set", "flow.terrain=true"}, {0.1, 0.02, 0.1}),
            sample({"flow", globe}, {0.1, 0.02, 0.1}));
}

} // namespace
} // namespace curlscape::test
