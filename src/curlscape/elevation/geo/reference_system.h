#pragma once

#include <optional>
#include <string_view>

#include "curlscape/scene/georeference.h"

namespace curlscape::detail {

inline constexpr double earthRadius = 6'378'137;
inline constexpr double earthFlattening = 1 / 298.257223563;
inline constexpr double degreesPerGrad = 0.9;
inline constexpr double metresPerFoot = 0.3048;
inline constexpr double metresPerSurveyFoot = 1200.0 / 3937;

/// As much of a coordinate reference system as it takes to measure the ground.
struct ReferenceSystem {
  enum class Kind : std::uint8_t {
    Unscaled, ///< Its coordinates only count samples.
    Unknown,  ///< Metres or degrees.
    Geographic,
    TrueScale, ///< UTM and the national grids, which are within a few parts in a thousand.
    Mercator,
    Equirectangular,
    PolarStereographic,
    Distorted, ///< It shears or squashes the land, which must be reprojected.
  };

  Kind kind = Kind::Unknown;
  int epsgCode = 0;
  double metresPerUnit = 1;
  double degreesPerUnit = 1;
  std::optional<double> metresPerHeightUnit{};
  double radius = earthRadius;
  double flattening = 0;
  double trueLatitude = 0; ///< Where the projection has the scale below, in degrees.
  double scale = 1;
  glm::dvec2 falseOrigin{0}; ///< In metres.
  /// Northings count from the equator, as in UTM, so they tell the latitude.
  bool countsFromEquator = false;

  /// The metres of ground in one unit of the map, east and north, at a point of it.
  [[nodiscard]] glm::dvec2 groundScaleAt(const glm::dvec2& point) const;
  [[nodiscard]] std::optional<double> latitudeAt(const glm::dvec2& point) const;
  [[nodiscard]] bool isOfEarth() const;
};

/// From the well-known text of a .prj file, in Esri's form or the OGC's.
ReferenceSystem systemOfWellKnownText(std::string_view text);

} // namespace curlscape::detail
