// The scale factors are from Snyder, "Map projections: a working manual", 1987.

#include "curlscape/elevation/geo/reference_system.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

using SystemKind = ReferenceSystem::Kind;

constexpr double metresPerDegreeOfEarth = 111'320;

double eccentricityOf(const ReferenceSystem& system) {
  return std::sqrt(system.flattening * (2 - system.flattening));
}

/// The radius of a parallel, over that of the equator.
double parallelRadius(const ReferenceSystem& system, double degrees) {
  const double sine = eccentricityOf(system) * std::sin(glm::radians(degrees));
  return std::cos(glm::radians(degrees)) / std::sqrt(1 - sine * sine);
}

double mercatorLatitude(const ReferenceSystem& system, double northing) {
  const double isometric =
      northing / (system.radius * system.scale * parallelRadius(system, system.trueLatitude));
  const double eccentricity = eccentricityOf(system);
  double sine = std::tanh(isometric);
  for (int round = 0; round < 4; ++round) {
    sine = std::tanh(isometric + eccentricity * std::atanh(eccentricity * sine));
  }
  return glm::degrees(std::asin(sine));
}

double scaleAtPole(const ReferenceSystem& system) {
  return system.scale * (1 + std::abs(std::sin(glm::radians(system.trueLatitude)))) / 2;
}

/// The tangent of half the angle from the pole.
double polarTangent(const ReferenceSystem& system, const glm::dvec2& metres) {
  return glm::length(metres) / (2 * system.radius * scaleAtPole(system));
}

/// Well-known text, in lower case.
struct WellKnownText {
  std::string text;

  [[nodiscard]] bool has(std::string_view word) const {
    return text.find(word) != std::string::npos;
  }
  /// From NAME["label",first,second], where the last `start` is.
  [[nodiscard]] std::optional<double> number(std::string_view start, std::size_t place = 1) const {
    const std::size_t at = text.rfind(start);
    if (at == std::string::npos) {
      return std::nullopt;
    }
    const std::size_t label = text.find('"', at);
    const std::size_t rest = label == std::string::npos ? label : text.find('"', label + 1);
    const std::string_view tail = std::string_view(text).substr(std::min(rest, text.size()));
    const std::vector<std::string_view> parts = split(tail.substr(0, tail.find(']')), ',');
    return place < parts.size() ? parseNumber(parts[place]) : std::nullopt;
  }
};

SystemKind kindOfProjection(std::string_view text) {
  text.remove_prefix(std::min(text.find("projection["), text.size()));
  const WellKnownText name{std::string(text.substr(0, text.find(']')))};
  for (const std::string_view word : {"sinusoidal", "mollweide", "robinson", "miller", "eckert",
                                      "equal_earth", "cylindrical_equal_area", "goode"}) {
    if (name.has(word)) {
      return SystemKind::Distorted;
    }
  }
  if (name.has("\"mercator")) {
    return SystemKind::Mercator;
  }
  if (name.has("equirectangular") || name.has("equidistant_cylindrical") || name.has("carree")) {
    return SystemKind::Equirectangular;
  }
  return name.has("polar_stereographic") || name.has("_pole") ? SystemKind::PolarStereographic
                                                              : SystemKind::TrueScale;
}

} // namespace

bool ReferenceSystem::isOfEarth() const { return std::abs(radius / earthRadius - 1) < 0.01; }

std::optional<double> ReferenceSystem::latitudeAt(const glm::dvec2& point) const {
  const glm::dvec2 metres = point * metresPerUnit - falseOrigin;
  switch (kind) {
  case Kind::Geographic:
    return point.y * degreesPerUnit;
  case Kind::Mercator:
    return mercatorLatitude(*this, metres.y);
  case Kind::Equirectangular:
    return glm::degrees(metres.y / radius);
  case Kind::PolarStereographic:
    return std::copysign(90 - 2 * glm::degrees(std::atan(polarTangent(*this, metres))),
                         trueLatitude);
  case Kind::TrueScale:
    return countsFromEquator ? std::optional(glm::degrees(metres.y / radius)) : std::nullopt;
  case Kind::Unscaled:
  case Kind::Unknown:
  case Kind::Distorted:
    break;
  }
  return std::nullopt;
}

glm::dvec2 ReferenceSystem::groundScaleAt(const glm::dvec2& point) const {
  const double latitude = latitudeAt(point).value_or(0);
  const double cosine = std::cos(glm::radians(latitude));
  switch (kind) {
  case Kind::Geographic:
    return degreesPerUnit * (isOfEarth() ? metresPerDegreeOfEarth : glm::radians(radius)) *
           glm::dvec2(cosine, 1);
  case Kind::Mercator:
    return glm::dvec2(metresPerUnit * parallelRadius(*this, latitude) /
                      (scale * parallelRadius(*this, trueLatitude)));
  case Kind::Equirectangular:
    return metresPerUnit * glm::dvec2(cosine / std::cos(glm::radians(trueLatitude)), 1);
  case Kind::PolarStereographic: {
    const double tangent = polarTangent(*this, point * metresPerUnit - falseOrigin);
    return glm::dvec2(metresPerUnit / (scaleAtPole(*this) * (1 + tangent * tangent)));
  }
  case Kind::Unscaled:
  case Kind::Unknown:
  case Kind::TrueScale:
  case Kind::Distorted:
    break;
  }
  return glm::dvec2(metresPerUnit);
}

ReferenceSystem systemOfWellKnownText(std::string_view text) {
  const std::string whole = lowerCase(text);
  const std::size_t heightsAt =
      std::min({whole.find("vertcs["), whole.find("vert_cs["), whole.size()});
  const WellKnownText map{whole.substr(0, heightsAt)};
  ReferenceSystem system;
  system.metresPerHeightUnit = WellKnownText{whole.substr(heightsAt)}.number("unit[");
  system.radius = map.number("spheroid[").value_or(earthRadius);
  if (!map.has("projcs[")) {
    system.kind = map.has("geogcs[") ? SystemKind::Geographic : SystemKind::Unknown;
    system.degreesPerUnit = map.has("unit[\"grad") ? degreesPerGrad : 1;
    return system;
  }
  const double inverseFlattening = map.number("spheroid[", 2).value_or(0);
  const bool isWebMercator = map.has("auxiliary_sphere") || map.has("pseudo-mercator");
  system.flattening = inverseFlattening > 1 && !isWebMercator ? 1 / inverseFlattening : 0;
  system.kind = kindOfProjection(map.text);
  system.metresPerUnit = map.number("unit[").value_or(1);
  system.scale = map.number("[\"scale_factor").value_or(1);
  system.trueLatitude = map.number("[\"standard_parallel_1")
                            .value_or(map.number("[\"latitude_of_origin").value_or(0));
  system.falseOrigin =
      system.metresPerUnit * glm::dvec2(map.number("[\"false_easting").value_or(0),
                                        map.number("[\"false_northing").value_or(0));
  system.countsFromEquator = map.has("utm");
  return system;
}

} // namespace curlscape::detail
