// Netpbm's grey map, in binary or in text. stb_image swaps the bytes of a 16-bit one, and reads no
// text.

#include <algorithm>

#include "curlscape/elevation/formats/table.h"

namespace curlscape::detail {
namespace {

/// It also takes the one space after the number.
std::int64_t nextPgmNumber(const RasterSource& source) {
  constexpr std::int64_t largest = 1'000'000'000'000;
  int letter = std::fgetc(source.file);
  for (bool isComment = false; letter != EOF && (isComment || letter <= ' ' || letter == '#');
       letter = std::fgetc(source.file)) {
    isComment = letter == '#' || (isComment && letter != '\n');
  }
  if (letter < '0' || letter > '9') {
    source.refuseDamaged("PGM", letter == EOF ? "it ends too soon" : "a number is missing");
  }
  std::int64_t number = 0;
  for (; letter >= '0' && letter <= '9'; letter = std::fgetc(source.file)) {
    number = std::min(10 * number + (letter - '0'), largest);
  }
  return number;
}

} // namespace

Raster readPgm(const RasterSource& source) {
  const std::string kind = readBytes(source.file, 2, source.path.string());
  if (kind != "P5" && kind != "P2") {
    source.refuseDamaged("PGM", "it does not begin with P5 or P2");
  }
  Raster raster;
  const std::int64_t columns = nextPgmNumber(source);
  raster.setSize(source, columns, nextPgmNumber(source));
  const std::int64_t white = nextPgmNumber(source);
  if (white < 1 || white > 65535) {
    source.refuseDamaged("PGM", "its white is not from 1 to 65535");
  }
  const bool isWide = white > 255;
  raster.expectPixels(isWide ? 16 : 8, false);
  raster.white = static_cast<float>(white);
  std::vector<std::uint8_t> bytes(kind == "P5" ? columns * (isWide ? 2 : 1) : 0);
  for (int row = 0; row < raster.size.y && !source.wantsHeaderOnly; ++row) {
    source.progress.report(readingShare * row / raster.size.y);
    if (!bytes.empty() && std::fread(bytes.data(), 1, bytes.size(), source.file) != bytes.size()) {
      source.refuseDamaged("PGM", "it ends too soon");
    }
    float* samples = raster.row(row);
    for (std::int64_t i = 0; i < columns; ++i) {
      const std::int64_t value = bytes.empty() ? nextPgmNumber(source)
                                 : isWide      ? 256 * bytes[2 * i] + bytes[2 * i + 1]
                                               : bytes[i];
      samples[i] = static_cast<float>(std::min(value, white));
    }
  }
  return raster;
}

} // namespace curlscape::detail
