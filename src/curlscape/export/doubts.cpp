#include "curlscape/export/doubts.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "curlscape/export/data_maps.h"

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

} // namespace

void doubtSampling(const Scene& scene, const HeightField& field, const SampledGround& ground,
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

void doubtRiverRegion(const Scene& scene, const Region& region, Warnings& warnings) {
  constexpr double regionPerReach = 2.5;
  const double needed =
      regionPerReach *
      (std::max(std::abs(region.center.x), std::abs(region.center.y)) + region.extent / 2);
  if (scene.surface.rivers > 0 && !scene.noise.seamless &&
      needed > scene.surface.riverRegion * 1.001) {
    warnings.push_back(fmt::format(
        "the rivers fade out before the edge of this export. To reach it, set surface.river_region "
        "to {:.6g}, the same for every chunk, and raise surface.river_grid.",
        needed));
  }
}

void doubtRange(const ExportRequest& request, Interval range, const SampledGround& ground,
                Warnings& warnings) {
  constexpr double fewestLevels = 1024;
  if (bitsOf(request) == 32) {
    if (request.range) {
      warnings.emplace_back(
          "floats hold the real heights, so --range changes only the numbers for the importer.");
    }
    return;
  }
  const auto [low, high] = ground.heights;
  const double levels = std::floor(65535 * (high - low) / (range.max - range.min)) + 1;
  const std::string advice =
      fmt::format("The heights run from {:.6g} to {:.6g}, in world units, where the square is 1 "
                  "wide; --metres gives its width in "
                  "metres. Try --range {}{}.",
                  low, high, rangeToHold(ground.heights),
                  request.range && !request.isChunk() && !request.tiles ? ", or none" : "");
  if (ground.clippedShare > 0) {
    warnings.push_back(
        fmt::format("{} of the map lies outside {:.9g} to {:.9g}, and was clipped flat. {}",
                    asPercent(ground.clippedShare), range.min, range.max, advice));
  } else if (high > low && levels < fewestLevels) {
    warnings.push_back(fmt::format("from {:.9g} to {:.9g}, the map uses only {} of its 65536 "
                                   "levels, and will look terraced. {}",
                                   range.min, range.max, levels, advice));
  }
}

void doubtDataRange(const ExportRequest& request, Interval values, double clippedShare,
                    Warnings& warnings) {
  constexpr double fewestLevels = 32;
  if (!request.range) {
    return;
  }
  if (bitsOf(request) == 32) {
    warnings.emplace_back("floats hold the real values, so --range changes nothing in the map.");
    return;
  }
  const auto [black, white] = *request.range;
  const double levels =
      std::floor(std::exp2(bitsOf(request)) * (values.max - values.min) / (white - black)) + 1;
  const std::string advice =
      fmt::format("Its values run from {:.6g} to {:.6g} ({}). Try --range {}, or none.", values.min,
                  values.max, unitOf(request.product), rangeToHold(values));
  if (clippedShare > 0) {
    warnings.push_back(
        fmt::format("{} of the map lies outside {:.9g} to {:.9g}, and was clipped. {}",
                    asPercent(clippedShare), black, white, advice));
  } else if (values.max > values.min && levels < fewestLevels) {
    warnings.push_back(fmt::format("from {:.9g} to {:.9g}, the map uses only {} levels. {}", black,
                                   white, levels, advice));
  }
}

void doubtMaxSpeed(const ExportRequest& request, double maxSpeed, double fastest,
                   double clippedShare, Warnings& warnings) {
  constexpr double fewestLevels = 32;
  const double levels = std::floor(std::exp2(bitsOf(request)) * fastest / maxSpeed) + 1;
  const std::string advice = fmt::format(
      "The fastest flow here is {:.4g}: give that, or a little more, as --max-speed.", fastest);
  if (clippedShare > 0) {
    warnings.push_back(fmt::format("{} of the map is faster than {:.6g}, and was clipped. {}",
                                   asPercent(clippedShare), maxSpeed, advice));
  } else if (fastest > 0 && levels < fewestLevels) {
    warnings.push_back(
        fmt::format("with a largest speed of {:.6g}, the map uses only {} levels. {}", maxSpeed,
                    levels, advice));
  }
}

} // namespace curlscape
