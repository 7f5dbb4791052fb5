#include <algorithm>
#include <cmath>
#include <numeric>
#include <regex>
#include <set>

#include "cli/program.h"
#include "support/image.h"

namespace curlscape::test {
namespace {

using Meshes = Program;
using Rows = std::vector<std::vector<double>>;

/// The numbers on each line of an OBJ file that begins with `tag`.
Rows objLines(std::string text, const std::string& tag) {
  std::ranges::replace(text, '/', ' ');
  Rows rows;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(tag + " ")) {
      std::istringstream numbers(line.substr(tag.size()));
      rows.emplace_back(std::istream_iterator<double>(numbers), std::istream_iterator<double>());
    }
  }
  return rows;
}

TEST_F(Meshes, AssimpReadsEachAsTheTerrainWithZMirrored) {
  for (const std::string name : {"m.glb", "m.ply", "m.obj"}) {
    succeeds({"export", "mesh", lopsided, "-o", name});
    outputOf({"assimp", "export", folder / name, folder / "read.obj"});
    const std::string read = contentsOf(folder / "read.obj");
    const Rows vertices = objLines(read, "v");
    const Rows normals = objLines(read, "vn");
    const Rows faces = objLines(read, "f");
    ASSERT_EQ(faces.size(), 2 * 16 * 16) << name;
    ASSERT_EQ(vertices.at(0).size(), 6) << name << " lacks colours";
    for (const std::size_t face : {0, 171, 400}) {
      ASSERT_EQ(faces[face].size(), 9) << name << " lacks uv or normals";
      const auto at = [&](const Rows& rows, int entry) {
        return rows.at(static_cast<std::size_t>(faces[face][entry]) - 1);
      };
      const auto a = at(vertices, 0);
      const auto b = at(vertices, 3);
      const auto c = at(vertices, 6);
      const auto normal = at(normals, 2);
      const auto ground = sample({"surface", lopsided}, {a[0], -a[2]});
      EXPECT_NEAR(a[1], ground[0], 1e-5) << name;
      EXPECT_NEAR(-normal[0] / normal[1], ground[1], 1e-3) << name;
      EXPECT_NEAR(normal[2] / normal[1], ground[2], 1e-3) << name;
      EXPECT_GT((b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2]), 0)
          << name << " faces down";
    }
  }
}

TEST_F(Meshes, TheKhronosValidatorFindsNothing) {
  const std::string script = R"(
    require(process.argv[1]).validateBytes(new Uint8Array(fs.readFileSync(process.argv[2]))).then(
      ({issues, info}) => console.log(issues.numErrors, issues.numWarnings, info.maxAttributes)))";
  succeeds(
      {"export", "mesh", lopsided, "-o", "m.glb", "--triangles", "300", "--texture-size", "64"});
  EXPECT_EQ(outputOf({"node", "-e", script, CURLSCAPE_GLTF_VALIDATOR, folder / "m.glb"}),
            "0 0 4\n");
  // 256 a side has the vertex 65535, which 16-bit indices must not name.
  for (const char* size : {"2", "256"}) {
    succeeds({"export", "mesh", lopsided, "-o", "m.glb", "--size", size});
    EXPECT_EQ(outputOf({"node", "-e", script, CURLSCAPE_GLTF_VALIDATOR, folder / "m.glb"}),
              "0 0 5\n");
  }
}

TEST_F(Meshes, AdmeshFindsAClosedSolid) {
  for (const Words& more : {Words{"--set", "surface.tiles=3"}, {"--triangles", "3000"}}) {
    succeeds(Words{"export", "mesh", lopsided, "-o", "m.stl"} + more);
    const std::string report = outputOf({"admesh", folder / "m.stl"});
    for (const char* line :
         {"Total disconnected facets +: +0 +0\n", "Number of parts +: +1 ",
          "Degenerate facets +: +0\n", "Facets reversed +: +0\n", "Backwards edges +: +0\n",
          "Normals fixed +: +0\n", "Min Z = +0.0+,"}) {
      EXPECT_TRUE(std::regex_search(report, std::regex(line))) << line << report;
    }
  }
}

