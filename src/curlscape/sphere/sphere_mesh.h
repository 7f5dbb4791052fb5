#pragma once

#include "curlscape/sphere/cube_sphere.h"
#include "curlscape/sphere/sphere_field.h"

namespace curlscape {

/// A displaced cube sphere. Each array has an entry for each index of the grid.
struct SphereMesh {
  CubeSphere grid;
  Interval heightRange;
  std::vector<float> heights;
  std::vector<glm::vec3> exactNormals;
  std::vector<glm::vec3> numericalNormals; ///< Empty if the normals are analytical.
  std::vector<PackedColor> colors;

  [[nodiscard]] glm::vec3 position(const CubeSphere::Vertex& v) const {
    return grid.direction(v) * (1 + heights[grid.index(v)]);
  }
  [[nodiscard]] glm::vec3 normal(std::size_t index) const {
    return numericalNormals.empty() ? exactNormals[index] : numericalNormals[index];
  }
  /// Along the face's row.
  [[nodiscard]] glm::vec3 tangent(const CubeSphere::Vertex& v) const;
  /// The faces lie in three columns and two rows, with a margin round each, from the bottom left.
  [[nodiscard]] glm::vec2 uv(const CubeSphere::Vertex& v) const;
  /// The share of a face's cell in that atlas, on each side, that is its margin.
  static constexpr float atlasMargin = 1.0F / 64;

  /// Blended from the four vertices round a direction.
  [[nodiscard]] float heightAt(const glm::vec3& direction) const;

  /// By any method. A vertex on an edge gets the same one on each of its faces.
  [[nodiscard]] glm::vec3 normalBy(NormalMethod method, const CubeSphere::Vertex& v) const;
};

/// Fills `mesh`, reusing its memory. A resolution above `maxSphereResolution` is taken as that.
/// Throws std::invalid_argument if it is below 1, or the ramp has no stop.
void buildSphereMesh(const SphereField& field, const SurfaceSettings& surface, SphereMesh& mesh,
                     const Progress& progress = {});

} // namespace curlscape
