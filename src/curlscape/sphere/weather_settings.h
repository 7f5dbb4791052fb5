#pragma once

#include <cstdint>

#include "curlscape/terrain/ramp.h"

namespace curlscape {

enum class WeatherKind : std::uint8_t { None, Clouds, Gas };

inline constexpr int maxStorms = 32;

/// The `weather.*` keys of a scene. docs/settings.md gives the limits of each.
struct WeatherSettings {
  WeatherKind kind = WeatherKind::None;
  int seed = 0;
  int bands = 14; ///< From pole to pole.
  double jets = 1;
  double eddies = 1;
  double eddySize = 0.14;
  int storms = 24;
  double stormSize = 0.17; ///< The radius of the greatest.
  int resolution = 768;    ///< Texels along a face of the viewer's cube map.

  double loop = 20; ///< Seconds. With 0 it holds still.
  double cover = 0.45;
  Color cloudColor = rgb(0xffffff);
  Ramp coloring = {{0, rgb(0x4a2f24)},   {0.22, rgb(0x8a5236)}, {0.42, rgb(0xb98d68)},
                   {0.6, rgb(0xcdbba2)}, {0.8, rgb(0xe2ddd2)},  {1, rgb(0xf6f6f4)}};
  Color stormColor = rgb(0xbd6238);
  Color poleColor = rgb(0x58749a);

  bool operator==(const WeatherSettings&) const = default;
};

} // namespace curlscape
