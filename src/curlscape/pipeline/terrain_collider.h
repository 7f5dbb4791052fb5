#pragma once

#include <optional>

#include "curlscape/pipeline/drawables.h"
#include "curlscape/terrain/picking.h"

namespace curlscape {

/// The land and the water that a scene shows, for a camera to stay above and a pointer to find: the
/// mesh, or with `display.detail` the terrain itself. What it is made from must outlive it.
class TerrainCollider {
public:
  /// `mesh` and `baker` may be null.
  TerrainCollider(const Scene& scene, const Mesh* mesh, const ChunkBaker* baker = nullptr);
  TerrainCollider(const Scene& scene, const Drawables& drawables)
      : TerrainCollider(scene, drawables.mesh.get(), drawables.baker.get()) {}

  [[nodiscard]] bool exists() const { return mesh_ != nullptr; }
  [[nodiscard]] bool isDetailed() const { return baker_ != nullptr; }

  /// How far an eye is above the lowest place where no ground is within `radius` of it. Far above,
  /// it may say a little less. The ground must exist.
  [[nodiscard]] double clearanceOf(const glm::dvec3& eye, double radius = 0) const;

  /// Whether an eye looks at a square of land from below all of it, and so is not buried in it.
  [[nodiscard]] bool isBeneath(const glm::dvec3& eye) const {
    return !isEndless() && eye.y < mesh_->heightRange.min;
  }

  /// Where a ray first meets the land, or with `orWater` the sea above it.
  [[nodiscard]] std::optional<glm::dvec3>
  under(const glm::dvec3& origin, const glm::dvec3& direction, bool orWater = true) const;

private:
  [[nodiscard]] double heightAt(const glm::dvec2& point) const;
  /// Of land that is not endless.
  [[nodiscard]] GroundBounds bounds() const {
    return baker_ != nullptr ? baker_->bounds().value_or(GroundBounds()) : GroundBounds();
  }
  [[nodiscard]] bool isEndless() const { return baker_ != nullptr && baker_->isEndless(); }

  const Mesh* mesh_;
  const ChunkBaker* baker_;
  double water_;
  bool hasLakes_;
};

/// Where a ray that points down meets a level square, like the terrain's.
std::optional<glm::dvec3> onSquareAt(double height, const glm::dvec3& origin,
                                     const glm::dvec3& direction);

} // namespace curlscape
