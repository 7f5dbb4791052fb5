#pragma once

#include <algorithm>
#include <optional>

#include "curlscape/flow/surface_flow.h"
#include "curlscape/flow/volume_flow.h"
#include "curlscape/noise/progress.h"
#include "curlscape/pipeline/strokes/smoothed_trails.h"
#include "curlscape/scene/wind.h"
#include "curlscape/sphere/sphere_flow.h"

namespace curlscape {

inline constexpr double maxSimulatedSeconds = 3600;

/// Fades the ground emitter's particles out toward the edge of the land that they cover.
struct EdgeFade {
  glm::vec2 low{-HUGE_VALF}, high{HUGE_VALF};
  float perMargin = 1;

  [[nodiscard]] float at(const glm::vec3& point) const {
    const float inside =
        std::min({point.x - low.x, point.z - low.y, high.x - point.x, high.y - point.z});
    const float t = std::clamp(inside * perMargin, 0.0F, 1.0F);
    return t * t * (3 - 2 * t);
  }
};

/// The particles of a scene's view. A flow that the view does not show waits where it is.
class Simulation {
public:
  Simulation() = default;
  Simulation(const Scene& scene, const SharedTerrain& terrain) { configure(scene, terrain); }

  /// Living particles carry on under the new settings. `terrain` is the scene's, and may be null
  /// unless flowNeedsTerrain().
  void configure(const Scene& given, const SharedTerrain& terrain);

  /// Back to time 0.
  void restart();

  void step() { advance(1); }
  /// The same as so many steps, and over land quicker.
  void advance(long steps);
  /// How many are worth taking together, and still take only a moment.
  [[nodiscard]] long stepsAtOnce() const;

  /// Steps until the time is `seconds`. A looping flow settles first, so it repeats from time 0.
  void runTo(double seconds, Progress& progress);

  [[nodiscard]] double seconds() const;
  [[nodiscard]] const Scene& scene() const { return scene_; }
  /// Only for a view that has a mesh.
  [[nodiscard]] const HeightField& ground() const { return terrain_->field; }
  /// Only for one that has a planet.
  [[nodiscard]] const SphereField& planet() const { return terrain_->sphere.value(); }

  /// Each is null unless the view shows it.
  [[nodiscard]] const SurfaceFlow* surface() const;
  [[nodiscard]] const SphereFlow* sphere() const;
  [[nodiscard]] const VolumeFlow* volume() const;
  /// The surface's, if it has any, or else the 3D flow's.
  [[nodiscard]] const Particles* particles() const;
  [[nodiscard]] EdgeFade windEdge() const;

  [[nodiscard]] const SmoothedTrails& trails() const { return trails_; }

private:
  void configureSurface();
  void configureSphere();
  void configureVolume();

  Scene scene_;
  SharedTerrain terrain_;
  bool isSurfaceStale_ = false;
  bool isSphereStale_ = false;
  bool isVolumeStale_ = false;
  bool isSettled_ = false;
  std::optional<SurfaceFlow> surface_;
  std::optional<SphereFlow> sphere_;
  SmoothedTrails trails_;
  SharedWindTerrain land_;
  std::optional<VolumeFlow> volume_;
  long surfaceSteps_ = 0;
  long planetSteps_ = 0; ///< They count for its weather too.
  long volumeSteps_ = 0;
};

/// A time by which the scene's flow has taken its shape.
double developedSeconds(const Scene& scene);

/// The time after which the scene's view repeats, or 0.
double loopSeconds(const Scene& scene);

bool morphsTexture(const Scene& scene);
/// The still scene that a morphing texture is at that time. Any other scene stays as it is.
Scene morphed(Scene scene, double seconds);

} // namespace curlscape
