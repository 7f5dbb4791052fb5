#include "curlscape/elevation/detail/colors.h"

#include <fmt/format.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace curlscape::detail {
namespace {

constexpr float gsiVoid = 0x1p23F;

/// A void is black.
glm::ivec3 unpacked(float sample) {
  const int packed = std::isnan(sample) ? 0 : static_cast<int>(sample);
  return {packed >> 16, (packed >> 8) & 255, packed & 255};
}

/// The Earth's heights allow each encoding only a few values of red. Where red steps up, green
/// wraps round and falls; in a photograph the two rise together.
bool fitsEncoding(const Raster& raster, Interval reds, bool isSigned) {
  constexpr double nearlyAll = 0.999;
  constexpr double leastFall = 32;
  double shown = 0;
  double fitting = 0;
  double steps = 0;
  double greenWithRed = 0;
  bool varies = false;
  glm::ivec3 before(0);
  for (std::size_t i = 0; i < raster.samples.size(); ++i) {
    glm::ivec3 color = unpacked(isSigned && raster.samples[i] == gsiVoid ? 0 : raster.samples[i]);
    color.r -= isSigned && color.r >= 128 ? 256 : 0;
    const bool hasNeighbour = i % raster.size.x > 0 && before != glm::ivec3(0);
    if (color != glm::ivec3(0)) {
      ++shown;
      fitting += color.r >= reds.min && color.r <= reds.max ? 1 : 0;
      varies = varies || (hasNeighbour && color != before);
      steps += hasNeighbour && color.r != before.r ? 1 : 0;
      greenWithRed += hasNeighbour ? glm::sign(color.r - before.r) * (color.g - before.g) : 0;
    }
    before = color;
  }
  return varies && greenWithRed <= -leastFall * steps && fitting >= nearlyAll * shown;
}

/// Japan's tiles share their reds with Terrain-RGB, in which they would lie deep under the sea, or
/// be far steeper than any land.
bool isMoreLikeGsi(const Raster& raster) {
  constexpr float deepSea = 90'000;      // -1000 m in Terrain-RGB, and 900 m in Japan's.
  constexpr float highestPeak = 189'000; // 8900 m.
  constexpr double steepestTile = 2500;  // A mean step of 250 m from sample to sample.
  double steps = 0;
  bool isOutside = false;
  for (std::size_t i = 1; i < raster.samples.size(); ++i) {
    const float sample = raster.samples[i];
    isOutside = isOutside || (sample > 0 && sample < deepSea) || sample > highestPeak;
    steps += sample > 0 && raster.samples[i - 1] > 0 ? std::abs(sample - raster.samples[i - 1]) : 0;
  }
  return isOutside || steps > steepestTile * static_cast<double>(raster.samples.size());
}

std::optional<Encoding> guessEncoding(const Raster& raster) {
  const bool fitsGsi = fitsEncoding(raster, {-2, 13}, true);
  if (fitsEncoding(raster, {0, 2}, false)) {
    return fitsGsi && isMoreLikeGsi(raster) ? Encoding::Gsi : Encoding::TerrainRgb;
  }
  if (fitsGsi) {
    return Encoding::Gsi;
  }
  return fitsEncoding(raster, {84, 163}, false) ? std::optional(Encoding::Terrarium) : std::nullopt;
}

/// Black is no height on Earth in Terrain-RGB or Terrarium, so it is a void.
float decoded(float packed, Encoding encoding) {
  if (std::isnan(packed)) {
    return packed;
  }
  if (encoding == Encoding::TerrainRgb) {
    return packed == 0 ? NAN : static_cast<float>(packed / 10.0 - 10000);
  }
  if (encoding == Encoding::Terrarium) {
    return packed == 0 ? NAN : packed / 256 - 32768;
  }
  if (encoding == Encoding::Gsi) {
    return packed == gsiVoid ? NAN : (packed < gsiVoid ? packed : packed - 2 * gsiVoid) / 100;
  }
  const glm::ivec3 color = unpacked(packed);
  return color.r == color.g && color.g == color.b ? static_cast<float>(color.g)
                                                  : glm::dot(glm::vec3(color), lumaWeights);
}

} // namespace

void decodeColors(const RasterSource& source, Raster& raster) {
  Encoding encoding = source.encoding;
  const bool isPacked = raster.values == Raster::Values::PackedColor;
  if (encoding == Encoding::Auto && raster.isColored()) {
    const std::optional<Encoding> guess = isPacked ? guessEncoding(raster) : std::nullopt;
    if (!guess) {
      source.refuse(
          "is a colour picture, with no scene in it and no heights. A height map is "
          "grey, Terrain-RGB, Terrarium or Japan's GSI. To use its brightness, add it as an image "
          "layer whose encoding is grey.");
    }
    encoding = *guess;
    raster.assumptions.push_back(fmt::format(
        "Its colours are taken as {}. The layer's encoding (layers.0.encoding) overrules that.",
        encodingNames[static_cast<int>(encoding)]));
  }
  const bool holdsMetres = encoding == Encoding::TerrainRgb || encoding == Encoding::Terrarium ||
                           encoding == Encoding::Gsi;
  if (holdsMetres && !isPacked) {
    source.refuse("is no picture with 8 bits each of red, green and blue, which that encoding "
                  "needs. Set the encoding to auto.");
  }
  if (!isPacked) {
    return;
  }
  for (float& sample : raster.samples) {
    sample = decoded(sample, encoding);
  }
  raster.values = holdsMetres ? Raster::Values::Numbers : Raster::Values::Brightness;
  raster.rounding = holdsMetres ? 0 : raster.rounding;
}

} // namespace curlscape::detail
