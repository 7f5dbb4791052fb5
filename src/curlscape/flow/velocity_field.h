#pragma once

#include <array>
#include <memory>

#include "curlscape/flow/particles.h"
#include "curlscape/flow/settings.h"
#include "curlscape/noise/noise.h"

namespace curlscape {
namespace detail {
struct BakedNoise;
struct PotentialBlock;
} // namespace detail

/// The 3D flow's velocity at one moment: noise, wind and plume, sliding round the obstacles.
class VelocityField {
public:
  /// The field `seconds` after the start.
  explicit VelocityField(const FlowSettings& settings, double seconds = 0);

  /// Sets how far the noise has moved along its third axis. It does not allocate.
  void setMorph(double morph);

  [[nodiscard]] glm::vec3 sample(const glm::vec3& point) const;

  /// Throws std::invalid_argument unless all six arrays have one length.
  void sample(const Points& points, const Vectors& velocities) const;

  [[nodiscard]] const FlowSettings& settings() const { return settings_; }

private:
  void differentiate(int component, const Points& points, bool needsValue,
                     detail::PotentialBlock& potential) const;
  void sampleBlock(const Points& points, const Vectors& velocities) const;

  FlowSettings settings_;
  Noise noise_;
  std::array<Noise, 3> components_; ///< The noise, moved to each of the potential's components.
  std::shared_ptr<const detail::BakedNoise> baked_;
};

} // namespace curlscape
