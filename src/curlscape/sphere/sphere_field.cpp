#include "curlscape/sphere/sphere_field.h"

#include <algorithm>

#include <glm/gtc/quaternion.hpp>

#include "curlscape/terrain/detail/layers/layer_plan.h"

namespace curlscape {
namespace {

constexpr double widestLayer = 20; // In its chart, that is all but the far pole.

std::vector<detail::CraterLattice> planCraters(const SurfaceSettings& surface, int seed,
                                               float amplitude) {
  // Chosen by eye, against photographs of the Moon. Small craters are more common, and steeper.
  constexpr int sizes = 7;
  constexpr int latticesOfOneSize = 3;
  constexpr double shrinking = 0.56;
  detail::require(std::isfinite(surface.craters) && surface.craterSize > 0,
                  "curlscape::SphereField: craters need a positive craterSize");
  std::vector<detail::CraterLattice> lattices;
  for (int index = 0; surface.craters > 0 && index < sizes * latticesOfOneSize; ++index) {
    const double rank = static_cast<double>(index) / latticesOfOneSize;
    const double width = 2 * surface.craterSize * std::pow(shrinking, rank);
    lattices.push_back(
        {detail::sphereLatticeOf(1 / width, static_cast<std::uint32_t>(seed) + 2000U + index),
         static_cast<float>(surface.craters * std::min(0.8 + 0.04 * rank, 1.0)),
         static_cast<float>(width * std::min(0.085 + 0.022 * rank, 0.17) / amplitude)});
  }
  return lattices;
}

std::shared_ptr<const detail::LayerStack> planSphereLayers(const Noise& noise,
                                                           const SurfaceSettings& surface,
                                                           const detail::SpherePlan& plan) {
  std::vector<Layer> layers;
  std::ranges::copy_if(surface.layers, std::back_inserter(layers), fitsSphere);
  for (Layer& layer : layers) {
    layer.size = std::min(layer.size, widestLayer);
  }
  const Interval levels = detail::levelRange(noise);
  const auto [low, high] =
      std::minmax({plan.amplitude * (levels.min - 0.5), plan.amplitude * (levels.max - 0.5)});
  const double gullies = plan.erosion.gullyOctaves > 0 ? plan.gullyLattices[0].cells : 0;
  return layers.empty()
             ? nullptr
             : detail::planLayers(layers, {},
                                  {plan.amplitude, {low, high}, detail::hillsOf(noise), gullies});
}

} // namespace

detail::SphereLattice detail::sphereLatticeOf(double cells, std::uint32_t seed) {
  std::uint64_t state = seed;
  std::array<double, 7> draws{};
  for (double& draw : draws) {
    draw = static_cast<double>(nextRandom(state) >> 11) * 0x1p-53 - 0.5;
  }
  const glm::dquat turn = glm::normalize(glm::dquat(draws[0], draws[1], draws[2], draws[3]));
  return {glm::mat3(glm::mat3_cast(turn) * cells), glm::vec3(draws[4], draws[5], draws[6]),
          static_cast<float>(cells), seed};
}

bool fitsSphere(const Layer& layer) {
  return (layer.type == LayerType::Shape || !traitsOf(layer.type).isSource) &&
         layer.mask != LayerMask::Side && layer.mask != LayerMask::Noise;
}

NoiseSettings noiseOnSphere(NoiseSettings noise) {
  noise.dimensions = 3;
  noise.seamless = false;
  return noise;
}

SphereField::SphereField(const NoiseSettings& noise, const SurfaceSettings& surface)
    : noise_(noiseOnSphere(noise)) {
  constexpr float leastUnderCraters = 1e-5F; // They are measured in levels.
  SurfaceSettings dry = surface;
  dry.rivers = dry.island = 0;
  plan_.erosion = detail::planErosion(noise_, dry);
  for (int o = 0; o < plan_.erosion.gullyOctaves; ++o) {
    const detail::GullyOctave& octave = plan_.erosion.gullies[o];
    plan_.gullyLattices[o] = detail::sphereLatticeOf(glm::length(octave.turn), octave.seed);
  }
  plan_.amplitude = static_cast<float>(surface.strength / (surface.damping ? noise.frequency : 1));
  if (surface.craters > 0 && std::abs(plan_.amplitude) < leastUnderCraters) {
    plan_.amplitude = leastUnderCraters;
  }
  plan_.erosion.layers = planSphereLayers(noise_, surface, plan_);
  plan_.amplitude = plan_.erosion.layers ? plan_.erosion.layers->amplitude : plan_.amplitude;
  plan_.craters = planCraters(surface, noise.seed, plan_.amplitude);
}

SphereSample SphereField::sample(const glm::dvec3& direction) const {
  VectorRun run(1);
  run.set(0, glm::normalize(direction));
  SphereSample found;
  sampleRun(run, false,
            {{&found.height, 1}, {&found.slope.x, 1}, {&found.slope.y, 1}, {&found.slope.z, 1}});
  found.normal = sphereNormalOf(run[0], found.slope);
  return found;
}

void SphereField::sample(const Points& directions, const Samples& out, Quantity quantity) const {
  detail::require(out.value.size() == directions.x.size(),
                  "curlscape::SphereField: the arrays differ in length");
  forEachRun(directions, [&](std::size_t first, const VectorRun& run) {
    sampleRun(run, false, out.slice(first, run.count), quantity);
  });
}

void SphereField::sampleRun(const VectorRun& directions, bool areClose, const Samples& out,
                            Quantity quantity) const {
  const std::size_t count = directions.count;
  detail::require(out.value.size() == count, "curlscape::SphereField: the arrays differ in length");
  detail::sampleSphere(noise_.plan(), plan_, directions.points(), areClose, out.slice(0, count));
  if (quantity == Quantity::Level) {
    return;
  }
  const float amplitude = plan_.amplitude;
  for (float& value : out.value) {
    value = (value - 0.5F) * amplitude;
  }
  for (const std::span<float> slopes : {out.dx, out.dy, out.dz}) {
    for (std::size_t i = 0; i < std::min(slopes.size(), count); ++i) {
      slopes[i] *= amplitude / std::max(1 + out.value[i], leastSphereRadius);
    }
  }
}

SphereField SphereField::filtered(double spacing) const {
  constexpr double cellsPerCraterCell = 3; // Its rim is much narrower than its cell.
  SphereField smooth = *this;
  smooth.noise_ = noise_.filtered(spacing * detail::groundStretch(noise_.plan()));
  detail::filterGullies(smooth.plan_.erosion, spacing);
  smooth.plan_.erosion.lostMean += detail::meanLost(noise_, smooth.noise_);
  for (detail::CraterLattice& craters : smooth.plan_.craters) {
    craters.depth *=
        static_cast<float>(detail::shareKept(cellsPerCraterCell * craters.lattice.cells * spacing));
  }
  std::erase_if(smooth.plan_.craters, [](const auto& craters) { return craters.depth == 0; });
  return smooth;
}

std::optional<SphereField> SphereField::footprintOf(std::string_view material) const {
  const auto carries = [&](const detail::PlannedLayer& layer) {
    return !material.empty() && layer.settings.type == LayerType::Shape &&
           layer.settings.material == material;
  };
  if (!plan_.erosion.layers || std::ranges::none_of(plan_.erosion.layers->layers, carries)) {
    return std::nullopt;
  }
  auto stack = std::make_shared<detail::LayerStack>(*plan_.erosion.layers);
  for (detail::PlannedLayer& layer : stack->layers) {
    layer.settings.resistance = carries(layer) ? 1 : 0;
  }
  SphereField marked = *this;
  marked.plan_.erosion.layers = std::move(stack);
  marked.plan_.erosion.gullyOctaves = 0;
  marked.plan_.craters.clear();
  marked.plan_.givesResistance = true;
  return marked;
}

ColorSpan SphereField::colorSpan() const {
  return plan_.erosion.layers ? plan_.erosion.layers->colorSpan : ColorSpan();
}

Interval SphereField::frequencies() const {
  const double stretch = detail::groundStretch(noise_.plan());
  double finest = noise_.finestFrequency() * stretch;
  for (int o = 0; o < plan_.erosion.gullyOctaves; ++o) {
    finest = std::max<double>(finest, plan_.gullyLattices[o].cells);
  }
  return {noise_.frequency(0) * stretch,
          plan_.craters.empty() ? finest
                                : std::max(finest, 3.0 * plan_.craters.back().lattice.cells)};
}

Interval SphereField::surveyHeights() const {
  constexpr int count = 16 * VectorRun::capacity;
  Interval heights{HUGE_VAL, -HUGE_VAL};
  VectorRun run(VectorRun::capacity);
  ScalarRun found;
  for (int first = 0; first < count; first += VectorRun::capacity) {
    for (std::size_t i = 0; i < run.count; ++i) {
      run.set(i, evenDirection(first + static_cast<int>(i), count));
    }
    sampleRun(run, false, {found});
    const auto [low, high] = std::ranges::minmax(found);
    heights = {std::min<double>(heights.min, low), std::max<double>(heights.max, high)};
  }
  return heights;
}

} // namespace curlscape
