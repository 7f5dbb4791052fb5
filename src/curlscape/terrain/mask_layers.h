#pragma once

#include <array>
#include <string>
#include <vector>

#include "curlscape/terrain/material_painter.h"

namespace curlscape {

/// The layers of an engine's splat map: each material that is enabled, and before them the ramp,
/// unless the first material covers everything.
struct MaskLayers {
  explicit MaskLayers(std::span<const Material> all);

  static constexpr std::size_t theRamp = maxMaterials;
  using Weights = std::array<float, maxMaterials + 1>;

  /// They sum to 1, as the first layer takes what the others leave.
  [[nodiscard]] Weights weightsAt(const MaterialCover& cover, std::size_t sample) const;

  std::vector<std::size_t> materials; ///< For each layer, the place of its material, or theRamp.
  std::vector<std::string> names;     ///< Each is one line, and is not empty.
};

} // namespace curlscape
