// Bare samples, with no header. Their layout is the one in which they look most like land.

#include <algorithm>
#include <bit>
#include <cmath>

#include <fmt/format.h>

#include "curlscape/elevation/detail/sidecar.h"
#include "curlscape/elevation/formats/table.h"

namespace curlscape::detail {
namespace {

struct RawLayout {
  Encoding encoding;
  int bytes;
  bool isBigEndian, isSigned;

  [[nodiscard]] float sampleAt(const std::uint8_t* from) const {
    std::uint32_t bits = 0;
    for (int i = 0; i < bytes; ++i) {
      bits = bits << 8 | from[isBigEndian ? i : bytes - 1 - i];
    }
    return bytes == 4 ? heightOrVoid(std::bit_cast<float>(bits))
           : isSigned ? static_cast<float>(static_cast<std::int16_t>(bits))
                      : static_cast<float>(bits);
  }
};

constexpr RawLayout rawLayouts[] = {
    {Encoding::Uint16, 2, false, false},   {Encoding::Int16, 2, false, true},
    {Encoding::Uint16Big, 2, true, false}, {Encoding::Int16Big, 2, true, true},
    {Encoding::Float32, 4, false, true},   {Encoding::Float32Big, 4, true, true},
    {Encoding::Uint8, 1, false, false}};

struct RawReading {
  RawLayout layout;
  glm::i64vec2 size;
};

/// The layouts that the file's name, its encoding and its length allow.
std::vector<RawReading> possibleReadings(const RasterSource& source,
                                         const std::optional<glm::i64vec2>& stated) {
  const std::string extension = extensionOf(source.path);
  const int namedBytes = extension == ".raw"   ? 0
                         : extension == ".r16" ? 2
                         : extension == ".r8"  ? 1
                                               : 4;
  const bool isChosen = std::ranges::count(rawLayouts, source.encoding, &RawLayout::encoding) > 0;
  std::vector<RawReading> readings;
  for (const RawLayout& layout : rawLayouts) {
    const double count = static_cast<double>(source.bytes) / layout.bytes;
    const glm::i64vec2 size = stated.value_or(glm::i64vec2(std::llround(std::sqrt(count))));
    if (count == static_cast<double>(size.x) * static_cast<double>(size.y) &&
        (isChosen ? layout.encoding == source.encoding
                  : namedBytes == 0 || namedBytes == layout.bytes)) {
      readings.push_back({layout, size});
    }
  }
  return readings;
}

void readRawRow(const RasterSource& source, const RawLayout& layout, std::span<float> samples) {
  std::vector<std::uint8_t> bytes(samples.size() * layout.bytes);
  if (std::fread(bytes.data(), 1, bytes.size(), source.file) != bytes.size()) {
    source.refuseDamaged("RAW file", "it ends too soon");
  }
  for (std::size_t i = 0; i < samples.size(); ++i) {
    samples[i] = layout.sampleAt(&bytes[i * layout.bytes]);
  }
}

/// Measured on some rows from all over the file.
struct RawLook {
  double roughness = 0; ///< The mean step between neighbours, over the spread. Noise has about 1.3.
  int wraps = 0;        ///< Steps of over half the range of 16 bits.
  bool hasSlopes = false; ///< It is more than a mask of two values.

  RawLook(const RasterSource& source, const RawReading& reading) {
    constexpr std::int64_t mostRows = 64;
    const std::int64_t rows = std::min(reading.size.y, mostRows);
    const std::size_t width = reading.size.x;
    std::vector<float> samples(rows * width);
    for (std::int64_t row = 0; row < rows; ++row) {
      (void)source.seek(row * reading.size.y / rows * width * reading.layout.bytes, SEEK_SET);
      readRawRow(source, reading.layout, std::span(samples).subspan(row * width, width));
    }
    if (reading.layout.isSigned) {
      std::ranges::replace(samples, -32768.0F, NAN); // The usual mark of a void.
    }
    measure(samples, width);
  }

