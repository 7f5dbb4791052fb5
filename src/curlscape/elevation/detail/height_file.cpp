#include "curlscape/elevation/detail/height_file.h"

#include <algorithm>

#include <fmt/format.h>
#include <zlib.h>

#include "curlscape/elevation/detail/colors.h"
#include "curlscape/elevation/detail/repair.h"
#include "curlscape/elevation/detail/sidecar.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/elevation/formats/table.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/setting.h"

namespace curlscape::detail {
namespace {

Raster readRaster(const RasterSource& source) {
  const HeightFormat* format =
      heightFormatOf(source.path, readBytes(source.file, longestSignature, source.path.string()));
  if (source.bytes == 0) {
    source.refuse("is empty.");
  }
  if (format == nullptr) {
    source.refuse(
        fmt::format("is not a file of heights. Those are {}.", listOf(heightFileExtensions())));
  }
  std::rewind(source.file);
  return format->read(source);
}

std::string checksumOf(const RasterSource& source) {
  std::rewind(source.file);
  uLong sum = 0;
  for (std::string bytes;
       !(bytes = readBytes(source.file, 1 << 18, source.path.string())).empty();) {
    source.progress.check();
    sum = crc32(sum, reinterpret_cast<const Bytef*>(bytes.data()), static_cast<uInt>(bytes.size()));
  }
  return fmt::format("{:08x}", sum);
}

/// A usual mark, far below all else, is a void even if the file does not say so.
void findUndeclaredVoids(Raster& raster) {
  static constexpr float marks[] = {-9999, -32767, -32768, -99999};
  constexpr float farBelow = 1000;
  const auto lowest = static_cast<float>(rangeOf(raster.samples).min);
  const auto isNear = [lowest](float sample) {
    return sample > lowest && sample < lowest + farBelow;
  };
  if (std::ranges::count(marks, lowest) > 0 && std::ranges::none_of(raster.samples, isNear)) {
    std::ranges::replace(raster.samples, lowest, NAN);
  }
}

void turnNorthFirst(Raster& raster) {
  for (int row = 0; raster.southFirst && row < raster.size.y / 2; ++row) {
    std::swap_ranges(raster.row(row), raster.row(row) + raster.size.x,
                     raster.row(raster.size.y - 1 - row));
  }
}

/// Keeps the scene that shows the file within the limits of its settings.
void dropAbsurdScale(const RasterSource& source, Raster& raster, HeightFile& file) {
  if (!raster.spacing || !file.elevations) {
    raster.spacing.reset();
    return;
  }
  const glm::dvec2 sides = *raster.spacing * glm::dvec2(raster.size - 1);
  const double shorter = std::min(sides.x, sides.y);
  const double furthest = std::max(std::abs(file.elevations->min), std::abs(file.elevations->max));
  if (sides.x >= metresLimit.min && sides.y >= metresLimit.min && shorter <= metresLimit.max &&
      std::max(sides.x, sides.y) <= layerSizeLimit.max * shorter &&
      2 * furthest <= layerHeightLimit.max * shorter) {
    file.width = sides.x;
    return;
  }
  raster.spacing.reset();
  file.warnings.push_back(
      fmt::format("{} says that it is {:.4g} by {:.4g} m, which does not suit its heights, so it "
                  "has no scale. Set the layer's height yourself.",
                  source.path.string(), sides.x, sides.y));
}

/// To 0..1, from `span`.
void normalise(Raster& raster, Interval span, Interval found, HeightFile& file) {
  const double gain = span.max > span.min ? 1 / (span.max - span.min) : 0;
  const auto share = [&](double sample) { return (sample - span.min) * gain; };
  std::size_t submerged = 0;
  const Interval metres = file.elevations.value_or(Interval{1, 1});
  for (float& sample : raster.samples) {
    submerged += metres.min + share(sample) * (metres.max - metres.min) <= 1e-6 ? 1 : 0;
    sample = static_cast<float>(share(sample));
  }
  file.used = {share(found.min), share(found.max)};
  file.seaShare = static_cast<double>(submerged) / static_cast<double>(raster.samples.size());
}

} // namespace

HeightFile readHeightFile(const RasterSource& source, Encoding encoding) {
  Raster raster = readRaster(source);
  decodeColors(source, encoding, raster);
  findUndeclaredVoids(raster);
  const Interval found = rangeOf(raster.samples);
  if (found.min > found.max) {
    source.refuse(fmt::format("holds no heights: all of its {}×{} samples are voids.",
                              raster.size.x, raster.size.y));
  }

  HeightFile file;
  const bool isNumbers = raster.values == Raster::Values::Numbers;
  const Interval span = isNumbers ? found : Interval{0, raster.white};
  constexpr double leastRelief = 10; // Numbers with no scale that span less are hardly metres.
  if (const std::optional<Interval> exported = applySidecar(source.path, raster)) {
    file.elevations =
        isNumbers ? Interval{span.min * exported->max, span.max * exported->max} : *exported;
    file.isExport = true;
  } else if (isNumbers && (raster.spacing || found.max - found.min > leastRelief)) {
    file.elevations = span;
  }
  file.warnings = std::move(raster.warnings);
  dropAbsurdScale(source, raster, file);

  turnNorthFirst(raster);
  file.voids = fillVoids(raster, source.progress);
  if (file.voids > 0) {
    file.warnings.push_back(fmt::format("{} has {} void{}, filled smoothly from the ground around.",
                                        source.path.filename().string(), file.voids,
                                        file.voids == 1 ? "" : "s"));
  }
  if (found.min == found.max) {
    file.warnings.push_back(
        fmt::format("{} is flat: all its samples are the same. Check that it is the right file.",
                    source.path.string()));
  } else if (raster.rounding > 0) {
    smoothSteps(raster, source.progress);
  }
  normalise(raster, span, found, file);
  source.progress.report(0.9);

  const glm::dvec2 sides = raster.spacing.value_or(glm::dvec2(1)) * glm::dvec2(raster.size - 1);
  file.image = std::make_shared<HeightImage>(std::move(raster.samples), raster.size,
                                             sides.y / sides.x, source.progress);
  file.checksum = checksumOf(source);
  return file;
}

} // namespace curlscape::detail
