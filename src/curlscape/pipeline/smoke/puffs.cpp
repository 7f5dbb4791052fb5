#include "curlscape/pipeline/smoke/puffs.h"

#include <algorithm>
#include <array>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "curlscape/noise/parallel.h"
#include "curlscape/terrain/paint.h"

namespace curlscape {

SmokeSize smokeSizeOf(const VolumeFlow& flow) {
  const FlowSettings& s = flow.field().settings();
  const double stirred = std::abs(s.strength) * s.lifetime *
                         (s.damping || s.normalize ? 1 : std::abs(s.noise.frequency));
  const double carried = (glm::length(s.wind) + 0.7 * std::abs(s.rise)) * s.lifetime;
  const double launched = std::abs(s.birthSpeed) *
                          (s.drag > 1e-6 ? -std::expm1(-s.drag * s.lifetime) / s.drag : s.lifetime);
  if (s.emitter == Emitter::Ground) {
    const double side = std::sqrt(flow.source().groundArea());
    return {std::max(std::min(side + carried / 2 + launched, flow.ground().focus.extent), side),
            side};
  }
  const double born = 2 * s.emitterRadius + s.size;
  const double burst = s.emitter == Emitter::Sphere ? launched : 0;
  return {born + carried + launched + stirred / 2, born + burst + stirred / 4};
}

namespace {

/// Mist that is born on low ground thins away where the wind lifts it above that. These are the
/// heights at which it begins to, and has.
glm::vec2 ceilingOf(const VolumeFlow& flow) {
  const FlowSettings& settings = flow.field().settings();
  const WindTerrain* land = flow.field().land().get();
  if (land == nullptr || settings.emitter != Emitter::Ground || settings.emitterMaxHeight >= 1) {
    return {1e30F, 2e30F};
  }
  const double top = land->range().min + land->relief() * settings.emitterMaxHeight +
                     std::max(settings.emitterCenter.y, 0.0);
  return {top, top + land->relief() * std::max(settings.emitterThickness, 0.02)};
}

/// Where the camera takes in far more ground than the mist's size suits, each puff would be a
/// speck. They are then this much wider.
double mistWideningOf(const VolumeFlow& flow) {
  const FlowSettings& settings = flow.field().settings();
  const double gap = std::sqrt(flow.source().groundArea() / std::max(settings.particles, 1));
  return settings.emitter == Emitter::Ground ? std::max(gap - 2 * settings.size, 0.0) : 0;
}

} // namespace

void makePuffs(const Simulation& simulation, std::vector<Puff>& puffs) {
  constexpr std::size_t run = 512;
  constexpr float kindling = 0.2F; // Of its burning. It hides the emitter's shape.
  const VolumeFlow& flow = *simulation.volume();
  const FlowSettings& settings = flow.field().settings();
  const Particles& particles = flow.particles();
  puffs.resize(std::min(particles.size(), maxPuffs));
  const auto [length, width] = smokeSizeOf(flow);
  const auto area = static_cast<float>(length * width / static_cast<double>(puffs.size()));
  const auto size = static_cast<float>(settings.size);
  const auto widening = static_cast<float>(mistWideningOf(flow));
  // How much of its smoke a flame has at its hottest. Any more would put it out.
  const auto soot = static_cast<float>(0.25 / std::max(settings.density / 4, 1.0));
  const auto growth = static_cast<float>(settings.growth);
  const auto fade = static_cast<float>(std::max(settings.fade, 0.01));
  // A bank of mist gathers slowly, and a plume leaves its vent at once.
  const float fadeIn =
      settings.emitter == Emitter::Ground && settings.birthSpeed == 0 ? 0.15F : 0.02F;
  const auto burn = static_cast<float>(settings.look == FlowLook::Fire ? settings.burn : 0);
  // A smoke ring's rim is drawn out into its wake, where too few puffs remain to be smooth.
  const bool thinsRim = settings.emitter == Emitter::Ring && settings.birthSpeed != 0 &&
                        settings.emitterThickness > 0;
  const EdgeFade edgeFade = simulation.windEdge();
  const glm::vec2 ceiling = ceilingOf(flow);

  parallelFor(puffs.size(), run, [&](std::size_t first, std::size_t count) {
    std::array<float, run> lived;
    std::array<PackedColor, run> colors;
    for (std::size_t i = 0; i < count; ++i) {
      lived[i] = std::clamp(1 - particles.remaining[first + i], 0.0F, 1.0F);
    }
    paintRamp(settings.smokeColoring, std::span(lived).first(count),
              std::span(colors).first(count));
    for (std::size_t i = 0, slot = first; i < count; ++i, ++slot) {
      const float t = lived[i];
      const glm::vec3 velocity = particles.velocity(slot) + flow.launchVelocity(slot);
      // Or those born at one step would show as a stripe.
      const glm::vec3 position = particles.position(slot) + velocity * flow.leadOf(slot);
      const float rim = flow.rimShareOf(slot);
      // First lives all begin at once, as a lump. A newborn has no velocity yet.
      const float share = particles.generation[slot] == 0 || particles.age[slot] == 0
                              ? 0
                              : area * (thinsRim ? 1.5F * (1 - rim) : 1) *
                                    glm::smoothstep(0.0F, fadeIn, t) * edgeFade.at(position) *
                                    (1 - glm::smoothstep(ceiling.x, ceiling.y, position.y));
      const float flame = burn > 0 ? burn * (1 - 0.7F * rim) : 0;
      const float heat = t < flame ? 1 - t / flame : 0;
      const float thinned = glm::smoothstep(0.0F, fade, 1 - t);
      puffs[slot] = {.position = position,
                     .radius = size * (1 + (growth - 1) * t) + widening,
                     .velocity = velocity,
                     .extinction = share * static_cast<float>(settings.density) * thinned *
                                   (1 - (1 - soot) * std::min(2 * heat, 1.0F)),
                     .color = unpack(colors[i]),
                     .lot = static_cast<std::uint8_t>(255.99F * flow.lotOf(slot)),
                     .heat = heat,
                     .emission = share * heat * heat * glm::smoothstep(0.0F, kindling, 1 - heat)};
    }
  });
}

} // namespace curlscape
