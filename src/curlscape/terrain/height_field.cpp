#include "curlscape/terrain/height_field.h"
#include "curlscape/terrain/detail/layers/layer_plan.h"

#include <algorithm>
#include <numeric>

#include <glm/geometric.hpp>

#include "curlscape/noise/detail/kernels.h"
#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

constexpr std::size_t pointsPerTask = 8192;

void requireLength(const Heights& out, std::size_t count) {
  const auto fits = [&](std::span<float> slope) { return slope.empty() || slope.size() == count; };
  detail::require(out.value.size() == count && fits(out.dx) && fits(out.dz),
                  "curlscape::HeightField: the arrays differ in length");
}

Interval noiseLevels(const Noise& noise, const detail::Erosion& erosion) {
  Interval levels = detail::levelRange(noise);
  if (erosion.steering.slopeDamping > 0) {
    levels.min = std::min(levels.min, isSigned(noise.settings().type) ? 0.5 : 0.0);
  }
  return levels;
}

Interval heightsAt(Interval levels, float amplitude) {
  const double low = amplitude * (levels.min - 0.5);
  const double high = amplitude * (levels.max - 0.5);
  return {std::min(low, high), std::max(low, high)};
}

std::vector<double> moved(std::span<const double> lines, double by) {
  std::vector<double> result(lines.size());
  std::ranges::transform(lines, result.begin(), [by](double line) { return line + by; });
  return result;
}

void erodeGrid(const detail::Plan& plan, const detail::Erosion& erosion, const Grid& grid,
               const Samples& out) {
  constexpr std::size_t columnsPerTask = pointsPerTask / detail::mostPatchRows;
  const std::size_t width = grid.x.size();
  parallelFor(grid.y.size(), detail::mostPatchRows, [&](std::size_t row, std::size_t rows) {
    parallelFor(width, columnsPerTask, [&](std::size_t column, std::size_t columns) {
      const Grid patch = {grid.x.subspan(column, columns), grid.y.subspan(row, rows)};
      const std::size_t first = row * width + column;
      detail::erodePatch(plan, erosion, patch, out.slice(first, out.value.size() - first), width);
    });
  });
}

} // namespace

Heights Heights::slice(std::size_t first, std::size_t count) const {
  const Samples part = Samples{value, dx, dz}.slice(first, count);
  return {part.value, part.dx, part.dy};
}

HeightField::HeightField(const NoiseSettings& noise, const SurfaceSettings& surface)
    : HeightField(noise, surface, {}) {}

HeightField::HeightField(const NoiseSettings& noise, const SurfaceSettings& surface,
                         std::span<const SharedHeightImage> images)
    : HeightField(noise, surface, images,
                  surface.rivers <= 0 ? nullptr : solveRivers({noise, surface, images})) {}

HeightField::HeightField(const NoiseSettings& noise, const SurfaceSettings& surface,
                         std::span<const SharedHeightImage> images, SharedRivers rivers)
    : noise_(noise), erosion_(detail::planErosion(noise_, surface)),
      amplitude_(static_cast<float>(surface.strength / (surface.damping ? noise.frequency : 1))) {
  if (rivers) {
    constexpr double steepening = 1.5; // Valley sides are steeper than the land was.
    erosion_.riverRuggedness = steepening * rivers->slope / detail::hillsOf(noise_);
    erosion_.rivers = std::move(rivers);
  }
  if (surface.layers.empty()) {
    return;
  }
  Interval levels = noiseLevels(noise_, erosion_);
  levels.min = surface.island > 0 ? std::min(levels.min, 0.0) : levels.min;
  erosion_.layers = detail::planLayers(surface.layers, images,
                                       {amplitude_, heightsAt(levels, amplitude_),
                                        detail::hillsOf(noise_), gullyFrequency(), noise.seamless});
  amplitude_ = hasLayers() ? erosion_.layers->amplitude : amplitude_;
  if (const detail::PlannedLayer* first = hasLayers() ? erosion_.layers->layers.data() : nullptr;
      surface.sea && first != nullptr && first->image && first->settings.mask == LayerMask::None) {
    constexpr double coastShare = 0.02; // Of the survey's relief.
    const double shore = surface.seaLevel / amplitude_ + 0.5;
    const double rise = std::max(coastShare * std::abs(first->settings.height / amplitude_), 1e-4);
    erosion_.coast = {shore, shore + std::copysign(rise, amplitude_)};
  }
}

template <typename ApplyLayers>
void HeightField::finish(const Heights& out, Quantity quantity,
                         const ApplyLayers& applyLayers) const {
  if (hasLayers() && !erosion_.active()) {
    convert(out, true, Quantity::Level);
    applyLayers(Samples{out.value, out.dx, out.dz});
    convert(out, false, quantity);
  } else {
    convert(out, !erosion_.active(), quantity);
  }
}

