#include "curlscape/elevation/detail/colors.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>

namespace curlscape::detail {
namespace {

glm::ivec3 unpacked(float sample) {
  const auto packed = static_cast<int>(sample);
  return {packed >> 16, (packed >> 8) & 255, packed & 255};
}

/// The Earth's heights allow each encoding only a few values of red. Where red steps up, green
/// wraps round and falls; in a photograph the two rise together.
std::optional<Encoding> guessEncoding(const Raster& raster) {
  constexpr double nearlyAll = 0.999;
  double shown = 0;
  double fitTerrainRgb = 0;
  double fitTerrarium = 0;
  double steps = 0;
  double greenWithRed = 0;
  bool varies = false;
  glm::ivec3 before(0);
  for (std::size_t i = 0; i < raster.samples.size(); ++i) {
    const glm::ivec3 color = unpacked(raster.samples[i]);
    const bool hasNeighbour = i % raster.size.x > 0 && before != glm::ivec3(0);
    if (color != glm::ivec3(0)) {
      ++shown;
      fitTerrainRgb += color.r <= 2 ? 1 : 0;
      fitTerrarium += color.r >= 84 && color.r <= 163 ? 1 : 0;
      varies = varies || (hasNeighbour && color != before);
      steps += hasNeighbour && color.r != before.r ? 1 : 0;
      greenWithRed += hasNeighbour ? glm::sign(color.r - before.r) * (color.g - before.g) : 0;
    }
    before = color;
  }
  constexpr double leastFall = 32;
  if (!varies || greenWithRed > -leastFall * steps) {
    return std::nullopt;
  }
  if (fitTerrainRgb >= nearlyAll * shown) {
    return Encoding::TerrainRgb;
  }
  return fitTerrarium >= nearlyAll * shown ? std::optional(Encoding::Terrarium) : std::nullopt;
}

/// Black is no height on Earth in either encoding, so it is a void.
float decoded(float packed, Encoding encoding) {
  const glm::ivec3 color = unpacked(packed);
  switch (encoding) {
  case Encoding::TerrainRgb:
    return packed == 0 ? NAN : static_cast<float>(packed / 10.0 - 10000);
  case Encoding::Terrarium:
    return packed == 0 ? NAN : packed / 256 - 32768;
  case Encoding::Auto:
  case Encoding::Grey:
    break;
  }
  return color.r == color.g && color.g == color.b ? static_cast<float>(color.g)
                                                  : glm::dot(glm::vec3(color), lumaWeights);
}

} // namespace

void decodeColors(const RasterSource& source, Encoding encoding, Raster& raster) {
  const bool isPacked = raster.values == Raster::Values::PackedColor;
  if (encoding == Encoding::Auto && raster.isColored()) {
    const std::optional<Encoding> guess = isPacked ? guessEncoding(raster) : std::nullopt;
    if (!guess) {
      source.refuse("is a colour picture, with no scene in it and no heights. A height map is "
                    "grey, Terrain-RGB or Terrarium. To use its brightness, add it as an image "
                    "layer whose encoding is grey.");
    }
    encoding = *guess;
  }
  const bool holdsMetres = encoding == Encoding::TerrainRgb || encoding == Encoding::Terrarium;
  if (holdsMetres && !isPacked) {
    source.refuse("is no PNG or TIFF with 8 bits each of red, green and blue, which that encoding "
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
