#include "curlscape/pipeline/terrain_collider.h"

#include "curlscape/scene/views.h"

namespace curlscape {

TerrainCollider::TerrainCollider(const Scene& scene, const Mesh* mesh, const ChunkBaker* baker)
    : mesh_(viewOf(scene).hasMesh ? mesh : nullptr), baker_(showsDetail(scene) ? baker : nullptr),
      water_(showsWater(scene) ? waterLevelOf(scene) : -HUGE_VAL), hasLakes_(showsRivers(scene)) {}

double TerrainCollider::heightAt(const glm::dvec2& point) const {
  if (baker_ == nullptr) {
    return mesh_->heightAt(static_cast<float>(point.x), static_cast<float>(point.y));
  }
  const HeightField& field = baker_->field();
  const double land = field.sample(point.x, point.y).height;
  const double lake =
      hasLakes_ ? field.amplitude() * (field.sampleLakes({&point.x, 1}, {&point.y, 1})[0] - 0.5)
                : land;
  return std::fmax(land, lake); // Where there is no lake, `lake` is NaN.
}

double TerrainCollider::clearanceOf(const glm::dvec3& eye, double radius) const {
  const glm::dvec2 point(eye.x, eye.z);
  double lowest = isEndless() ? -HUGE_VAL : mesh_->heightRange.min;
  if (isEndless() || bounds().contains(point, radius)) {
    for (const double east : {-radius, 0.0, radius}) {
      for (const double north : {-radius, 0.0, radius}) {
        lowest =
            std::max(lowest, std::max(heightAt(point + glm::dvec2(east, north)), water_) + radius);
      }
    }
    const double tallest = baker_ != nullptr ? baker_->tallestRelief() : 0;
    lowest += tallest > 0 && eye.y < lowest + 4 * tallest
                  ? std::max(baker_->reliefAround(point, radius), 0.0)
                  : tallest;
  }
  return eye.y - lowest;
}

std::optional<glm::dvec3> TerrainCollider::under(const glm::dvec3& origin,
                                                 const glm::dvec3& direction, bool orWater) const {
  if (mesh_ == nullptr) {
    return std::nullopt;
  }
  if (baker_ == nullptr) {
    const std::optional<glm::vec3> land = pick(*mesh_, {origin, direction});
    if (!orWater || (land && land->y >= water_)) {
      return land;
    }
    return onSquareAt(water_, origin, direction);
  }
  constexpr double farthest = 10;
  Interval range{0, farthest + 20 * std::abs(origin.y)};
  for (int axis = 0; !isEndless() && axis < 3; axis += 2) {
    const double step = direction[axis] == 0 ? 1e-20 : direction[axis];
    const double one = (bounds().low[axis / 2] - origin[axis]) / step;
    const double other = (bounds().high[axis / 2] - origin[axis]) / step;
    range = {std::max(range.min, std::min(one, other)), std::min(range.max, std::max(one, other))};
  }
  const auto distance =
      distanceToGround(baker_->field(), origin, direction, range, orWater ? water_ : -HUGE_VAL);
  return distance ? std::optional(origin + direction * *distance) : std::nullopt;
}

std::optional<glm::dvec3> onSquareAt(double height, const glm::dvec3& origin,
                                     const glm::dvec3& direction) {
  const double distance = (height - origin.y) / direction.y;
  const glm::dvec3 point = origin + distance * direction;
  const bool hits = distance > 0 && std::abs(point.x) <= 0.5 && std::abs(point.z) <= 0.5;
  return hits ? std::optional(point) : std::nullopt;
}

} // namespace curlscape
