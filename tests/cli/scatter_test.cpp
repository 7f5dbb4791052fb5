#include <cmath>
#include <sstream>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec3.hpp>

#include "cli/program.h"
#include "support/image.h"

namespace curlscape::test {
namespace {

struct ObjectRow {
  std::string name;
  glm::dvec3 place;
  double yaw, scale;
  glm::dvec3 up;
};

class ScatterFiles : public Program {
protected:
  [[nodiscard]] static std::vector<ObjectRow> rowsIn(std::string table) {
    EXPECT_TRUE(table.starts_with("name,x,y,z,yaw,scale,nx,ny,nz\n"));
    std::ranges::replace(table, ',', ' ');
    std::istringstream text(table.substr(table.find('\n')));
    std::vector<ObjectRow> rows;
    for (ObjectRow r{}; text >> r.name >> r.place.x >> r.place.y >> r.place.z >> r.yaw >> r.scale >>
                        r.up.x >> r.up.y >> r.up.z;) {
      rows.push_back(r);
    }
    return rows;
  }
  [[nodiscard]] std::vector<ObjectRow> table(const Words& more = {}) const {
    return rowsIn(succeeds(Words{"export", "scatter", wood, "-o", "-"} + more));
  }

  /// Expects Blender to show the terrain and just these objects, which are in its own axes.
  static void expectInBlender(const Words& files, const std::vector<ObjectRow>& rows) {
    const std::string script = CURLSCAPE_SOURCE_DIR "/tests/blender/list_objects.py";
    std::istringstream log(outputOf(Words{"blender", "--background", "--factory-startup",
                                          "--python-exit-code", "1", "--python", script, "--"} +
                                    files));
    std::size_t shown = 0, terrains = 0;
    for (std::string word; log >> word;) {
      ObjectRow found{};
      glm::dvec3 east(0);
      if (word != "object" ||
          !(log >> found.name >> found.place.x >> found.place.y >> found.place.z >> found.scale >>
            east.x >> east.y >> east.z >> found.up.x >> found.up.y >> found.up.z)) {
        continue;
      }
      if (found.name == "terrain") {
        ++terrains;
        continue;
      }
      ++shown;
      const auto row = std::ranges::find_if(rows, [&](const ObjectRow& each) {
        return glm::distance(each.place, found.place) < 1e-5;
      });
      ASSERT_NE(row, rows.end()) << found.name;
      EXPECT_EQ(found.name, row->name);
      EXPECT_NEAR(found.scale, row->scale, 1e-4);
      EXPECT_LT(glm::distance(found.up, row->up), 1e-3);
      if (row->up.z == 1) {
        EXPECT_LT(glm::distance(east, {std::cos(glm::radians(row->yaw)),
                                       std::sin(glm::radians(row->yaw)), 0}),
                  1e-3);
      }
    }
    EXPECT_EQ(terrains, 1);
    EXPECT_EQ(shown, rows.size());
  }

  [[nodiscard]] std::string khronosErrorsAndWarnings(const std::string& name) const {
    return outputOf({"node", "-e", R"(
      require(process.argv[1]).validateBytes(new Uint8Array(fs.readFileSync(process.argv[2])))
        .then(({issues}) => console.log(issues.numErrors, issues.numWarnings)))",
                     CURLSCAPE_GLTF_VALIDATOR, folder / name});
  }