TEST_F(Meshes, ALightAlpsMeetsItsErrorAndHasNoFold) {
  const std::string said =
      succeeds({"export", "mesh", "alps", "-o", "m.obj", "--triangles", "50000"});
  const Rows vertices = objLines(contentsOf(folder / "m.obj"), "v");
  const Rows faces = objLines(contentsOf(folder / "m.obj"), "f");
  EXPECT_LE(faces.size(), 50000);
  std::string points;
  std::vector<double> areas;
  std::vector<double> heights;
  for (const std::vector<double>& face : faces) {
    const auto corner = [&](std::size_t which) {
      return vertices.at(static_cast<std::size_t>(face[3 * which]) - 1);
    };
    const auto a = corner(0);
    const auto b = corner(1);
    const auto c = corner(2);
    areas.push_back(((b[2] - a[2]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[2] - a[2])) / 2);
    // One point in each, spread evenly over the triangles' insides.
    const double u = std::sqrt(std::fmod(0.7548776662 * static_cast<double>(areas.size()), 1));
    const double v = std::fmod(0.5698402910 * static_cast<double>(areas.size()), 1);
    const auto within = [&](int axis) {
      return std::lerp(a[axis], std::lerp(b[axis], c[axis], v), u);
    };
    points += std::to_string(within(0)) + "," + std::to_string(-within(2)) + "\n";
    heights.push_back(within(1));
  }
  EXPECT_GT(std::ranges::min(areas), 0);
  EXPECT_NEAR(std::accumulate(areas.begin(), areas.end(), 0.0), 1, 1e-5);
  const Rows exact = rowsOf(succeeds({"sample", "surface", "alps"}, points));
  double squares = 0;
  for (std::size_t i = 0; i < areas.size(); ++i) {
    squares += areas[i] * std::pow(heights[i] - exact[i][2], 2);
  }
  const double percent =
      100 * std::sqrt(squares) / (std::ranges::max(heights) - std::ranges::min(heights));
  EXPECT_LT(percent, 0.2);
  EXPECT_NEAR(std::stod(said.substr(said.find("error is ") + 9)), percent, 0.01) << said;
}

TEST_F(Meshes, LightChunksShareTheirBorderWithItsNormals) {
  const auto borderOf = [&](const char* center) {
    succeeds({"export", "mesh", lopsided, "-o", "m.obj", "--triangles", "900", "--center", center});
    const Rows vertices = objLines(contentsOf(folder / "m.obj"), "v");
    const Rows normals = objLines(contentsOf(folder / "m.obj"), "vn");
    std::set<Rows> border;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      if (vertices[i][0] == 0.5) {
        border.insert({vertices[i], normals[i]});
      }
    }
    return border;
  };
  EXPECT_GT(borderOf("0,0").size(), 15);
  EXPECT_EQ(borderOf("0,0"), borderOf("1,0"));
  fails({"export", "mesh", "-o", "m.obj", "--triangles", "5"}, 2, {"--triangles", "20"});
  fails({"export", "mesh", "-o", "m.obj", "--triangles", "50", "--texture-size", "64"}, 2,
        {".glb"});
}

TEST_F(Meshes, ALightGlbCarriesTheExportedColours) {
  succeeds(
      {"export", "mesh", lopsided, "-o", "m.glb", "--triangles", "200", "--texture-size", "128"});
  succeeds({"export", "colors", lopsided, "-o", "c.png", "--size", "128", "--extent", "0.9921875"});
  const std::string bytes = contentsOf(folder / "m.glb");
  const Image texture(folder.write("t.jpg", bytes.substr(bytes.find("JFIF") - 6)));
  EXPECT_LT(texture.distanceTo(Image(folder / "c.png")), 0.015);
}

} // namespace
} // namespace curlscape::test
