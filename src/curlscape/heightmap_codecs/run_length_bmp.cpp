#include "curlscape/heightmap_codecs/run_length_bmp.h"

#include <array>

namespace curlscape::detail {
namespace {

/// Little-endian, from the file's present position.
std::uint32_t nextBmpNumber(const RasterSource& source, int bytes) {
  std::uint32_t number = 0;
  for (int i = 0; i < bytes; ++i) {
    const int byte = std::fgetc(source.file);
    if (byte == EOF) {
      source.refuseDamaged("BMP", "it ends too soon");
    }
    number |= static_cast<std::uint32_t>(byte) << 8 * i;
  }
  return number;
}

std::uint32_t bmpNumberAt(const RasterSource& source, std::uint64_t place, int bytes) {
  if (!source.seek(place, SEEK_SET)) {
    source.refuseDamaged("BMP", "it ends too soon");
  }
  return nextBmpNumber(source, bytes);
}

/// A pair of bytes is a count and a colour. After a count of 0, the second is an order.
void decodeRuns(const RasterSource& source, const std::array<glm::vec4, 256>& palette,
                Raster& raster) {
  enum Order : std::uint8_t { NextRow, End, Skip };
  (void)raster.row(raster.size.y - 1);
  glm::i64vec2 at(0); // From the south-west.
  const auto put = [&](std::uint32_t color) {
    if (at.x < raster.size.x && at.y < raster.size.y) {
      raster.row(raster.size.y - 1 - static_cast<int>(at.y))[at.x] =
          raster.sampleOf(palette[color]);
    }
    ++at.x;
  };
  while (at.y < raster.size.y) {
    const std::uint32_t count = nextBmpNumber(source, 1);
    const std::uint32_t second = nextBmpNumber(source, 1);
    for (std::uint32_t i = 0; i < count; ++i) {
      put(second);
    }
    if (count > 0) {
      continue;
    }
    source.progress.check();
    if (second == NextRow || second == End) {
      at = {0, second == End ? raster.size.y : at.y + 1};
    } else if (second == Skip) {
      at.x += nextBmpNumber(source, 1);
      at.y += nextBmpNumber(source, 1);
    } else { // That many colours follow, padded to an even number.
      for (std::uint32_t i = 0; i < second; ++i) {
        put(nextBmpNumber(source, 1));
      }
      (void)nextBmpNumber(source, static_cast<int>(second % 2));
    }
  }
}

} // namespace

std::optional<Raster> readRunLengthBmp(const RasterSource& source) {
  // Places in the file's two headers.
  constexpr int pixelsAt = 10, headerAt = 14, widthAt = 18, heightAt = 22, bitsAt = 28,
                methodAt = 30, colorsAt = 46;
  constexpr std::uint64_t shortestFile = 54;
  if (source.bytes < shortestFile || bmpNumberAt(source, 0, 2) != 'B' + 256 * 'M' ||
      bmpNumberAt(source, bitsAt, 2) != 8 || bmpNumberAt(source, methodAt, 4) != 1) {
    return std::nullopt;
  }
  Raster raster;
  const std::uint32_t width = bmpNumberAt(source, widthAt, 4);
  raster.setSize(source, width, bmpNumberAt(source, heightAt, 4));
  raster.expectPixels(8, true);
  if (source.wantsHeaderOnly) {
    return raster;
  }
  const std::uint64_t paletteAt = std::uint64_t{headerAt} + bmpNumberAt(source, headerAt, 4);
  const std::uint32_t colors = bmpNumberAt(source, colorsAt, 4);
  std::array<glm::vec4, 256> palette{};
  for (std::size_t i = 0; i < palette.size() && (colors == 0 || i < colors); ++i) {
    const std::uint32_t color = bmpNumberAt(source, paletteAt + 4 * i, 3);
    palette[i] = {color >> 16, color >> 8 & 255, color & 255, 255};
  }
  (void)bmpNumberAt(source, bmpNumberAt(source, pixelsAt, 4), 0);
  decodeRuns(source, palette, raster);
  return raster;
}

} // namespace curlscape::detail
