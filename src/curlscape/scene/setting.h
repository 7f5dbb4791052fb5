#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>

#include "curlscape/noise/noise.h"
#include "curlscape/scene/scene.h"

namespace curlscape {

inline constexpr int maxRampStops = 64;
inline constexpr std::size_t maxTextBytes = 2000;
/// A seed is 32 bits, which may be written signed or unsigned. It is kept signed.
inline constexpr double largestSeed = 4294967295.0;
inline constexpr Interval obstacleRadiusLimit{0.001, 100};
inline constexpr Interval obstacleCenterLimit{-100, 100};
inline constexpr Interval layerPlaceLimit{-1e4, 1e4};
inline constexpr Interval layerSizeLimit{0.001, 1e4};
inline constexpr Interval layerHeightLimit{-1000, 1000};
inline constexpr Interval waterClarityLimit{1e-7, 100};
inline constexpr Interval metresLimit{1e-6, 1e9};

/// Work that a change of setting makes stale, as bits.
using Stale = unsigned;
namespace stale {
inline constexpr Stale picture = 1; ///< Every setting has this one.
inline constexpr Stale heights = 2; ///< The mesh's vertices.
inline constexpr Stale normals = 4;
inline constexpr Stale colors = 8;   ///< Of the ramp, on the mesh and the chunks.
inline constexpr Stale relief = 16;  ///< What casts shadows and occludes, on the mesh.
inline constexpr Stale shadows = 32; ///< The horizons toward the sun.
inline constexpr Stale gizmos = 64;
inline constexpr Stale texture = 128;
inline constexpr Stale surfaceFlow = 256;
inline constexpr Stale volumeFlow = 512;
inline constexpr Stale chunks = 1024;    ///< Which chunks of `display.detail` there are.
inline constexpr Stale ground = 2048;    ///< The terrain as a function, and so every chunk.
inline constexpr Stale materials = 4096; ///< Their paint and relief.
inline constexpr Stale water = 8192;     ///< Where it lies, and how deep.
inline constexpr Stale opaque =
    16384; ///< The drawing of land, sky and obstacles, from the same data.
inline constexpr Stale scatter = 32768;
inline constexpr Stale weather = 65536; ///< What its winds carry, and not its colours.
inline constexpr Stale terrain = ground | heights | texture | surfaceFlow;
} // namespace stale

/// Settings that belong together in a panel.
enum class Section : std::uint8_t {
  None,
  About,
  Noise,
  NoiseShape,
  Surface,
  Erosion,
  Normals,
  SurfaceFlow,
  Arrows,
  Slice,
  FlowNoise,
  FlowNoiseShape,
  Flow,
  FlowParticles,
  Obstacles,
  Texture,
  Light,
  Look,
  Background,
  FlowLook,
  SurfaceCamera,
  FlowCamera,
  TextureCamera,
  Layers,
  LayerMask,
  LayerNoise,
  World,
  Rivers,
  Materials,
  MaterialPlace,
  MaterialRelief,
  Landscape,
  Air,
  Wind,
  Emitter,
  Smoke,
  Scatter,
  ScatterMore,
  Craters,
  Space,
  Weather,
  Clouds,
  Gas,
};

/// An enumeration's value, as its place in a list of names.
using Choice = std::uint8_t;

/// Where one scene keeps a setting. It gains alternatives as scenes do.
using AnyField =
    std::variant<bool*, int*, double*, Choice*, glm::dvec3*, Color*, Ramp*, std::vector<Obstacle>*,
                 std::string*, glm::dvec2*, Polyline*, std::vector<Layer>*, std::vector<Material>*,
                 std::vector<std::string>*, std::vector<Scatter>*>;

/// The same, with a fixed set of alternatives, which is enough for allSettings().
using SettingField = std::variant<bool*, int*, double*, Choice*, glm::dvec3*, Color*, Ramp*,
                                  std::vector<Obstacle>*, std::string*>;

/// What a list can hold. Each item has settings of its own, as `flow.obstacles.0.radius`.
template <typename Item>
concept ListItem = std::is_same_v<Item, Obstacle> || std::is_same_v<Item, Layer> ||
    std::is_same_v<Item, Material> || std::is_same_v<Item, Scatter>;

/// When a setting has any effect.
struct Condition {
  std::function<bool(const Scene&)> holds{};
  std::string_view needs{}; ///< Completes "Needs ...".
};

/// One row of the table that drives files, `--set`, validation, widgets and the reference page.
struct Setting {
  std::string key;
  std::string_view label;
  std::string_view help;
  Section section = Section::None;
  Stale stales = stale::picture;
  Interval slider;
  Interval limit;
  bool logarithmic = false;
  bool isSeed = false;
  std::span<const std::string_view> names;
  Condition condition;
  SettingField prototype;      ///< In defaultScene(). Only the rows of allSettings() have one.
  bool takesOneForAll = false; ///< A vector that may be given as one number.
  bool isLength = false;       ///< In world units.

