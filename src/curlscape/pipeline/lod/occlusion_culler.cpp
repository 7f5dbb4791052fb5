#include "curlscape/pipeline/lod/occlusion_culler.h"

#include <algorithm>
#include <cmath>

namespace curlscape {
namespace {

constexpr float raysPerRadian = 128;
constexpr int raysPerSector = 16;
constexpr std::size_t sectorStride = raysPerSector + 1; // The last ray is the next sector's first.
constexpr float ringsPerDoubling = 18;
/// For notches between the rays, and for peaks that the caller's coarse chunks do not show yet.
constexpr float slopeTolerance = 0.006F;

} // namespace

OcclusionCuller::OcclusionCuller(const HeightField& field, const LandBounds& bounds,
                                 const glm::dvec3& eye, double farthest)
    : field_(field.shifted({eye.x, eye.z})), bounds_(bounds), eye_(eye) {
  constexpr double mostDoublings = 16;
  const double nearest = std::max(std::abs(eye.y - field_.sample(0, 0).height) / 2,
                                  farthest * std::exp2(-mostDoublings));
  while (rings_.empty() || rings_.back() < farthest) {
    rings_.push_back(static_cast<float>(
        nearest * std::exp2(static_cast<double>(rings_.size()) / ringsPerDoubling)));
  }
}

std::vector<float> OcclusionCuller::traceSector(int sector) const {
  std::vector<float> x(rings_.size() * sectorStride);
  std::vector<float> z(x.size());
  for (std::size_t ray = 0; ray < sectorStride; ++ray) {
    const float angle =
        static_cast<float>(sector * raysPerSector + static_cast<int>(ray)) / raysPerRadian;
    const glm::vec2 way(std::sin(angle), std::cos(angle));
    for (std::size_t ring = 0; ring < rings_.size(); ++ring) {
      x[ring * sectorStride + ray] = rings_[ring] * way.x;
      z[ring * sectorStride + ray] = rings_[ring] * way.y;
    }
  }
  std::vector<float> slopes(x.size());
  field_.sample(x, z, {slopes});
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    const bool isLand = !bounds_ || bounds_->contains({eye_.x + x[i], eye_.z + z[i]});
    const float own =
        isLand ? static_cast<float>(slopes[i] - eye_.y) / rings_[i / sectorStride] : -HUGE_VALF;
    slopes[i] = i < sectorStride ? own : std::max(own, slopes[i - sectorStride]);
  }
  return slopes;
}

bool OcclusionCuller::isHidden(const glm::vec3& offset) {
  const float distance = std::sqrt(offset.x * offset.x + offset.z * offset.z);
  const float ring = std::log2(distance / rings_.front()) * ringsPerDoubling - 1;
  if (!(ring >= 0)) {
    return false;
  }
  const float rays = std::floor(std::atan2(offset.x, offset.z) * raysPerRadian);
  const auto sector = static_cast<int>(std::floor(rays / raysPerSector));
  std::vector<float>& slopes = sectors_[sector];
  if (slopes.empty()) {
    slopes = traceSector(sector);
  }
  const std::size_t at =
      std::min(static_cast<std::size_t>(ring), rings_.size() - 1) * sectorStride +
      (static_cast<int>(rays) - sector * raysPerSector);
  return offset.y / distance + slopeTolerance < std::min(slopes[at], slopes[at + 1]);
}

} // namespace curlscape
