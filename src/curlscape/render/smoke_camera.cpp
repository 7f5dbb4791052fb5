#include "curlscape/render/smoke_camera.h"

#include <algorithm>
#include <numbers>

#include <glm/geometric.hpp>

#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

/// Puts puffs into the pixels of an image of a viewpoint's tile.
class PuffProjector {
public:
  PuffProjector(const SmokeCamera::Shot& shot, glm::ivec2 imageSize)
      : view_(shot.viewpoint), scale_(glm::vec2(imageSize) / glm::vec2(view_.size)),
        focal_(view_.focalPixels * scale_), picture_(glm::vec2(view_.pictureSize) * scale_),
        origin_(glm::vec2(view_.origin) * scale_),
        halfStretch_(static_cast<float>(shot.stretch / 2)) {}

  struct Projection {
    Splat splat;
    float area = 0;         ///< In pixels. It is 0 for a puff that is not in the whole picture.
    float perWorldArea = 0; ///< The weight at its centre for each square world unit that it has.
  };

  [[nodiscard]] Projection project(const Puff& puff) const {
    constexpr float leastRadius = 1.4F; // Any less, and a puff would flicker between pixels.
    constexpr float mostStretch = 5;    // In radii.
    const glm::vec3 away = puff.position - view_.eye;
    const float distance = glm::dot(away, view_.forward);
    if (!(puff.extinction + puff.emission > 0 && distance > view_.nearPlane)) {
      return {};
    }
    const glm::vec2 pixels = focal_ / distance;
    const glm::vec2 center = across(away) * pixels + picture_ / 2.0F;
    const float radius = puff.radius * pixels.x;
    // One that comes up to the lens fades away, before it fills the picture.
    const float nearness = radius / (0.25F * std::min(picture_.x, picture_.y));
    const float shown = std::min(2 - 2 * nearness, distance / view_.nearPlane - 1);
    const float squared = radius * radius + leastRadius * leastRadius;
    glm::vec2 streak = across(puff.velocity) * pixels * halfStretch_;
    streak *= 1 / std::sqrt(1 + glm::dot(streak, streak) / (mostStretch * mostStretch * squared));
    // The ellipse's covariance, and its inverse.
    const glm::vec2 variances = squared + streak * streak;
    const glm::vec2 half = glm::sqrt(variances);
    if (!(shown > 0) ||
        !all(lessThan(glm::abs(center - picture_ / 2.0F), picture_ / 2.0F + half))) {
      return {};
    }
    const float determinant = squared * (squared + glm::dot(streak, streak));
    const float area = std::numbers::pi_v<float> * std::sqrt(determinant);
    return {{center - origin_, half, variances.y / determinant,
             -2 * streak.x * streak.y / determinant, variances.x / determinant, distance,
             1 / (2 * puff.radius)},
            area,
            3 * pixels.x * pixels.y / area * std::min(shown, 1.0F)};
  }

  /// The area past which puffs must be thinned out, for all to cover the picture so many times.
  [[nodiscard]] float largestAreaFor(std::span<const Puff> puffs, double overdraw) const {
    std::array<float, 4096> areas{};
    const std::size_t count = std::min(puffs.size(), areas.size());
    for (std::size_t i = 0; i < count; ++i) {
      areas[i] = project(puffs[i * puffs.size() / count]).area;
    }
    std::ranges::sort(areas);
    double left = overdraw * picture_.x * picture_.y * static_cast<double>(count) /
                  static_cast<double>(puffs.size());
    for (std::size_t i = 0; i < areas.size(); ++i) {
      constexpr double cheapArea = 40;
      if (const double each = left / static_cast<double>(areas.size() - i); each < areas[i]) {
        return static_cast<float>(std::max(each, cheapArea));
      }
      left -= areas[i];
    }
    return HUGE_VALF;
  }

private:
  [[nodiscard]] glm::vec2 across(const glm::vec3& vector) const {
    return {glm::dot(vector, view_.right), glm::dot(vector, view_.up)};
  }

  const Viewpoint& view_;
  glm::vec2 scale_, focal_, picture_, origin_;
  float halfStretch_;
};

} // namespace

void SmokeCamera::photograph(std::span<const Puff> puffs, const Shot& shot, const Shader& shade,
                             SplatImage& image) {
  const PuffProjector projector(shot, image.size);
  const float largestArea = puffs.empty() ? 0 : projector.largestAreaFor(puffs, shot.overdraw);
  const glm::vec2 middle = glm::vec2(image.size) / 2.0F;
  splats_.resize(puffs.size());
  parallelFor(puffs.size(), 1 << 12, [&](std::size_t first, std::size_t count) {
    for (std::size_t i = first; i < first + count; ++i) {
      const Puff& puff = puffs[i];
      auto [splat, area, weight] = projector.project(puff);
      weight *= area > 0 ? weightByLot(puff.lot, largestArea / area) : 0;
      if (weight == 0 || !all(lessThan(glm::abs(splat.center - middle), middle + splat.half))) {
        splats_[i] = {};
        continue;
      }
      // Close to 1 - exp(-depth).
      const float depth = weight * puff.extinction;
      const float through = 1 / (1 + depth * (0.5F + depth / (3 + 2 * depth)));
      const auto [scattered, emitted] = shade(puff);
      splat.alpha = std::min(depth * through, 1.0F);
      splat.light = scattered * splat.alpha + emitted * (weight * puff.emission * through);
      splats_[i] = splat;
    }
  });
  blender_.blend(splats_, image);
}

} // namespace curlscape
