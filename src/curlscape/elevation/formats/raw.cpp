#include <cmath>

#include <fmt/format.h>

#include "curlscape/elevation/detail/sidecar.h"
#include "curlscape/elevation/formats/table.h"

namespace curlscape::detail {

Raster readRaw(const RasterSource& source) {
  const auto side = std::llround(std::sqrt(static_cast<double>(source.bytes) / 2));
  const std::optional<glm::i64vec2> stated = rawSizeBeside(source.path);
  const glm::i64vec2 size = stated.value_or(glm::i64vec2(side));
  if (static_cast<double>(source.bytes) !=
      2 * static_cast<double>(size.x) * static_cast<double>(size.y)) {
    source.refuse(
        stated ? fmt::format("has {} bytes, but the JSON file beside it says {}×{} samples of 2 "
                             "bytes. It may be cut off.",
                             source.bytes, size.x, size.y)
               : fmt::format("has {} bytes, which is no square of 16-bit samples. It may be cut "
                             "off. An oblong one needs {}.json, with its \"width\" and \"height\".",
                             source.bytes, source.path.filename().string()));
  }
  Raster raster;
  raster.setSize(source, size.x, size.y);
  raster.expectPixels(16, false);
  std::vector<std::uint8_t> bytes(std::size_t{2} * raster.size.x);
  double roughness = 0;
  double roughnessIfSwapped = 0;
  for (int row = 0; row < raster.size.y; ++row) {
    source.progress.report(readingShare * row / raster.size.y);
    if (std::fread(bytes.data(), 1, bytes.size(), source.file) != bytes.size()) {
      source.refuseDamaged("RAW file", "it ends too soon");
    }
    float* samples = raster.row(row);
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
      samples[at / 2] = static_cast<float>(bytes[at] + 256 * bytes[at + 1]);
      roughness += at > 0 ? std::abs(bytes[at + 1] - bytes[at - 1]) : 0;
      roughnessIfSwapped += at > 0 ? std::abs(bytes[at] - bytes[at - 2]) : 0;
    }
  }
  if (!stated && roughnessIfSwapped > 0 && roughness > 8 * roughnessIfSwapped) {
    raster.warnings.push_back(fmt::format("{} looks big-endian, and RAW is read as little-endian. "
                                          "Save it with the byte order 'Windows'.",
                                          source.path.string()));
  }
  return raster;
}

} // namespace curlscape::detail
