#include "curlscape/export/formats/geotiff_tags.h"

#include <array>

#include <glm/geometric.hpp>

namespace curlscape {
namespace {

constexpr std::uint32_t pixelScaleTag = 33550, tiePointTag = 33922, transformTag = 34264,
                        keysTag = 34735, keyNumbersTag = 34736, keyTextTag = 34737,
                        metadataTag = 42112;

/// libtiff writes only the tags that it has been told of.
bool declareTag(TIFF* tiff, std::uint32_t tag, TIFFDataType type) {
  static std::array<char, 8> name{"GeoTIFF"};
  const TIFFFieldInfo field = {tag,
                               TIFF_VARIABLE,
                               TIFF_VARIABLE,
                               type,
                               FIELD_CUSTOM,
                               1,
                               static_cast<unsigned char>(type == TIFF_ASCII ? 0 : 1),
                               name.data()};
  return TIFFFindField(tiff, tag, TIFF_ANY) != nullptr || TIFFMergeFieldInfo(tiff, &field, 1) == 0;
}

template <typename Value>
bool setTag(TIFF* tiff, std::uint32_t tag, const std::vector<Value>& values) {
  return values.empty() ||
         (declareTag(tiff, tag, std::is_same_v<Value, double> ? TIFF_DOUBLE : TIFF_SHORT) &&
          TIFFSetField(tiff, tag, static_cast<int>(values.size()), values.data()) == 1);
}

bool setTag(TIFF* tiff, std::uint32_t tag, const std::string& text) {
  if (text.empty() || !declareTag(tiff, tag, TIFF_ASCII)) {
    return text.empty();
  }
  // Some versions of libtiff know the tag, and want its length.
  return TIFFFieldPassCount(TIFFFindField(tiff, tag, TIFF_ANY)) != 0
             ? TIFFSetField(tiff, tag, static_cast<int>(text.size() + 1), text.c_str()) == 1
             : TIFFSetField(tiff, tag, text.c_str()) == 1;
}

} // namespace

bool setGeoTiffTags(TIFF* tiff, const Georeference& place, bool isInMetres) {
  using Numbers = std::vector<double>;
  constexpr double rounding = 1e-9;
  const glm::dvec2 corner = place.at({-0.5, -0.5});
  const bool isNorthUp = std::abs(place.across.y) < rounding * place.across.x &&
                         std::abs(place.down.x) < rounding * -place.down.y;
  const bool isPlaced =
      isNorthUp ? setTag(tiff, pixelScaleTag, Numbers{place.across.x, -place.down.y, 0}) &&
                      setTag(tiff, tiePointTag, Numbers{0, 0, 0, corner.x, corner.y, 0})
                : setTag(tiff, transformTag,
                         Numbers{place.across.x, place.down.x, 0, corner.x, place.across.y,
                                 place.down.y, 0, corner.y, 0, 0, 0, 0, 0, 0, 0, 1});
  const std::string unit = R"(<GDALMetadata><Item name="UNITTYPE" sample="0" role="unittype">metre)"
                           "</Item></GDALMetadata>";
  return isPlaced && setTag(tiff, keysTag, place.keys.directory) &&
         setTag(tiff, keyNumbersTag, place.keys.numbers) &&
         setTag(tiff, keyTextTag, place.keys.text) &&
         setTag(tiff, metadataTag, isInMetres ? unit : "");
}

} // namespace curlscape
