#pragma once

#include <cstdint>
#include <vector>

#include "curlscape/noise/settings.h"
#include "curlscape/terrain/ramp.h"

namespace curlscape {

inline constexpr int maxParticles = 10'000'000;
inline constexpr int maxObstacles = 8;
inline constexpr double longestLoop = 3600;

enum class SurfaceFlowMode : std::uint8_t { Curl, Downhill, Uphill };
enum class Integrator : std::uint8_t { Accurate, Euler };

/// The `surface_flow.*` keys of a scene.
struct SurfaceFlowSettings {
  bool enabled = true;
  SurfaceFlowMode mode = SurfaceFlowMode::Curl;
  double strength = 0.1;
  bool killAtEdge = true;
  Integrator integrator = Integrator::Accurate;
  int particles = 2000;
  double lifetime = 10;
  double size = 0.005;
  double trail = 0.6; ///< Seconds of path drawn behind each particle.
  Color color = rgb(0xfff8ec);
  double opacity = 0.8;

  bool operator==(const SurfaceFlowSettings&) const = default;
};

enum class FlowField : std::uint8_t { Curl, FlatCurl, Gradient };
enum class FlowDerivatives : std::uint8_t { Analytical, Finite, Baked };
enum class Emitter : std::uint8_t { Sphere, Box, Ground, Disc, Ring, Line };
enum class FlowLook : std::uint8_t { Streaks, Smoke, Fire };

struct Obstacle {
  glm::dvec3 center{0};
  double radius = 0.15;

  bool operator==(const Obstacle&) const = default;
};

/// The `flow.*` keys of a scene.
struct FlowSettings {
  NoiseSettings noise{};
  FlowField field = FlowField::Curl;
  FlowDerivatives derivatives = FlowDerivatives::Analytical;
  double epsilon = 0.001;
  double strength = 0.1;
  bool damping = false;
  double morphSpeed = 0;
  bool normalize = false;
  glm::dvec3 wind{0};
  double rise = 0;
  bool spread = false;
  double timeScale = 1;

  int particles = 20000;
  double lifetime = 10;
  double size = 0.006;
  double stretch = 0.15; ///< Seconds of travel that a streak shows.
  /// The ramp of Flick's "Noise Derivatives", read at speed / colorSpeed.
  Ramp coloring = {
      {0, rgb(0x000000)}, {0.33, rgb(0xff0000)}, {0.65, rgb(0xffff00)}, {1, rgb(0xffffff)}};
  double colorSpeed = 1;
  Emitter emitter = Emitter::Sphere;
  double emitterRadius = 0.25;
  glm::dvec3 emitterCenter{0};

  std::vector<Obstacle> obstacles{};
  double obstacleReach = 1; ///< How far out an obstacle bends the flow, in its own radii.
  double loop = 0; ///< The seconds after which the field and the particles repeat. 0 is never.

  bool terrain = false; ///< The flow follows the land.
  double channel = 0;   ///< How much of the wind goes round mountains, and not over them.

  glm::dvec3 emitterDirection{0, 1, 0};
  double emitterAngle = 0;       ///< Of a line, in degrees about the direction.
  double emitterThickness = 0.2; ///< As a share of the radius, or for the ground of its relief.
  double emitterMinHeight = 0;   ///< Of the ground that emits, from the square's lowest at 0.
  double emitterMaxHeight = 1;
  int emitterVents = 0; ///< The places where the ground emits. With 0, it does everywhere.
  double birthSpeed = 0;
  double drag = 1;          ///< How fast the speed at birth is lost, per second.
  int bursts = 0;           ///< In one lifetime. With 0, particles are born steadily.
  double burstLength = 0.1; ///< Seconds.

  FlowLook look = FlowLook::Streaks;
  double density = 1;
  double growth = 4; ///< The size at death, in sizes at birth.
  double fade = 0.7; ///< The share of a life, at its end, over which smoke thins away.
  Ramp smokeColoring = {{0, rgb(0xdcdfe4)}}; ///< From birth to death.
  double burn = 0.3;                         ///< The share of a life over which fire cools.
  double temperature = 1900;                 ///< Kelvin.

  bool operator==(const FlowSettings&) const = default;
};

} // namespace curlscape
