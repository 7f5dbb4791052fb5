#pragma once

#include "curlscape/water/water_sampler.h"

/// The work on water that is done for each texel, in vectors.
namespace curlscape {

// In world units, chosen by eye.
inline constexpr double shoreHeight = 1.2e-4;
inline constexpr double shoreRoughness = 2.5e-4;

/// A straight piece of a stream, in texels.
struct StreamSegment {
  glm::vec2 from, to;
  float radius;

  /// A thinner stream is drawn this wide, and fainter.
  [[nodiscard]] float drawnRadius() const { return std::max(radius, 0.5F); }
  /// The corners of the box that holds it and its banks.
  [[nodiscard]] glm::vec2 low() const { return glm::min(from, to) - margin(); }
  [[nodiscard]] glm::vec2 high() const { return glm::max(from, to) + margin(); }
  [[nodiscard]] bool touches(glm::ivec2 size) const {
    return std::min(high().x, high().y) >= 0 && low().x <= static_cast<float>(size.x - 1) &&
           low().y <= static_cast<float>(size.y - 1);
  }

private:
  [[nodiscard]] float margin() const { return drawnRadius() * (1 + WaterSampler::farthestBank); }
};

/// Each segment touches the grid. `wobble` may be empty.
WaterSampler::Streams drawStreams(std::span<const StreamSegment> segments, glm::ivec2 size,
                                  std::span<const float> wobble);

/// The water over some ground. Each array has an entry for each sample.
struct WaterCover {
  /// The members of `Water` in shaders/water.glsl, as bytes: cover, depth, lake and stream.
  std::vector<PackedColor> texels;
  std::vector<float> surface; ///< The height of the still water, or of the ground above it.
  std::vector<float> shore;   ///< The share that is bed or beach, where nothing grows.
};

/// `levels` are the ground's, as Quantity::Level. The result is empty if all of it is dry.
WaterCover coverWithWater(const WaterSampler& water, const GroundGrid& grid, const Heights& levels);

} // namespace curlscape
