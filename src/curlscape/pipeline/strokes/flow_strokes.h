#pragma once

#include "curlscape/flow/divergence.h"
#include "curlscape/pipeline/simulation.h"
#include "curlscape/pipeline/smoke/smoke.h"
#include "curlscape/pipeline/strokes/stroke.h"

namespace curlscape {

/// What a scene shows that moves, at one moment.
struct FlowStrokes {
  View view = View::Texture;
  bool isOnPlanet = false;
  Strokes particles;
  /// Above 0, particles keep their own heights, and show through this much ground.
  float cutDepth = 0;
  Strokes wind; ///< The 3D flow's particles, in the view of the land.
  Smoke smoke;
  Strokes arrows;
  float arrowWidth = 0;
  std::size_t alive = 0;
  std::size_t drawn = 0;
  double seconds = 0;
  Divergence divergence;
  std::uint64_t serial = 0; ///< Differs for each drawing.

  [[nodiscard]] bool isEmpty() const {
    return particles.empty() && wind.empty() && smoke.puffs().empty() && arrows.empty();
  }
};

/// The most strokes in one picture. Past it, a fair sample of the particles is drawn.
inline constexpr std::size_t maxStrokes = 2'000'000;

/// Fills all of `strokes` but the divergence, reusing its memory.
void drawFlow(const Simulation& simulation, std::size_t mostStrokes, FlowStrokes& strokes);

/// Of the surface's particles, in world units. On a landscape it shrinks as the camera comes near.
double trailWidthOf(const Scene& scene);

/// Fills `strokes.wind`, from a 3D flow over the land.
void drawWindRibbons(const Simulation& simulation, std::size_t mostStrokes, FlowStrokes& strokes);

/// Fills `strokes.arrows`.
void drawArrows(const Simulation& simulation, FlowStrokes& strokes);

/// Adds one for each foot that has a velocity. The feet are about `spacing` apart.
void addArrows(std::span<const glm::vec3> feet, std::span<const glm::vec3> velocities,
               float spacing, FlowStrokes& strokes);

/// At the places where the arrows stand.
Divergence measureDivergence(const Simulation& simulation);

} // namespace curlscape
