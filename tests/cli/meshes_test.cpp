#include <algorithm>
#include <regex>

#include "cli/program.h"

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
  // 256 a side has the vertex 65535, which 16-bit indices must not name.
  for (const char* size : {"2", "256"}) {
    succeeds({"export", "mesh", lopsided, "-o", "m.glb", "--size", size});
    EXPECT_EQ(outputOf({"node", "-e", script, CURLSCAPE_GLTF_VALIDATOR, folder / "m.glb"}),
              "0 0 5\n");
  }
}

TEST_F(Meshes, AdmeshFindsAClosedSolid) {
  succeeds({"export", "mesh", lopsided, "-o", "m.stl", "--set", "surface.tiles=3"});
  const std::string report = outputOf({"admesh", folder / "m.stl"});
  for (const char* line : {"Total disconnected facets +: +0 +0\n", "Number of parts +: +1 ",
                           "Degenerate facets +: +0\n", "Facets reversed +: +0\n",
                           "Backwards edges +: +0\n", "Normals fixed +: +0\n", "Min Z = +0.0+,"}) {
    EXPECT_TRUE(std::regex_search(report, std::regex(line))) << line << report;
  }
}

} // namespace
} // namespace curlscape::test