  std::string wood = folder.write("wood.toml", contentsOf(lopsided) + R"(
    scatter = [{ kind = "conifer", spacing = 0.08 }, { kind = "rock", name = "Big stone", spacing = 0.1 }])");
};

TEST_F(ScatterFiles, RowsStandOnTheTerrainAndChunksShareThemOut) {
  const std::vector<ObjectRow> rows = table();
  ASSERT_GT(rows.size(), 80);
  EXPECT_TRUE(rows.front().name.starts_with("conifer-") &&
              rows.back().name.starts_with("big-stone-"));
  const ObjectRow& stone = rows.back();
  const std::vector<double> ground = sample({"surface", wood}, {stone.place.x, stone.place.z});
  EXPECT_NEAR(stone.place.y, ground[0], 1e-5);
  EXPECT_LT(glm::distance(stone.up, glm::normalize(glm::dvec3(-ground[1], 1, -ground[2]))), 1e-3);
  std::size_t inChunks = 0;
  for (const char* center : {"-0.25,-0.25", "0.25,-0.25", "-0.25,0.25", "0.25,0.25"}) {
    for (const ObjectRow& row : table({"--extent", "0.5", "--center", center, "--threads", "1"})) {
      inChunks += std::ranges::count(rows, row.place, &ObjectRow::place);
    }
  }
  EXPECT_EQ(inChunks, rows.size());
}

TEST_F(ScatterFiles, EachEngineGetsItsOwnAxesAndUnits) {
  const ObjectRow ours = table().back();
  const auto [x, y, z] = std::tuple(ours.place.x, ours.place.y, ours.place.z);
  for (const auto& [engine, unit, place, yaw] :
       {std::tuple("unity", 500.0, glm::dvec3(x, y, z), ours.yaw),
        {"godot", 500.0, {x, y, -z}, 360 - ours.yaw},
        {"unreal", 50000.0, {x, -z, y}, ours.yaw},
        {"blender", 1.0, {x, z, y}, 360 - ours.yaw}}) {
    const ObjectRow theirs = table({"--for", engine, "--metres", "500"}).back();
    EXPECT_LT(glm::distance(theirs.place / unit, place), 1e-9) << engine;
    EXPECT_NEAR(theirs.scale / unit, ours.scale, 1e-6) << engine;
    EXPECT_NEAR(theirs.yaw, yaw, 1e-3) << engine;
  }
}

TEST_F(ScatterFiles, BlenderShowsTheForestOnItsTerrainFromTheGlbOrTheScript) {
  succeeds({"export", "all", wood, "--for", "blender", "-o", "out", "--size", "33", "--triangles",
            "500", "--texture-size", "32"});
  const std::vector<ObjectRow> rows = rowsIn(contentsOf(folder / "out/scatter.csv"));
  expectInBlender({folder / "out/terrain.glb", folder / "out/import_scatter.py"}, rows);
  succeeds({"export", "mesh", lopsided, "-o", "bare.glb"});
  expectInBlender({folder / "bare.glb", folder / "out/import_scatter.py"}, rows);
  EXPECT_EQ(khronosErrorsAndWarnings("out/terrain.glb"), "0 0\n");
  EXPECT_EQ(khronosErrorsAndWarnings("out/model-conifer-4.glb"), "0 0\n");
}

TEST_F(ScatterFiles, ManyObjectsAreGpuInstancesAndTooManyAreRefused) {
  const Words dense = {"--set", "scatter.0.spacing=0.004", "--set", "scatter.0.kind=grass"};
  EXPECT_NE(succeeds(Words{"export", "scatter", wood, "-o", "s.glb"} + dense)
                .find("EXT_mesh_gpu_instancing"),
            std::string::npos);
  EXPECT_EQ(khronosErrorsAndWarnings("s.glb"), "0 0\n");
  EXPECT_NE(run(command(Words{"export", "mesh", wood, "-o", "m.glb"} + dense))
                .err.find("scatter.0 is left out"),
            std::string::npos);
  fails({"export", "scatter", wood, "-o", "s.csv", "--extent", "1e4"}, 2,
        {"scatter.0", "50 million", "--extent"});
  const Outcome rest =
      run(command({"export", "scatter", wood, "-o", "-", "--set", "scatter.0.spacing=1e-5"}));
  EXPECT_NE(rest.err.find("left out: scatter.0"), std::string::npos);
  EXPECT_TRUE(rowsIn(rest.out).at(0).name.starts_with("big-stone"));
  fails({"export", "scatter", lopsided, "-o", "s.csv"}, 2, {"no scatter"});
}

TEST_F(ScatterFiles, AModelOfTheUsersLooksLikeTheOneThatItWasMadeFrom) {
  succeeds({"export", "all", wood, "-o", "out", "--size", "33"});
  const auto picture = [&](const Words& more) {
    succeeds(Words{"render", wood, "-o", "p.png", "--size", "200x150", "--set",
                   "surface_flow.enabled=false", "--set", "scatter.0.size=0.25"} +
             more);
    return Image(folder / "p.png");
  };
  const auto green = [](const Image::Pixel& p) {
    return p[1] > 1.1 * p[0] && p[1] > 1.3 * p[2] && p[1] < 0.35;
  };
  const double grown = picture({}).share(green);
  EXPECT_GT(grown, 2 * picture({"--set", "scatter.0.enabled=false"}).share(green));
  EXPECT_NEAR(
      picture({"--set", "scatter.0.kind=model", "--set", "scatter.0.file=out/model-conifer-1.glb"})
          .share(green),
      grown, 0.4 * grown);
}

TEST_F(ScatterFiles, AModelThatCannotBeUsedIsNamedWithItsCause) {
  succeeds({"export", "mesh", lopsided, "-o", "dense.glb", "--size", "300"});
  succeeds({"export", "mesh", lopsided, "-o", "flat.glb", "--set", "surface.strength=0"});
  folder.write("cut.glb", contentsOf(folder / "flat.glb").substr(0, 2000));
  folder.write("text.glb", "solid cube");
  for (const auto& [file, cause] : {std::pair<std::string, std::string>("none.glb", "No such file"),
                                    {"text.glb", "not a binary glTF"},
                                    {"cut.glb", "broken"},
                                    {"dense.glb", "100000 triangles"},
                                    {"flat.glb", "as wide as it is tall"}}) {
    const Words model = {"--set", "scatter.1.kind=model", "--set", "scatter.1.file=" + file};
    fails(Words{"render", wood, "-o", "p.png", "--size", "32"} + model, 2,
          {"scatter.1", file, cause});
    EXPECT_NE(succeeds(Words{"scene", wood} + model).find(file), std::string::npos);
  }
}

} // namespace
} // namespace curlscape::test