HeightSample HeightField::sample(double x, double z) const {
  // The nearest whole point joins the double-precision offset. It is 0 on the visible square.
  const glm::dvec2 whole = glm::trunc(glm::dvec2(x, z));
  const glm::vec2 rest = glm::dvec2(x, z) - whole;
  HeightSample result;
  const Heights out{{&result.height, 1}, {&result.slope.x, 1}, {&result.slope.y, 1}};
  if (whole == glm::dvec2(0)) {
    sample({&rest.x, 1}, {&rest.y, 1}, out);
  } else {
    shifted(whole).sample({&rest.x, 1}, {&rest.y, 1}, out);
  }
  return result;
}

void HeightField::sample(std::span<const float> x, std::span<const float> z, const Heights& out,
                         Quantity quantity) const {
  requireLength(out, x.size());
  requireLength(out, z.size());
  parallelFor(x.size(), pointsPerTask, [&](std::size_t first, std::size_t count) {
    const Points points = Points{x, z}.slice(first, count);
    const Heights part = out.slice(first, count);
    if (erosion_.active()) {
      detail::erode(noise_.plan(), erosion_, points, {part.value, part.dx, part.dz});
    } else {
      detail::samplePoints(noise_.plan(), points, {part.value, part.dx, part.dz});
    }
    finish(part, quantity, [&](const Samples& levels) {
      detail::layerPoints(*erosion_.layers, erosion_.shift, points, levels);
    });
  });
}

void HeightField::sampleGrid(std::span<const float> x, std::span<const float> z, const Heights& out,
                             Quantity quantity) const {
  requireLength(out, x.size() * z.size());
  if (erosion_.active()) {
    erodeGrid(noise_.plan(), erosion_, {x, z}, {out.value, out.dx, out.dz});
  } else {
    noise_.sampleGrid({x, z}, {out.value, out.dx, out.dz});
  }
  finish(out, quantity, [&](const Samples& levels) {
    parallelFor(z.size(), detail::mostPatchRows, [&](std::size_t row, std::size_t rows) {
      detail::layerGrid(*erosion_.layers, erosion_.shift, {x, z.subspan(row, rows)},
                        levels.slice(row * x.size(), rows * x.size()));
    });
  });
}

void HeightField::sampleResistance(std::span<const float> x, std::span<const float> z,
                                   std::span<float> out) const {
  requireLength({out}, x.size() * z.size());
  if (!hasLayers()) {
    std::ranges::fill(out, 0.0F);
    return;
  }
  bedrock().sampleGrid(x, z, {out}, Quantity::Level);
  detail::layerGrid(*erosion_.layers, erosion_.shift, {x, z}, {out}, detail::LayerJob::Resistance);
}

void HeightField::sampleResistanceAt(std::span<const float> x, std::span<const float> z,
                                     std::span<float> out) const {
  bedrock().sample(x, z, {out}, Quantity::Level);
  if (hasLayers()) {
    detail::layerPoints(*erosion_.layers, erosion_.shift, {x, z}, {out},
                        detail::LayerJob::Resistance);
  } else {
    std::ranges::fill(out, 0.0F);
  }
}

HeightField HeightField::bedrock() const {
  HeightField bare = *this;
  bare.erosion_.layers = nullptr;
  bare.erosion_.rivers = nullptr;
  bare.erosion_.gullyOctaves = 0;
  return bare;
}

std::optional<HeightField>
HeightField::footprintOf(const std::function<bool(const Layer&)>& isChosen) const {
  const auto counts = [&](const detail::PlannedLayer& layer) {
    return traitsOf(layer.settings.type).isSource && isChosen(layer.settings);
  };
  if (!hasLayers() || std::ranges::none_of(erosion_.layers->layers, counts)) {
    return std::nullopt;
  }
  auto stack = std::make_shared<detail::LayerStack>(*erosion_.layers);
  for (detail::PlannedLayer& layer : stack->layers) {
    layer.settings.resistance = counts(layer) ? 1 : 0;
    layer.settings.keep = false;
  }
  HeightField marked = *this;
  marked.erosion_.layers = std::move(stack);
  return marked;
}

HeightField HeightField::shifted(const glm::dvec2& by) const {
  HeightField field = *this;
  field.noise_ = noise_.shifted({by, 0});
  detail::shiftErosion(field.erosion_, by);
  return field;
}

HeightField HeightField::filtered(double spacing) const {
  HeightField smooth = *this;
  smooth.noise_ = noise_.filtered(spacing * detail::groundStretch(noise_.plan()));
  detail::filterGullies(smooth.erosion_, spacing);
  smooth.erosion_.lostMean += detail::meanLost(noise_, smooth.noise_);
  if (hasLayers()) {
    smooth.erosion_.layers = detail::filterLayers(*erosion_.layers, spacing);
  }
  return smooth;
}

