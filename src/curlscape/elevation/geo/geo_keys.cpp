// The numbers are those of the OGC GeoTIFF standard 1.1.

#include "curlscape/elevation/geo/geo_keys.h"

#include <algorithm>
#include <array>
#include <span>

#include "curlscape/elevation/geo/epsg.h"

namespace curlscape::detail {
namespace {

namespace geo_key {
constexpr std::uint16_t model = 1024, rasterType = 1025, geographicSystem = 2048, angleUnit = 2054,
                        radius = 2057, polarRadius = 2058, inverseFlattening = 2059,
                        projectedSystem = 3072, citation = 3073, projection = 3075,
                        lengthUnit = 3076, lengthUnitSize = 3077, standardParallel = 3078,
                        originLatitude = 3081, falseEasting = 3082, falseNorthing = 3083,
                        scale = 3092, heightSystem = 4096, heightUnit = 4099;
constexpr std::uint16_t projected = 1, geographic = 2, pixelIsArea = 1, pixelIsPoint = 2,
                        grad = 9105, userDefined = 32767, numbersTag = 34736, textTag = 34737;
constexpr std::string_view esriPrefix = "ESRI PE String = ";
} // namespace geo_key

/// The key, the tag that holds its value or else 0, the count, and the value or its place.
using GeoKeyEntry = std::array<std::uint16_t, 4>;

std::vector<GeoKeyEntry> entriesOf(const GeoKeys& keys) {
  std::vector<GeoKeyEntry> entries;
  for (std::size_t at = 4; at + 3 < keys.directory.size(); at += 4) {
    std::copy_n(&keys.directory[at], 4, entries.emplace_back().begin());
  }
  return entries;
}

std::vector<std::uint16_t> directoryOf(const std::vector<GeoKeyEntry>& entries) {
  std::vector<std::uint16_t> directory = {1, 1, 0, static_cast<std::uint16_t>(entries.size())};
  for (const GeoKeyEntry& entry : entries) {
    directory.insert(directory.end(), entry.begin(), entry.end());
  }
  return directory;
}

/// 0 if it is not there.
int codeOf(const GeoKeys& keys, int key) {
  for (const auto& [id, tag, count, value] : entriesOf(keys)) {
    if (id == key && tag == 0) {
      return value;
    }
  }
  return 0;
}

std::optional<double> numberOf(const GeoKeys& keys, int key) {
  for (const auto& [id, tag, count, place] : entriesOf(keys)) {
    if (id == key && tag == geo_key::numbersTag && place < keys.numbers.size()) {
      return keys.numbers[place];
    }
  }
  return std::nullopt;
}

ReferenceSystem::Kind kindOfMethod(int method) {
  using Kind = ReferenceSystem::Kind;
  static constexpr std::pair<int, Kind> kinds[] = {
      {7, Kind::Mercator},   {15, Kind::PolarStereographic}, {17, Kind::Equirectangular},
      {20, Kind::Distorted}, {23, Kind::Distorted},          {24, Kind::Distorted},
      {25, Kind::Distorted}, {28, Kind::Distorted}};
  const auto* found = std::ranges::find(kinds, method, &std::pair<int, Kind>::first);
  return found == std::end(kinds) ? Kind::TrueScale : found->second;
}

ReferenceSystem userDefinedProjection(const GeoKeys& keys) {
  ReferenceSystem system{.kind = kindOfMethod(codeOf(keys, geo_key::projection))};
  system.metresPerUnit = numberOf(keys, geo_key::lengthUnitSize).value_or(1);
  system.scale = numberOf(keys, geo_key::scale).value_or(1);
  system.trueLatitude = numberOf(keys, geo_key::standardParallel)
                            .value_or(numberOf(keys, geo_key::originLatitude).value_or(0));
  system.falseOrigin = {numberOf(keys, geo_key::falseEasting).value_or(0),
                        numberOf(keys, geo_key::falseNorthing).value_or(0)};
  const double inverseFlattening = numberOf(keys, geo_key::inverseFlattening).value_or(0);
  const bool isSphere = numberOf(keys, geo_key::radius) && inverseFlattening <= 1;
  system.flattening = isSphere                ? 0
                      : inverseFlattening > 1 ? 1 / inverseFlattening
                                              : earthFlattening;
  return system;
}

ReferenceSystem mapSystemOf(const GeoKeys& keys) {
  const int model = codeOf(keys, geo_key::model);
  const int code = codeOf(keys, geo_key::projectedSystem);
  if (model == geo_key::geographic) {
    const int datum = codeOf(keys, geo_key::geographicSystem);
    return {.kind = ReferenceSystem::Kind::Geographic,
            .epsgCode = datum == geo_key::userDefined ? 0 : datum,
            .degreesPerUnit =
                codeOf(keys, geo_key::angleUnit) == geo_key::grad ? degreesPerGrad : 1};
  }
  if (code != 0 && code != geo_key::userDefined) {
    return projectedSystemOf(code);
  }
  if (const std::size_t at = keys.text.find(geo_key::esriPrefix);
      at != std::string::npos && codeOf(keys, geo_key::projection) == 0) {
    return systemOfWellKnownText(std::string_view(keys.text).substr(at));
  }
  return model == geo_key::projected ? userDefinedProjection(keys) : ReferenceSystem();
}

GeoKeys geoKeysOfCode(std::uint16_t model, std::uint16_t key, int code) {
  return {directoryOf({{geo_key::model, 0, 1, model},
                       {geo_key::rasterType, 0, 1, geo_key::pixelIsArea},
                       {key, 0, 1, static_cast<std::uint16_t>(code)}})};
}

} // namespace

ReferenceSystem systemOfGeoKeys(const GeoKeys& keys) {
  ReferenceSystem system = mapSystemOf(keys);
  system.radius = numberOf(keys, geo_key::radius)
                      .value_or(numberOf(keys, geo_key::polarRadius).value_or(system.radius));
  system.metresPerUnit =
      metresPerUnitOf(codeOf(keys, geo_key::lengthUnit)).value_or(system.metresPerUnit);
  const int heights = codeOf(keys, geo_key::heightSystem);
  if (const std::optional<double> unit = metresPerUnitOf(codeOf(keys, geo_key::heightUnit))) {
    system.metresPerHeightUnit = unit;
  } else if (heights != 0 && heights != geo_key::userDefined) {
    system.metresPerHeightUnit = metresPerHeightUnitOf(heights);
  }
  return system;
}

bool tiesMiddles(const GeoKeys& keys) {
  return codeOf(keys, geo_key::rasterType) == geo_key::pixelIsPoint;
}

GeoKeys forMapsInMetres(const GeoKeys& keys) {
  const bool keepsHeights = systemOfGeoKeys(keys).metresPerHeightUnit == 1;
  std::vector<GeoKeyEntry> entries = entriesOf(keys);
  if (entries.empty()) {
    return {};
  }
  std::erase_if(entries, [&](const GeoKeyEntry& entry) {
    return entry[0] >= geo_key::heightSystem && !keepsHeights;
  });
  for (GeoKeyEntry& entry : entries) {
    entry[3] = entry[0] == geo_key::rasterType ? geo_key::pixelIsArea : entry[3];
  }
  GeoKeys kept = {directoryOf(entries), keys.numbers, keys.text};
  kept.directory[2] = keys.directory[2]; // The standard's revision.
  return kept;
}

GeoKeys geoKeysOfDegrees() {
  constexpr int wgs84 = 4326;
  return geoKeysOfCode(geo_key::geographic, geo_key::geographicSystem, wgs84);
}

GeoKeys geoKeysOfProjection(int epsgCode) {
  return geoKeysOfCode(geo_key::projected, geo_key::projectedSystem, epsgCode);
}

GeoKeys geoKeysOfWellKnownText(std::string_view text) {
  const std::string cited = std::string(geo_key::esriPrefix) + std::string(text) + '|';
  return {directoryOf(
              {{geo_key::model, 0, 1, geo_key::userDefined},
               {geo_key::rasterType, 0, 1, geo_key::pixelIsArea},
               {geo_key::citation, geo_key::textTag, static_cast<std::uint16_t>(cited.size()), 0}}),
          {},
          cited};
}

} // namespace curlscape::detail
