#include <map>
#include <numeric>

#include <gtest/gtest.h>

#include "curlscape/sphere/sphere_mesh.h"
#include "sphere/spheres.h"

namespace curlscape::test {
namespace {

SphereMesh sphereMeshOf(const SurfaceSettings& surface) {
  SphereMesh mesh;
  buildSphereMesh(SphereField(hills, surface), surface, mesh);
  return mesh;
}

TEST(SphereMesh, ItsFacesMeetBitForBitByEveryWayOfNormals) {
  for (const int resolution : {1, 2, 9, 40}) {
    for (const NormalMethod method : {NormalMethod::Analytical, NormalMethod::Central,
                                      NormalMethod::Forward, NormalMethod::Mesh}) {
      SurfaceSettings surface = withEverything();
      surface.resolution = resolution;
      surface.normals = method;
      const SphereMesh mesh = sphereMeshOf(surface);
      int owners = 0;
      for (std::size_t index = 0; index < mesh.grid.vertexCount(); ++index) {
        const CubeSphere::Vertex v = mesh.grid.vertex(index);
        const std::size_t owner = mesh.grid.index(mesh.grid.owner(v));
        owners += owner == index ? 1 : 0;
        ASSERT_EQ(mesh.position(v), mesh.position(mesh.grid.owner(v)));
        ASSERT_EQ(mesh.normal(index), mesh.normal(owner));
        ASSERT_EQ(mesh.colors[index], mesh.colors[owner]);
        ASSERT_NEAR(glm::dot(mesh.tangent(v), mesh.normal(index)), 0, 1e-5);
      }
      EXPECT_EQ(owners, 6 * resolution * resolution + 2);
    }
  }
}

TEST(SphereMesh, ItIsClosedAndFacesOutwardWithNoPinch) {
  const SphereMesh mesh = sphereMeshOf({.resolution = 32, .strength = 0});
  const auto owner = [&](std::size_t index) {
    return mesh.grid.index(mesh.grid.owner(mesh.grid.vertex(index)));
  };
  const auto at = [&](std::size_t index) { return mesh.position(mesh.grid.vertex(index)); };
  std::map<std::pair<std::size_t, std::size_t>, int> edges;
  std::vector<double> areas;
  mesh.grid.forEachTriangle([&](std::size_t a, std::size_t b, std::size_t c) {
    ++edges[{owner(a), owner(b)}], ++edges[{owner(b), owner(c)}], ++edges[{owner(c), owner(a)}];
    areas.push_back(glm::dot(glm::cross(at(b) - at(a), at(c) - at(a)), at(a)) / 2);
  });
  for (const auto& [edge, uses] : edges) {
    ASSERT_TRUE(uses == 1 && edges.contains({edge.second, edge.first}));
  }
  EXPECT_NEAR(std::accumulate(areas.begin(), areas.end(), 0.0), 4 * std::numbers::pi, 0.03);
  EXPECT_GT(std::ranges::min(areas), std::ranges::max(areas) / 1.6);
}

TEST(SphereMesh, NumericalNormalsConvergeOnTheExactOnes) {
  const auto meanError = [](int resolution, NormalMethod method) {
    const SphereMesh mesh =
        sphereMeshOf({.resolution = resolution, .strength = 0.3, .normals = method});
    double total = 0;
    for (std::size_t index = 0; index < mesh.heights.size(); ++index) {
      total += glm::distance(mesh.normal(index), mesh.exactNormals[index]);
    }
    return total / static_cast<double>(mesh.heights.size());
  };
  for (const auto& [method, gain] : {std::pair(NormalMethod::Central, 3.0),
                                     {NormalMethod::Forward, 1.8},
                                     {NormalMethod::Mesh, 3.0}}) {
    EXPECT_GT(meanError(64, method), gain * meanError(128, method));
    EXPECT_LT(meanError(128, method), method == NormalMethod::Forward ? 0.05 : 0.01);
  }
}

TEST(SphereMesh, HeightAtFindsItsVertices) {
  const SphereMesh mesh = sphereMeshOf(withEverything());
  for (std::size_t index = 0; index < mesh.heights.size(); ++index) {
    EXPECT_NEAR(mesh.heightAt(mesh.grid.direction(mesh.grid.vertex(index))), mesh.heights[index],
                1e-6);
  }
}

} // namespace
} // namespace curlscape::test
