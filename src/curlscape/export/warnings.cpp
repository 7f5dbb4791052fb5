#include "curlscape/export/warnings.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "curlscape/export/maps/data_maps.h"
#include "curlscape/scene/scene_warnings.h"

namespace curlscape {
namespace {

std::string asPercent(double share) {
  return share < 0.001 ? "less than 0.1%" : fmt::format("{:.3g}%", std::round(1000 * share) / 10);
}

/// A little wider than `heights`, in numbers that are easy to type.
std::string rangeToHold(Interval heights) {
  const double step =
      std::pow(10, std::floor(std::log10(std::max(heights.max - heights.min, 1e-6))) - 1);
  return fmt::format("{:.9g},{:.9g}", step * std::floor(heights.min / step) + 0.0,
                     step * (std::floor(heights.max / step) + 1));
}

/// How well a map's values fill the whole numbers that encode them.
struct Quantization {
  int bits;
  double usedShare; ///< The width of the values, over that of the range.
  double clippedShare;
  double fewestLevels = 32;
  std::string_view levelsName = "levels";
};

/// `outside` completes "... of the map", and `within` says what the range is.
void warnIfClippedOrCoarse(const Quantization& found, std::string_view outside,
                           std::string_view within, std::string_view advice, Warnings& warnings) {
  const double levels = std::floor((std::exp2(found.bits) - 1) * found.usedShare) + 1;
  if (found.clippedShare > 0) {
    warnings.push_back(fmt::format("{} of the map {}, and was clipped. {}",
                                   asPercent(found.clippedShare), outside, advice));
  } else if (found.usedShare > 0 && levels < found.fewestLevels) {
    warnings.push_back(
        fmt::format("{}, the map uses only {} {}. {}", within, levels, found.levelsName, advice));
  }
}

double usedShareOf(Interval range, Interval values) {
  return values.max > values.min ? (values.max - values.min) / (range.max - range.min) : 0;
}

void warnIfPoorRange(const Quantization& found, Interval range, std::string_view advice,
                     Warnings& warnings) {
  const std::string ends = fmt::format("{:.9g} to {:.9g}", range.min, range.max);
  warnIfClippedOrCoarse(found, "lies outside " + ends, "from " + ends, advice, warnings);
}

} // namespace

void warnIfUndersampled(const Scene& scene, const HeightField& field, const SampledGround& ground,
                        Warnings& warnings) {
  const double cellsPerSample = field.frequencies().min * ground.spacing;
  const double relief = ground.heights.max - ground.heights.min;
  if (scene.surface.strength != 0 && field.amplitude() != 0 && cellsPerSample > 0.5) {
    const bool isFlat = relief < 1e-3 * std::abs(field.amplitude());
    warnings.push_back(fmt::format(
        "{}: a cell of the noise's first octave is only {:.3g} samples wide, and needs "
        "2 or more. Raise "
        "--size, or lower noise.frequency to {:.3g} or less.{}",
        isFlat ? "the result is flat, because the samples miss the noise"
               : "the samples are too far apart to show the noise's shape",
        1 / cellsPerSample, scene.noise.frequency * 0.25 / cellsPerSample,
        ground.extent > 1
            ? " --extent is in world units, where the square is 1 wide, and not in metres."
            : ""));
  } else if (relief == 0) {
    warnings.push_back(fmt::format(
        "the ground is flat, because {}.",
        field.hasLayers()        ? "the layers level it, or do not reach it"
        : field.amplitude() == 0 ? "surface.strength is 0"
        : scene.surface.island == 1
            ? "it lies beyond the shore that surface.island makes"
            : "the noise does not vary here: check noise.scale, noise.frequency and --extent"));
  }
}

void warnIfPastRivers(const Scene& scene, const Region& region, Warnings& warnings) {
  constexpr double regionPerReach = 2.5;
  const double needed =
      regionPerReach *
      (std::max(std::abs(region.center.x), std::abs(region.center.y)) + region.extent / 2);
  if (scene.surface.rivers > 0 && !scene.noise.seamless &&
      needed > scene.surface.riverRegion * 1.001) {
    const int grid = riverGridFor(needed);
    warnings.push_back(
        "the rivers fade out before the edge of this export. " +
        (grid <= maxRiverGrid
             ? fmt::format("To reach it, set surface.river_region to {:.6g} and surface.river_grid "
                           "to {} or more, the same for every chunk.",
                           needed, grid)
             : fmt::format("It needs a surface.river_region of {:.6g}, which is too wide for small "
                           "valleys. With noise.seamless, they repeat everywhere.",
                           needed)));
  }
}

void warnIfPoorHeightRange(const ExportRequest& request, Interval range, Interval heights,
                           double clippedShare, Warnings& warnings) {
  constexpr double fewestLevels = 1024;
  if (bitsOf(request) != 32) {
    warnIfPoorRange(
        {16, usedShareOf(range, heights), clippedShare, fewestLevels,
         "of its 65536 levels, and will look terraced"},
        range,
        fmt::format("The heights run from {:.6g} to {:.6g}, in world units, where the square is 1 "
                    "wide; --metres gives its width in metres. Try --range {}{}.",
                    heights.min, heights.max, rangeToHold(heights),
                    request.range && !request.isChunk() && !request.tiles ? ", or none" : ""),
        warnings);
  } else if (request.range) {
    warnings.emplace_back(
        "floats hold the real heights, so --range changes only the numbers for the importer.");
  }
}

void warnIfPoorDataRange(const ExportRequest& request, Interval values, double clippedShare,
                         Warnings& warnings) {
  if (request.range && bitsOf(request) != 32) {
    warnIfPoorRange(
        {bitsOf(request), usedShareOf(*request.range, values), clippedShare}, *request.range,
        fmt::format("Its values run from {:.6g} to {:.6g} ({}). Try --range {}, or none.",
                    values.min, values.max, unitOf(request.product), rangeToHold(values)),
        warnings);
  } else if (request.range) {
    warnings.emplace_back("floats hold the real values, so --range changes nothing in the map.");
  }
}

void warnIfPoorMaxSpeed(const ExportRequest& request, double maxSpeed, double fastest,
                        double clippedShare, Warnings& warnings) {
  warnIfClippedOrCoarse(
      {bitsOf(request), usedShareOf({0, maxSpeed}, {0, fastest}), clippedShare},
      fmt::format("is faster than {:.6g}", maxSpeed),
      fmt::format("with a largest speed of {:.6g}", maxSpeed),
      fmt::format("The fastest flow here is {:.4g}: give that, or a little more, as --max-speed.",
                  fastest),
      warnings);
}

} // namespace curlscape
