#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "curlscape/terrain/ramp.h"

namespace curlscape {

inline constexpr std::size_t maxScatterEntries = 16;
/// An object is at most this many of its spacings tall, which bounds the cost of drawing them.
inline constexpr double mostScatterSpacings = 8;

enum class ScatterKind : std::uint8_t { Conifer, Broadleaf, Bush, Grass, Rock, Model };

struct ScatterTraits {
  std::string_view name; ///< In a scene. It is empty past the last kind.
  const char* label = "";
  int variants = 0;
  double spacingsTall = 0; ///< The usual height.
  double metresTall = 0;   ///< Of a real one.
  std::array<Color, 2> colors{};
  double lean = 0; ///< The usual share of the slope that it leans by.
  double sway = 0; ///< How far the strongest breeze moves its top, in heights.
};

/// The table of kinds. Their shapes are in pipeline/scatter/models.
constexpr ScatterTraits traitsOf(ScatterKind kind) {
  switch (kind) {
  case ScatterKind::Conifer:
    return {"conifer", "Conifer", 4, 3.6, 26, {rgb(0x364d2c), rgb(0x516030)}, 0, 0.035};
  case ScatterKind::Broadleaf:
    return {"broadleaf", "Broadleaf", 4, 2.2, 19, {rgb(0x4a662f), rgb(0x71803a)}, 0.1, 0.05};
  case ScatterKind::Bush:
    return {"bush", "Bush", 4, 0.8, 2.2, {rgb(0x46602e), rgb(0x6c7440)}, 0.5, 0.06};
  case ScatterKind::Grass:
    return {"grass", "Grass", 4, 1.8, 0.6, {rgb(0x5a713a), rgb(0x8a8752)}, 0.6, 0.35};
  case ScatterKind::Rock:
    return {"rock", "Rock", 4, 0.4, 1.6, {rgb(0x8a867e), rgb(0x66625c)}, 1, 0};
  case ScatterKind::Model:
    return {"model", "Model", 1, 1, 8, {rgb(0xffffff), rgb(0xffffff)}, 0, 0};
  }
  return {};
}

/// One sort of object, spread over the land. docs/scatter.md explains each key.
struct Scatter {
  ScatterKind kind = ScatterKind::Conifer;
  std::string name{};
  bool enabled = true;
  std::string file{};     ///< A model's .glb, in UTF-8.
  std::string material{}; ///< The name of the one that it grows on. Empty is anywhere.
  double spacing = 0.01;  ///< The least distance between two, in world units.
  double coverage = 1;
  double clumping = 0.2;
  double clumpSize = 14;       ///< In spacings.
  double size = 0;             ///< The height of the tallest, in world units. 0 suits the spacing.
  double sizeRange = 0.4;      ///< The shortest is this share shorter.
  Color color = rgb(0x000000); ///< Black stands for the kind's own, here and in the next.
  Color secondColor = rgb(0x000000);
  double lean = -1; ///< 0 is upright, and 1 along the ground's normal. Below 0 is the kind's own.
  double maxSlope = 90; ///< Degrees.
  int seed = 0;

  /// The height of the tallest.
  [[nodiscard]] double tallest() const;
  /// The two ends of its colours.
  [[nodiscard]] std::array<Color, 2> colors() const;

  bool operator==(const Scatter&) const = default;
};

} // namespace curlscape
