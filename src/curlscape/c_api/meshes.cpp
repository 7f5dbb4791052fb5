#include <algorithm>

#include "curlscape/c_api/planet.h"
#include "curlscape/c_api/scene_handle.h"
#include "curlscape/scene/setting.h"
#include "curlscape/scene/views.h"
#include "curlscape/sphere/sphere_mesh.h"
#include "curlscape/terrain/mesh.h"

using namespace curlscape;
using namespace curlscape::c_api;

namespace {

struct MeshPlan {
  MeshPlan(const Scene& scene, int resolution) : surface(scene.surface) {
    if (resolution != 0) {
      within(resolution, settingNamed("surface.resolution").limit, "the resolution");
      surface.resolution = resolution;
    }
    if (isSphere(scene)) {
      within(resolution, {0, maxSphereResolution}, "a sphere's resolution");
      const CubeSphere grid(std::min(surface.resolution, maxSphereResolution));
      vertices = grid.vertexCount();
      triangles = std::size_t{12} * grid.resolution() * grid.resolution();
      return;
    }
    const std::size_t quads = surface.resolution;
    const std::size_t side = quads + std::min(surface.tiles, surface.resolution);
    vertices = side * side;
    triangles = 2 * quads * quads;
  }

  SurfaceSettings surface;
  std::size_t vertices, triangles;
};

struct MeshArrays {
  float *positions, *normals, *uvs;
  std::uint8_t* colors;
  std::uint32_t* indices;
};

void copyMesh(const Mesh& mesh, const MeshArrays& out) {
  for (int row = 0; row < mesh.layout.side(); ++row) {
    for (int column = 0; column < mesh.layout.side(); ++column) {
      const std::size_t vertex = mesh.index(column, row);
      putElement(mesh.position(column, row), out.positions, vertex);
      putElement(mesh.normal(vertex), out.normals, vertex);
      putElement(mesh.uv(column, row), out.uvs, vertex);
      putElement(mesh.colors[vertex], out.colors, vertex);
    }
  }
  std::size_t triangle = 0;
  mesh.forEachTriangle([&](std::size_t a, std::size_t b, std::size_t c) {
    putElement(glm::uvec3(a, b, c), out.indices, triangle++);
  });
}

void copyMesh(const SphereMesh& mesh, const MeshArrays& out) {
  for (std::size_t index = 0; index < mesh.grid.vertexCount(); ++index) {
    const CubeSphere::Vertex v = mesh.grid.vertex(index);
    putElement(mesh.position(v), out.positions, index);
    putElement(mesh.normal(index), out.normals, index);
    putElement(mesh.uv(v), out.uvs, index);
    putElement(mesh.colors[index], out.colors, index);
  }
  std::size_t triangle = 0;
  mesh.grid.forEachTriangle([&](std::size_t a, std::size_t b, std::size_t c) {
    putElement(glm::uvec3(a, b, c), out.indices, triangle++);
  });
}

} // namespace

CurlscapeStatus curlscapeMeshSize(const CurlscapeScene* scene, int32_t resolution, size_t* vertices,
                                  size_t* triangles) {
  return guarded([&] {
    const MeshPlan plan(stateOf(scene)->scene, resolution);
    *notNull(vertices, "vertices") = plan.vertices;
    *notNull(triangles, "triangles") = plan.triangles;
  });
}

CurlscapeStatus curlscapeBuildMesh(const CurlscapeScene* scene, const CurlscapeRegion* region,
                                   int32_t resolution, float* positions, float* normals, float* uvs,
                                   uint8_t* colors, size_t vertexCapacity, uint32_t* indices,
                                   size_t triangleCapacity) {
  return guarded([&] {
    const SharedState state = stateOf(scene);
    const Region place = checkedRegion(region);
    const MeshPlan plan(state->scene, resolution);
    const MeshArrays out{notNull(positions, "positions"), normals, uvs, colors, indices};
    requireRoom(vertexCapacity, plan.vertices, "vertices");
    if (indices != nullptr) {
      requireRoom(triangleCapacity, plan.triangles, "triangles");
    }
    if (isSphere(state->scene)) {
      requireWholeSphere(region);
      SphereMesh built;
      buildSphereMesh(state->sphere(), plan.surface, built);
      if (isGasGiant(state->scene)) {
        paintWithWeather(state->weather(), state->scene.weather, 0, built);
      }
      return copyMesh(built, out);
    }
    Mesh built;
    buildRegionMesh(state->terrain()->field, plan.surface, place, built);
    copyMesh(built, out);
  });
}
