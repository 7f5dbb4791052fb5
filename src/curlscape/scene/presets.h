#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "curlscape/scene/scene.h"

namespace curlscape {

/// A scene from assets/presets, compiled into the program.
struct Preset {
  std::string_view name;
  std::string_view toml;
  bool isLesson = false; ///< Part of the tour.
  bool isInGallery = true;
  /// The keys of the settings that a lesson asks the reader to try, the main one first.
  std::vector<std::string_view> controls{};

  [[nodiscard]] Scene scene() const;
};

/// The showpieces, the tour in its order, then those that the gallery leaves out.
std::span<const Preset> allPresets();

/// In any letter case. Null if there is none.
const Preset* findPreset(std::string_view name);

struct NamedRamp {
  std::string_view name;
  Ramp ramp;
};

/// The ramps that the gallery offers.
std::span<const NamedRamp> allRamps();

struct MaterialSet {
  const char* name;
  std::vector<Material> materials;
  std::vector<Scatter> scatter{}; ///< The plants and stones that go with them.
};

/// The ready sets, which fit any terrain.
std::span<const MaterialSet> allMaterialSets();
/// Those for a sphere, which lie by latitude.
std::span<const MaterialSet> planetMaterialSets();

} // namespace curlscape
