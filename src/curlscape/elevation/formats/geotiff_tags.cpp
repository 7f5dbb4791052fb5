// The numbers are those of the OGC GeoTIFF standard 1.1, and of the EPSG register.

#include "curlscape/elevation/formats/geotiff_tags.h"

#include <cstring>
#include <span>

#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

namespace geo {
constexpr std::uint32_t pixelScaleTag = 33550, tiePointTag = 33922, transformTag = 34264,
                        keysTag = 34735, metadataTag = 42112, noDataTag = 42113;
constexpr int modelKey = 1024, projectionKey = 3072, lengthUnitKey = 3076, heightUnitKey = 4099;
constexpr int projected = 1, geographic = 2, foot = 9002, surveyFoot = 9003, webMercator = 3857;
constexpr double earthRadius = 6'378'137;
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

/// 0 if it is not there.
int geoKey(TIFF* tiff, int key) {
  const auto keys = tagValues<std::uint16_t>(tiff, geo::keysTag, TIFF_SHORT);
  for (std::size_t at = 4; at + 3 < keys.size(); at += 4) {
    if (keys[at] == key && keys[at + 1] == 0) {
      return keys[at + 3];
    }
  }
  return 0;
}

double metresIn(int unit) {
  return unit == geo::foot ? 0.3048 : unit == geo::surveyFoot ? 1200.0 / 3937 : 1;
}

/// From <Item ... role="scale">0.1</Item>.
double metadataNumber(TIFF* tiff, std::string_view role, double otherwise) {
  std::string_view text = tagText(tiff, geo::metadataTag);
  text.remove_prefix(std::min(text.find(role), text.size()));
  text.remove_prefix(std::min(text.find('>'), text.size()));
  return text.empty() ? otherwise
                      : parseNumber(text.substr(1, text.find('<') - 1)).value_or(otherwise);
}

/// `cell.y` is negative if the rows run from the south.
std::optional<Georeference> gridOf(TIFF* tiff, const glm::dvec2& half) {
  const auto scale = tagValues<double>(tiff, geo::pixelScaleTag, TIFF_DOUBLE);
  const auto tie = tagValues<double>(tiff, geo::tiePointTag, TIFF_DOUBLE);
  const auto m = tagValues<double>(tiff, geo::transformTag, TIFF_DOUBLE);
  if (scale.size() >= 2) {
    Georeference place = {.cell = {scale[0], scale[1]}};
    if (tie.size() >= 6) {
      place.middle = {tie[3] + (half.x - tie[0]) * scale[0], tie[4] - (half.y - tie[1]) * scale[1]};
    }
    return place;
  }
  if (m.size() >= 8) {
    return Georeference{
        .cell = {std::hypot(m[0], m[4]), std::copysign(std::hypot(m[1], m[5]), -m[5])},
        .middle = {m[3] + m[0] * half.x + m[1] * half.y, m[7] + m[4] * half.x + m[5] * half.y}};
  }
  return std::nullopt;
}

} // namespace

GeoTags readGeoTags(TIFF* tiff, const glm::ivec2& size) {
  const double heightUnit = metresIn(geoKey(tiff, geo::heightUnitKey));
  GeoTags tags = {.place = gridOf(tiff, glm::dvec2(size) / 2.0),
                  .voidMark = parseNumber(tagText(tiff, geo::noDataTag)).value_or(NAN),
                  .metresPerUnit = heightUnit * metadataNumber(tiff, "role=\"scale\"", 1),
                  .offset = heightUnit * metadataNumber(tiff, "role=\"offset\"", 0)};
  if (!tags.place) {
    return tags;
  }
  Georeference& place = *tags.place;
  tags.southFirst = place.cell.y < 0;
  place.cell.y = std::abs(place.cell.y);
  if (const int model = geoKey(tiff, geo::modelKey); model == geo::geographic) {
    place.unit = Georeference::Unit::Degrees;
  } else if (model == geo::projected) {
    place.unit = Georeference::Unit::Metres;
    place.cell *= metresIn(geoKey(tiff, geo::lengthUnitKey));
    // Its metres are true only at the equator.
    place.cell /= geoKey(tiff, geo::projectionKey) == geo::webMercator
                      ? std::cosh(place.middle.y / geo::earthRadius)
                      : 1;
  }
  return tags;
}

} // namespace curlscape::detail
