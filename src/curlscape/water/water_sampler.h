#pragma once

#include "curlscape/scene/scene.h"
#include "curlscape/terrain/region.h"

namespace curlscape {

/// The height of still water where there is none.
inline constexpr float noWater = -1e5F;

/// The level water of `display.water`, or else the rivers' sea.
bool showsWater(const Scene& scene);
double waterLevelOf(const Scene& scene);
/// The same, or `noWater` unless it shows.
float shownWaterLevel(const Scene& scene);
bool showsRivers(const Scene& scene);

/// The sea, the lakes and the streams of a scene on any grid, for the mesh, the chunks and the
/// exports. A grid's coordinates must rise by its spacing. It is immutable.
class WaterSampler {
public:
  enum class Style : std::uint8_t {
    Natural,   ///< Streams are narrow, with uneven banks.
    Bold,      ///< They are wide and even, as on a map, to show from afar.
    ByDistance ///< Natural on a fine grid, and bold on a coarse one, which is seen from afar.
  };
  WaterSampler(const Scene& scene, const HeightField& field, Style style = Style::Natural);

  /// The height of the sea or the lake at each sample, or `noWater`. It is empty if there is none.
  [[nodiscard]] std::vector<float> stillLevels(const GroundGrid& grid) const;

  /// Both are empty if no stream comes near.
  struct Streams {
    std::vector<float> cover; ///< The share of each sample.
    /// From the bank of the nearest stream, in its half widths: -1 in the middle.
    std::vector<float> bank;
  };
  static constexpr float farthestBank = 2.5F;
  [[nodiscard]] Streams streams(const GroundGrid& grid) const;

  /// The pieces of streams that may touch a box, measured from its low corner. On a seamless land,
  /// the box must be at most a few squares wide.
  [[nodiscard]] std::vector<Reach> reachesNear(const glm::dvec2& low, const glm::dvec2& high) const;

  /// How far above the still water's level the land is dry, where the wobble has that value.
  [[nodiscard]] float beachTop(float wobble) const;

  /// A noise of about -1..1 that makes shores and banks uneven. It is empty where it is too fine.
  [[nodiscard]] std::vector<float> wobble(const GroundGrid& grid) const;

  /// From 0 for natural streams to 1 for bold ones.
  [[nodiscard]] float boldnessOn(const GroundGrid& grid) const;

  /// 1, or less where the sea is so shallow that an uneven shore would break through it.
  [[nodiscard]] float shoreScale() const { return shoreScale_; }

  [[nodiscard]] float seaLevel() const { return seaLevel_; }
  [[nodiscard]] float amplitude() const { return field_.amplitude(); }

private:
  [[nodiscard]] Streams drawEachStream(const GroundGrid& grid) const;
  /// For a seamless land with too many copies on the grid to draw each one's streams.
  [[nodiscard]] Streams repeatStreams(const GroundGrid& grid) const;
  /// Calls `visit` with the reaches that start within a box, and with some others.
  template <typename Visit>
  void forEachReachIn(glm::vec2 low, glm::vec2 high, const Visit& visit) const;

  HeightField field_;
  SharedRivers rivers_; ///< Null unless they show.
  Style style_;
  float seaLevel_;
  float shoreScale_;
  HeightField wobble_;
  std::vector<std::vector<Reach>> buckets_; ///< A grid over the rivers, by where each reach starts.
  float widestReach_ = 0, longestReach_ = 0;
};

} // namespace curlscape
