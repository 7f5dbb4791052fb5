#include "curlscape/pipeline/scatter/object_sorter.h"

#include <algorithm>

#include <glm/gtc/matrix_access.hpp>

#include "curlscape/pipeline/lighting/sun.h"

namespace curlscape {
namespace {

constexpr double leastPixels = 2.2;
constexpr double longestFocal = 5000; // A larger picture gets no more objects.
constexpr double longestShadow = 10;  // In heights.
constexpr float pixelsPerTriangle = 14;
constexpr int leafLevels = 5; // Each has half of the leaves of the one before.

std::uint8_t toByte(float share) {
  return static_cast<std::uint8_t>((std::clamp(share, 0.0F, 1.0F) + 1.0F / 510) * 255);
}

} // namespace

ObjectSorter::ObjectSorter(const ScatterSource& source, std::size_t entry, const LodView& view,
                           const LightSettings& light)
    : view_(view), focal_(static_cast<float>(std::min(view.focalPixels, longestFocal))),
      sorted_{source.models[entry]} {
  const Scatter& settings = source.scene.scatter[entry];
  const ModelSet& models = *sorted_.models;
  const glm::dmat4 rows = glm::transpose(view.clipFromEye);
  for (int side = 0; side < 4; ++side) {
    const glm::dvec4 plane = rows[3] + rows[side / 2] * (side % 2 == 0 ? 1.0 : -1.0);
    planes_ = glm::row(planes_, side, glm::vec4(plane / glm::length(glm::dvec3(plane))));
  }
  const glm::vec3 toSun = toSunOf(light);
  shadow_ = light.shadows ? -toSun / std::max(toSun.y, static_cast<float>(1 / longestShadow))
                          : glm::vec3(0);
  tallest_ = settings.tallest();
  sorted_.tallest = tallest_;
  radius_ = std::hypot(models.radius(), 0.7F);
  variants_ = static_cast<int>(models.variants.size());
  sorted_.sway = static_cast<float>(traitsOf(settings.kind).sway);

  // Many entries share the pixels. Sparse objects can be followed farther than their spacing says.
  const auto shown = static_cast<double>(std::ranges::count_if(
      source.models, [](const SharedModels& each) { return each != nullptr; }));
  const double crowding = std::sqrt(std::max(shown / 5, 1.0));
  range_ = std::min(settings.spacing, tallest_ * std::max(models.radius(), 0.6F) * 1.5) * focal_ /
           (leastPixels * crowding);
  leafyPixels_ = std::sqrt(pixelsPerTriangle * static_cast<float>(models.triangles(true)));
  // Objects that overlap, or have many triangles, must come nearer to be meshes.
  const double overlap = tallest_ * std::max(models.radius(), 0.3F) / settings.spacing;
  const double solid = std::sqrt(static_cast<double>(models.triangles(false)));
  meshPixels_ = static_cast<float>(std::max(100 * std::max(overlap, 0.5),
                                            std::min(1.5 * solid * std::max(overlap, 0.6), 400.0)) *
                                   std::sqrt(crowding) / std::max(2 * models.radius(), 1.0F));
  for (int batch = 0; batch < leafLevels * variants_; ++batch) {
    sorted_.meshes.push_back({batch % variants_, std::ldexp(1.0F, -(batch / variants_))});
  }
}

glm::vec4 ObjectSorter::insets(const glm::vec3& point) const {
  return planes_ * glm::vec4(point, 1);
}

bool ObjectSorter::mayShow(const glm::dvec3& low, const glm::dvec3& high) const {
  const glm::dvec3 shadow = glm::dvec3(shadow_) * tallest_;
  const double margin = radius_ * tallest_;
  return glm::distance(view_.eye, glm::clamp(view_.eye, low, high)) < range_ &&
         view_.sees(low + glm::min(shadow, 0.0) - margin,
                    high + glm::max(shadow, 0.0) + 2 * margin);
}

void ObjectSorter::add(std::span<const ScatteredObject> objects,
                       std::span<const std::uint8_t> horizons) {
  const float leastLeaves = std::ldexp(1.0F, 1 - leafLevels);
  const auto isInside = [](const glm::vec4& insets, float radius) {
    return all(greaterThan(insets, glm::vec4(-radius)));
  };
  for (std::size_t i = 0; i < objects.size(); ++i) {
    const ScatteredObject& object = objects[i];
    const glm::vec3 foot = object.position - view_.eye;
    const glm::vec3 middle = foot + object.up * (object.scale / 2);
    const float distance = glm::length(middle);
    const float lot = glm::fract(object.yaw);
    // Each shrinks away at a distance of its own, so that no line shows.
    const float far = distance / static_cast<float>(range_);
    const float scale =
        object.scale * (1 - glm::smoothstep(0.55F + 0.25F * lot, 0.75F + 0.25F * lot, far));
    const glm::vec4 own = insets(middle);
    if (scale <= 0 || !isInside(glm::max(own, insets(middle + shadow_ * scale)), radius_ * scale)) {
      continue;
    }
    const float pixels = scale * focal_ / std::max(distance, scale / 4);
    const float fade = glm::smoothstep(0.3F, 0.95F, far);
    const float leaves =
        std::clamp(pixels * pixels / (leafyPixels_ * leafyPixels_ + 1), leastLeaves, 1.0F);
    const ObjectInstance instance{
        foot,
        scale,
        fromUnit(glm::mix(toUnit(object.color), toUnit(object.groundColor), fade)),
        object.variant,
        horizons[i],
        toByte(fade),
        toByte((pixels / meshPixels_ - 0.8F) / 0.2F),
        toByte(lot),
        static_cast<std::uint16_t>(object.yaw / 360 * 65535),
        static_cast<std::uint16_t>(leaves * 65535),
        glm::vec2(object.up.x, object.up.z) * 32767.0F};
    sorted_.casters.push_back(instance);
    if (isInside(own, radius_ * scale) && instance.meshShare < 255) {
      sorted_.impostors.push_back(instance);
    }
    if (isInside(own, radius_ * scale) && instance.meshShare > 0) {
      const int level = std::min(static_cast<int>(-std::log2(leaves)), leafLevels - 1);
      sorted_.meshes[level * variants_ + object.variant].instances.push_back(instance);
    }
  }
}

ScatterSelection::Entry ObjectSorter::finish() {
  std::erase_if(sorted_.meshes, [](const auto& batch) { return batch.instances.empty(); });
  for (ScatterSelection::MeshBatch& batch : sorted_.meshes) {
    std::ranges::sort(batch.instances, {},
                      [](const ObjectInstance& each) { return glm::dot(each.foot, each.foot); });
  }
  return std::move(sorted_);
}

} // namespace curlscape
