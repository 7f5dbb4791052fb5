#pragma once

#include <array>
#include <memory>

#include "curlscape/flow/particles.h"
#include "curlscape/flow/settings.h"
#include "curlscape/flow/wind_terrain.h"
#include "curlscape/noise/noise.h"

namespace curlscape {
namespace detail {
struct BakedNoise;
struct PotentialBlock;
enum class Given : std::uint8_t;
struct TerrainBlock;
struct TerrainWind;
} // namespace detail

/// The 3D flow's velocity at one moment: noise, wind and plume, sliding round the obstacles. With
/// `settings.terrain` it follows the land, and is zero underground.
class VelocityField {
public:
  /// The field `seconds` after the start. Throws std::invalid_argument if Noise would, or unless
  /// each obstacle's radius and reach, and any finite difference's step, are positive.
  explicit VelocityField(const FlowSettings& settings, double seconds = 0)
      : VelocityField(settings, nullptr, seconds) {}
  /// With `settings.terrain` it needs the land, or throws std::invalid_argument. Without, it
  /// ignores it.
  VelocityField(const FlowSettings& settings, SharedWindTerrain land, double seconds = 0);

  /// Sets how far the noise has moved: see morphOffset(). It does not allocate.
  void setMorph(double morph);

  [[nodiscard]] glm::vec3 sample(const glm::vec3& point) const;

  /// Throws std::invalid_argument unless all six arrays have one length.
  void sample(const Points& points, const Vectors& velocities) const;

  /// One point in double precision, so it may lie far from the origin.
  [[nodiscard]] glm::vec3 samplePrecisely(const glm::dvec3& point) const;

  /// The field whose velocity at p is this one's at p + `by`, with no loss of detail.
  [[nodiscard]] VelocityField shifted(const glm::dvec3& by) const;

  /// Null unless the flow follows the land.
  [[nodiscard]] const SharedWindTerrain& land() const { return land_; }

  [[nodiscard]] const FlowSettings& settings() const { return settings_; }
  /// The noise behind component 0, 1 or 2 of the potential, before its axes are exchanged.
  [[nodiscard]] const Noise& component(int index) const { return components_.at(index); }

private:
  friend class VolumeFlow;

  /// Over land: where the points of a block lie, and then how they move.
  void locate(detail::TerrainBlock& block, std::size_t count, detail::Given given) const;
  void follow(detail::TerrainBlock& block, const Vectors& velocities) const;

  [[nodiscard]] glm::dvec3 startOf(int component) const;
  void differentiate(int component, const Points& points, bool needsValue,
                     detail::PotentialBlock& potential) const;
  void sampleBlock(const Points& points, const Vectors& velocities) const;

  FlowSettings settings_;
  Noise noise_;
  glm::dvec3 origin_{0};
  double morph_ = 0;
  std::array<Noise, 3> components_; ///< The noise, moved to each of the potential's components.
  std::shared_ptr<const detail::BakedNoise> baked_;
  SharedWindTerrain land_;
  std::shared_ptr<const detail::TerrainWind> wind_;
  std::shared_ptr<const HeightField> ground_; ///< The land's, moved to the origin.
};

} // namespace curlscape
