#include <algorithm>
#include <array>

#include <glm/geometric.hpp>

#include "curlscape/noise/parallel.h"
#include "curlscape/pipeline/strokes/flow_strokes.h"
#include "curlscape/terrain/paint.h"

namespace curlscape {

void drawWindRibbons(const Simulation& simulation, std::size_t mostStrokes, FlowStrokes& strokes) {
  constexpr std::size_t mostSegments = 24;
  constexpr double segmentsPerSecond = 10;
  constexpr double slowestFade = 10; // A longer life fades in no more slowly.
  constexpr std::size_t run = VolumeFlow::runLength;
  const VolumeFlow& flow = *simulation.volume();
  const FlowSettings& settings = flow.field().settings();
  const Particles& particles = flow.particles();
  const auto wanted = static_cast<std::size_t>(std::ceil(settings.stretch * segmentsPerSecond));
  // Ribbons get coarser, down to a third of their points, before any is left out.
  const std::size_t segments = std::clamp(mostStrokes / std::max<std::size_t>(particles.size(), 1),
                                          std::clamp<std::size_t>(wanted / 3, 1, mostSegments / 3),
                                          std::clamp<std::size_t>(wanted, 1, mostSegments));
  const std::size_t drawn = std::min(particles.size(), mostStrokes / segments);
  strokes.drawn += drawn;
  strokes.wind.resize(drawn * segments);
  const EdgeFade edgeFade = simulation.windEdge();

  parallelFor(drawn, run, [&](std::size_t first, std::size_t count) {
    std::array<glm::vec3, run*(mostSegments + 1)> path;
    flow.traceBack(first, count, settings.stretch, std::span(path).first(count * (segments + 1)));
    for (std::size_t i = 0, slot = first; i < count; ++i, ++slot) {
      const auto pointAt = [&](std::size_t k) { return path[k * count + i]; };
      const float seconds = std::min(static_cast<float>(settings.stretch), particles.age[slot]) /
                            static_cast<float>(segments);
      std::array<float, mostSegments> speeds;
      std::array<PackedColor, mostSegments> colors;
      for (std::size_t k = 0; k < segments; ++k) {
        speeds[k] = (seconds > 0 ? glm::distance(pointAt(k), pointAt(k + 1)) / seconds
                                 : glm::length(particles.velocity(slot))) /
                    static_cast<float>(settings.colorSpeed);
      }
      paintRamp(settings.coloring, std::span(speeds).first(segments),
                std::span(colors).first(segments));
      const float alpha =
          particles.opacity(slot, static_cast<float>(std::min(settings.lifetime, slowestFade)));
      const auto along = [&](std::size_t k) {
        const float left = 1 - static_cast<float>(k) / static_cast<float>(segments);
        const float tip = k == 0 && segments > 3 ? 0.5F : 1;
        return StrokeEnd{pointAt(k), alpha * left * edgeFade.at(pointAt(k)),
                         tip * (0.4F + 0.6F * left)};
      };
      for (std::size_t k = 0; k < segments; ++k) {
        strokes.wind[slot * segments + k] = strokeBetween(along(k), along(k + 1), unpack(colors[k]),
                                                          segments == 1 ? Ends::Round : Ends::Flat);
      }
    }
  });
}

} // namespace curlscape