  /// The accessor. For a setting of an item that the scene lacks, it throws std::out_of_range.
  std::function<AnyField(Scene&)> field{};

  /// For a list: what one item is called, and the settings of every item that it can hold.
  std::string_view itemName{};
  std::vector<std::vector<Setting>> items{};

  /// For a setting of an item: the list's key, and the item's place in it.
  std::string listKey{};
  std::size_t itemIndex = 0;
  bool isRequired = false; ///< An item that is written out whole must give it.
  Condition relevance{};   ///< Whether the item, being of its kind, has this setting at all.
  /// Takes the place of `slider` with `flow.terrain`, where speeds and sizes are far smaller.
  std::optional<Interval> sliderOverLand{};
  std::optional<Interval> sliderOnSphere{}; ///< Likewise, as a planet's heights are small.
  std::optional<SurfaceShape> onlyShape{};  ///< On the other, it has no effect.
  bool needsLand = false;                   ///< It has none on a gas giant.

  /// The key, without that of its list and item.
  [[nodiscard]] std::string_view keyInItem() const;
  /// How many items a list has.
  [[nodiscard]] std::size_t sizeIn(const Scene& scene) const;
  template <typename Value> [[nodiscard]] bool holds() const {
    return std::holds_alternative<Value*>(field(const_cast<Scene&>(defaults())));
  }
  /// A scene in which this setting exists, and has its default.
  [[nodiscard]] const Scene& defaults() const;

  /// True for a ramp, a list or a text.
  [[nodiscard]] bool isSequence() const;
  [[nodiscard]] SettingField in(Scene& scene) const;
  [[nodiscard]] bool isRelevantTo(const Scene& scene) const;
  [[nodiscard]] bool appliesTo(const Scene& scene) const;
  /// Completes "Needs ...", for a scene that it does not apply to.
  [[nodiscard]] std::string_view needsIn(const Scene& scene) const;
  [[nodiscard]] bool differs(const Scene& one, const Scene& other) const;
  void copy(const Scene& from, Scene& to) const;

  /// Calls `reader` with the setting's value in `scene`.
  template <typename Reader> auto read(const Scene& scene, const Reader& reader) const {
    return std::visit([&](const auto* value) { return reader(*value); },
                      in(const_cast<Scene&>(scene)));
  }

  /// The same for an AnyField.
  template <typename Reader> auto readField(const Scene& scene, const Reader& reader) const {
    return std::visit([&](const auto* value) { return reader(*value); },
                      field(const_cast<Scene&>(scene)));
  }
};

const Scene& defaultScene();

/// Every key of a scene. A list is one row, which holds those of its items.
std::span<const Setting> sceneSettings();

/// Those of them whose values fit a SettingField.
std::span<const Setting> allSettings();

/// In any letter case, and for items too. Throws InputError, with the nearest key, for an unknown
/// one.
const Setting& settingNamed(std::string_view key);

/// The metres that 1 stands for, in a setting that may be typed as "120 m". Otherwise 0.
double metresPerUnitOf(const Setting& setting, const Scene& scene);

/// All that must be done again to go from one scene to the other. 0 if they are equal.
Stale staleBetween(const Scene& one, const Scene& other);

/// One callable from several lambdas, to visit an AnyField.
template <typename... Cases> struct Overloaded : Cases... { using Cases::operator()...; };
template <typename... Cases> Overloaded(Cases...) -> Overloaded<Cases...>;

} // namespace curlscape