  void measure(std::span<const float> samples, std::size_t width) {
    double total = 0;
    double count = 0;
    for (const float sample : samples) {
      total += std::isnan(sample) ? 0 : sample;
      count += std::isnan(sample) ? 0 : 1;
    }
    double steps = 0;
    double spread = 0;
    for (std::size_t i = 1; i < samples.size(); ++i) {
      if (const double step = std::abs(samples[i] - samples[i - 1]); i % width > 0 && step >= 0) {
        steps += step;
        spread += std::abs(samples[i] - total / count);
        wraps += step > 32768 ? 1 : 0;
        hasSlopes = hasSlopes || (step > 0 && step < 65535 && samples[i] != 0 && samples[i] != -1);
      }
    }
    roughness = count == 0 ? HUGE_VAL : spread > 0 ? steps / spread : 0;
  }
};

RawReading likeliestReading(const RasterSource& source, std::vector<RawReading> readings) {
  constexpr double clearlySmoother = 3; // Than the more usual layouts before it.
  std::size_t best = 0;
  double least = HUGE_VAL;
  for (std::size_t index = 0; index < readings.size(); ++index) {
    std::size_t chosen = index;
    RawLook look(source, readings[index]);
    // Heights that pass through 0 wrap round when they are read without their sign.
    if (readings[index].layout.bytes == 2 && ++index < readings.size()) {
      if (const RawLook withSign(source, readings[index]);
          withSign.hasSlopes && 4 * withSign.wraps < look.wraps) {
        look = withSign;
        chosen = index;
      }
    }
    if (look.roughness * clearlySmoother < least) {
      least = look.roughness;
      best = chosen;
    }
  }
  return readings[best];
}

[[noreturn]] void refuseLength(const RasterSource& source,
                               const std::optional<glm::i64vec2>& stated) {
  source.refuse(
      stated ? fmt::format("has {} bytes, but the JSON file beside it says {}×{} samples. It may "
                           "be cut off.",
                           source.bytes, stated->x, stated->y)
             : fmt::format("has {} bytes, which is no square of its samples. It may be cut off. "
                           "An oblong one needs {}.json, with its \"width\" and \"height\".",
                           source.bytes, source.path.filename().string()));
}

} // namespace

Raster readRaw(const RasterSource& source) {
  const std::optional<glm::i64vec2> stated = rawSizeBeside(source.path);
  std::vector<RawReading> readings = possibleReadings(source, stated);
  if (readings.empty()) {
    refuseLength(source, stated);
  }
  Raster raster;
  raster.setSize(source, readings[0].size.x, readings[0].size.y);
  applySidecar(source.path, raster);
  const bool isGuess = !raster.exported && readings[0].layout.encoding != source.encoding;
  const auto [layout, size] = isGuess ? likeliestReading(source, readings) : readings[0];
  raster = {};
  raster.setSize(source, size.x, size.y);
  if (!layout.isSigned) {
    raster.expectPixels(8 * layout.bytes, false);
  }
  if (isGuess) {
    const std::string guess = fmt::format(
        "does not say how its samples are stored, so they are taken as {}×{} of {}. The layer's "
        "encoding (layers.0.encoding) overrules that.",
        size.x, size.y, encodingNames[static_cast<int>(layout.encoding)]);
    if (layout.encoding == Encoding::Uint16) {
      raster.assumptions.push_back("It " + guess);
    } else {
      raster.warnings.push_back(source.path.filename().string() + ' ' + guess);
    }
  }
  std::rewind(source.file);
  for (int row = 0; row < raster.size.y && !source.wantsHeaderOnly; ++row) {
    source.progress.report(readingShare * row / raster.size.y);
    readRawRow(source, layout, std::span(raster.row(row), raster.size.x));
  }
  return raster;
}

} // namespace curlscape::detail