Interval HeightField::frequencies() const {
  const double stretch = detail::groundStretch(noise_.plan());
  double finest = noise_.finestFrequency() * stretch;
  for (int o = 0; o < erosion_.gullyOctaves; ++o) {
    finest = std::max(finest, glm::length(erosion_.gullies[o].turn));
  }
  return {noise_.frequency(0) * stretch,
          hasLayers() ? std::max(finest, erosion_.layers->finest) : finest};
}

double HeightField::gullyFrequency() const {
  return erosion_.gullyOctaves > 0 ? glm::length(erosion_.gullies[0].turn) : 0;
}

double HeightField::typicalSlope() const {
  double slope =
      std::abs(hasLayers() ? erosion_.layers->bedrock.amplitude : amplitude_) * frequencies().min;
  for (std::size_t i = 0; hasLayers() && i < erosion_.layers->layers.size(); ++i) {
    slope = std::max(slope, erosion_.layers->layers[i].ruggedness);
  }
  return slope;
}

float HeightField::wetness(double x, double z) const {
  return rivers() ? rivers()->wetnessAt(glm::dvec2(x, z) + erosion_.shift) : 0;
}

std::vector<float> HeightField::sampleWetness(std::span<const double> x,
                                              std::span<const double> z) const {
  return rivers() ? rivers()->sampleWetness(moved(x, erosion_.shift.x), moved(z, erosion_.shift.y))
                  : std::vector<float>(x.size() * z.size());
}

std::vector<float> HeightField::sampleLakes(std::span<const double> x,
                                            std::span<const double> z) const {
  if (!rivers()) {
    return std::vector<float>(x.size() * z.size(), NAN);
  }
  std::vector<float> lakes =
      rivers()->sampleLakes(moved(x, erosion_.shift.x), moved(z, erosion_.shift.y));
  const auto isDry = [](float level) { return std::isnan(level); };
  if (hasLayers() && erosion_.layers->reshapesAfterRivers && !std::ranges::all_of(lakes, isDry)) {
    const std::vector<float> east(x.begin(), x.end());
    const std::vector<float> north(z.begin(), z.end());
    std::vector<float> reshaped(lakes.size());
    std::ranges::replace_copy_if(lakes, reshaped.begin(), isDry, 0.5F);
    detail::layerGrid(*erosion_.layers, erosion_.shift, {east, north}, {reshaped},
                      detail::LayerJob::Water);
    std::ranges::transform(lakes, reshaped, lakes.begin(),
                           [&](float old, float level) { return isDry(old) ? old : level; });
  }
  return lakes;
}

glm::vec2 HeightField::riverSlope(double x, double z) const {
  constexpr double swiftness = 1.5; // In typical slopes.
  return rivers() ? rivers()->currentAt(glm::dvec2(x, z) + erosion_.shift) *
                        static_cast<float>(-swiftness * rivers()->slope * std::abs(amplitude_))
                  : glm::vec2(0);
}

ColorSpan HeightField::colorSpan() const {
  return hasLayers() ? erosion_.layers->colorSpan : ColorSpan();
}

void HeightField::convert(const Heights& out, bool isNoise, Quantity quantity) const {
  const bool halve = isSigned(noise_.settings().type) && isNoise;
  const float toLevel = halve ? 0.5F : 1;
  const float lift = (halve ? 0.5F : 0) + (isNoise ? erosion_.lostMean * toLevel : 0);
  const float gain = quantity == Quantity::Height ? amplitude_ : 1;
  const float drop = quantity == Quantity::Height ? 0.5F : 0;
  for (float& value : out.value) {
    value = (value * toLevel + lift - drop) * gain;
  }
  for (const std::span<float> slopes : {out.dx, out.dz}) {
    for (float& slope : slopes) {
      slope *= toLevel * gain;
    }
  }
}

Interval HeightField::range() const {
  const double carved = detail::deepestGully(erosion_);
  const Interval levels = noiseLevels(noise_, erosion_);
  Interval heights = heightsAt({levels.min - carved, levels.max + carved}, amplitude_);
  double depth = carved * std::abs(amplitude_);
  if (hasLayers()) {
    const detail::LayerStack& stack = *erosion_.layers;
    depth = carved * stack.steepest / stack.bedrock.hills;
    heights = {stack.heights.min - depth, stack.heights.max + depth};
  }
  if (rivers()) {
    Interval valleys = heightsAt(rivers()->levels, amplitude_);
    valleys = hasLayers() ? detail::boundsAmongRivers(*erosion_.layers, valleys) : valleys;
    const double deeper =
        std::max(carved * erosion_.riverRuggedness * std::abs(amplitude_) - depth, 0.0);
    heights = {std::min(heights.min, valleys.min - depth) - deeper,
               std::max(heights.max, valleys.max + depth) + deeper};
  }
  return heights;
}

glm::vec3 normalOf(const glm::vec2& slope) {
  return glm::normalize(glm::vec3(-slope.x, 1, -slope.y));
}

} // namespace curlscape
