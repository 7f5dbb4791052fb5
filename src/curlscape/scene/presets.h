#pragma once

#include <span>
#include <string_view>

#include "curlscape/scene/scene.h"

namespace curlscape {

/// A scene from assets/presets, compiled into the program.
struct Preset {
  std::string_view name;
  std::string_view toml;
  bool isLesson = false; ///< Part of the tour. The others are showpieces.

  [[nodiscard]] Scene scene() const;
};

/// The showpieces, then the tour in its order.
std::span<const Preset> allPresets();

/// In any letter case. Null if there is none.
const Preset* findPreset(std::string_view name);

struct NamedRamp {
  std::string_view name;
  Ramp ramp;
};

/// The ramps that the gallery offers.
std::span<const NamedRamp> allRamps();

} // namespace curlscape
