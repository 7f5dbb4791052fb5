#include "curlscape/export/planet/planet_mesh_export.h"

#include <fmt/format.h>

#include "curlscape/export/formats/table.h"
#include "curlscape/export/planet/planet_request.h"
#include "curlscape/export/planet/planet_textures.h"
#include "curlscape/scene/views.h"
#include "curlscape/sphere/weather.h"

namespace curlscape {
namespace {

/// Without texture coordinates the faces share the vertices of their edges. With them, each has
/// copies, with the same positions and normals.
class SphereEngineMesh : public EngineMesh {
public:
  SphereEngineMesh(const SphereMesh& mesh, float scale, float exaggeration, bool isWelded)
      : mesh_(mesh), scale_(scale), exaggeration_(exaggeration), numbers_(mesh.grid.vertexCount()) {
    hasUvs = !isWelded;
    for (std::size_t index = 0; index < numbers_.size(); ++index) {
      const std::size_t owner =
          isWelded ? mesh.grid.index(mesh.grid.owner(mesh.grid.vertex(index))) : index;
      numbers_[index] =
          owner == index ? static_cast<std::uint32_t>(written_.size()) : numbers_[owner];
      if (owner == index) {
        written_.push_back(static_cast<std::uint32_t>(index));
      }
    }
  }

  [[nodiscard]] std::size_t vertexCount() const override { return written_.size(); }
  [[nodiscard]] Vertex vertex(std::size_t number) const override {
    const std::size_t index = written_[number];
    const CubeSphere::Vertex v = mesh_.grid.vertex(index);
    return {rightHanded(mesh_.position(v) * scale_), rightHanded(mesh_.normal(index)),
            rightHanded(mesh_.tangent(v)), mesh_.uv(v), unpack(mesh_.colors[index])};
  }

  [[nodiscard]] std::size_t triangleCount() const override {
    return std::size_t{12} * mesh_.grid.resolution() * mesh_.grid.resolution();
  }
  void forEachTriangle(const TriangleVisitor& visit) const override {
    mesh_.grid.forEachTriangle([&](std::size_t a, std::size_t b, std::size_t c) {
      visit({numbers_[a], numbers_[c], numbers_[b]});
    });
  }

  [[nodiscard]] std::size_t facetCount() const override { return triangleCount(); }
  void forEachFacet(const FacetVisitor& visit) const override {
    std::vector<glm::vec3> corners(written_.size());
    float lowest = HUGE_VALF;
    for (std::size_t number = 0; number < corners.size(); ++number) {
      const glm::vec3 p = mesh_.grid.direction(mesh_.grid.vertex(written_[number])) *
                          std::max(1 + exaggeration_ * mesh_.heights[written_[number]], 0.01F) *
                          scale_;
      corners[number] = glm::vec3(p.x, p.z, p.y) + 0.0F;
      lowest = std::min(lowest, p.y);
    }
    const glm::vec3 lift(0, 0, -lowest);
    forEachTriangle([&](const glm::uvec3& t) {
      visit(corners[t.x] + lift, corners[t.y] + lift, corners[t.z] + lift);
    });
  }

private:
  const SphereMesh& mesh_;
  float scale_, exaggeration_;
  std::vector<std::uint32_t> numbers_; ///< For each index of the grid.
  std::vector<std::uint32_t> written_; ///< The index of each number.
};

} // namespace

std::string exportPlanetMesh(const Scene& scene, const SphereField& land,
                             const ExportRequest& request, Sink& file, Progress& progress) {
  const auto& format = formatAs<MeshFormat>(formatOf(request));
  const bool showsVertexColors = !format.holdsTextures && !format.isSolid;
  SurfaceSettings surface = scene.surface;
  surface.resolution = planetSizeOf(request, scene) - 1;
  if (!showsVertexColors) {
    surface.materials.clear();
  }
  SphereMesh mesh;
  buildSphereMesh(land, surface, mesh, progress);
  if (showsVertexColors && isGasGiant(scene)) {
    paintWithWeather(Weather(scene.weather, progress), scene.weather, request.time.value_or(0),
                     mesh, progress);
  }
  const double scale = request.scale.value_or(format.isSolid ? usualPrintRadius : 1);
  SphereEngineMesh view(mesh, static_cast<float>(scale),
                        static_cast<float>(request.exaggeration.value_or(1)),
                        !format.holdsTextures);
  if (format.holdsTextures) {
    const ProgressPart part(progress, 0, 0.9);
    view.textures = bakePlanetTextures(scene, land, request, mesh, progress);
  }
  const ProgressPart writing(progress, format.holdsTextures ? 0.9 : 0, 1);
  format.write(view, file, progress);
  return format.isSolid
             ? fmt::format("a closed solid, with a radius of {:.7g} mm", scale)
             : fmt::format("{} vertices, {} triangles", view.vertexCount(), view.triangleCount());
}

} // namespace curlscape
