// The numbers are those of the OGC GeoTIFF standard 1.1.

#include "curlscape/elevation/formats/geotiff_tags.h"

#include <cstring>
#include <span>

#include "curlscape/elevation/geo/geo_keys.h"
#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

namespace geo {
constexpr std::uint32_t pixelScaleTag = 33550, tiePointTag = 33922, transformTag = 34264,
                        keysTag = 34735, keyNumbersTag = 34736, keyTextTag = 34737,
                        metadataTag = 42112, noDataTag = 42113;
} // namespace geo

/// Empty unless the tag is there, with that type. How libtiff hands it over depends on whether its
/// version knows the tag.
template <typename Value>
std::span<const Value> tagValues(TIFF* tiff, std::uint32_t tag, TIFFDataType type) {
  const TIFFField* field = TIFFFindField(tiff, tag, TIFF_ANY);
  const Value* values = nullptr;
  std::uint32_t count = 0;
  if (field == nullptr || TIFFFieldDataType(field) != type) {
    return {};
  }
  if (TIFFFieldPassCount(field) == 0) {
    if (type == TIFF_ASCII && TIFFGetField(tiff, tag, &values) == 1 && values != nullptr) {
      count = static_cast<std::uint32_t>(std::strlen(reinterpret_cast<const char*>(values)));
    }
  } else if (TIFFFieldReadCount(field) == TIFF_VARIABLE2) {
    TIFFGetField(tiff, tag, &count, &values);
  } else if (std::uint16_t few = 0; TIFFGetField(tiff, tag, &few, &values) == 1) {
    count = few;
  }
  return {values, values == nullptr ? 0 : count};
}

std::string_view tagText(TIFF* tiff, std::uint32_t tag) {
  const std::span<const char> letters = tagValues<char>(tiff, tag, TIFF_ASCII);
  const std::string_view text(letters.data(), letters.size());
  return text.substr(0, text.find('\0'));
}

/// From GDAL's <Item name="SCALE" sample="0" role="scale">0.1</Item>. Empty if there is none.
std::string_view firstBandItem(TIFF* tiff, std::string_view role) {
  const std::string wanted = "role=\"" + std::string(role) + '"';
  for (const std::string_view item : split(tagText(tiff, geo::metadataTag), '<')) {
    const std::size_t end = item.find('>');
    const auto has = [&](std::string_view words) { return item.find(words) < end; };
    if (end != std::string_view::npos && has(wanted) && (has("sample=\"0\"") || !has("sample="))) {
      return trim(item.substr(end + 1));
    }
  }
  return {};
}

std::optional<double> metresPerUnitNamed(std::string_view name) {
  const std::string unit = lowerCase(name);
  const auto has = [&](std::string_view word) { return unit.find(word) != std::string::npos; };
  if (has("foot") || has("feet") || unit == "ft" || unit == "ftus" || unit == "us-ft") {
    return has("us") ? metresPerSurveyFoot : metresPerFoot;
  }
  struct Unit {
    std::string_view symbol, stem;
    double metres;
  };
  for (const Unit& known : {Unit{"m", "met", 1},
                            {"dm", "decimet", 0.1},
                            {"cm", "centimet", 0.01},
                            {"mm", "millimet", 0.001},
                            {"km", "kilomet", 1000}}) {
    if (unit == known.symbol || unit.starts_with(known.stem)) {
      return known.metres;
    }
  }
  return std::nullopt;
}

/// `middle` is where a sample's middle lies within it, as the tags count.
std::optional<Georeference> gridOf(TIFF* tiff, const glm::ivec2& size, double middle) {
  const auto scale = tagValues<double>(tiff, geo::pixelScaleTag, TIFF_DOUBLE);
  const auto tie = tagValues<double>(tiff, geo::tiePointTag, TIFF_DOUBLE);
  const auto m = tagValues<double>(tiff, geo::transformTag, TIFF_DOUBLE);
  Georeference place;
  if (scale.size() >= 2) {
    place = {.across = {scale[0], 0}, .down = {0, -scale[1]}};
    place.first = tie.size() >= 6 ? glm::dvec2(tie[3], tie[4]) - place.at({tie[0], tie[1]})
                                  : -place.at(glm::dvec2(size) / 2.0);
  } else if (m.size() >= 8) {
    place = {{m[3], m[7]}, {m[0], m[4]}, {m[1], m[5]}};
  } else {
    return std::nullopt;
  }
  place.first = place.at(glm::dvec2(middle));
  return place;
}

} // namespace

GeoTags readGeoTags(TIFF* tiff, const glm::ivec2& size) {
  const auto directory = tagValues<std::uint16_t>(tiff, geo::keysTag, TIFF_SHORT);
  const auto numbers = tagValues<double>(tiff, geo::keyNumbersTag, TIFF_DOUBLE);
  const GeoKeys keys = {{directory.begin(), directory.end()},
                        {numbers.begin(), numbers.end()},
                        std::string(tagText(tiff, geo::keyTextTag))};
  GeoTags tags = {.place = gridOf(tiff, size, tiesMiddles(keys) ? 0 : 0.5),
                  .system = systemOfGeoKeys(keys),
                  .scale = parseNumber(firstBandItem(tiff, "scale")).value_or(1),
                  .offset = parseNumber(firstBandItem(tiff, "offset")).value_or(0)};
  if (const std::string_view mark = tagText(tiff, geo::noDataTag); !mark.empty()) {
    tags.voidMark = parseNumber(mark).value_or(NAN);
  }
  if (const std::optional<double> unit = metresPerUnitNamed(firstBandItem(tiff, "unittype"))) {
    tags.system.metresPerHeightUnit = unit;
  }
  if (tags.place) {
    tags.place->keys = forMapsInMetres(keys);
  }
  return tags;
}

} // namespace curlscape::detail
