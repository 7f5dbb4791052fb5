#pragma once

#include <array>

#include "curlscape/flow/surface_flow.h"
#include "curlscape/scene/scene.h"

namespace curlscape {

/// Trails for particles among gullies, where the exact path is a zigzag. Each follows its particle
/// through a low-pass filter, and remembers where it has been. The flow is not changed.
class SmoothedTrails {
public:
  static constexpr std::size_t mostTrails = 100'000;
  static constexpr std::size_t pathPoints = 32;

  /// Call it whenever the flow has taken new settings. There are none where there are no gullies.
  void configure(const Scene& scene, const HeightField& terrain, const SurfaceFlow& flow);

  /// Call it after each of the flow's steps.
  void follow(const SurfaceFlow& flow);

  [[nodiscard]] std::size_t size() const { return trails_.size(); }

  /// Point 0 is the trail's head, and later ones are where it was, secondsAgo().
  [[nodiscard]] glm::vec3 point(std::size_t slot, std::size_t index) const;
  [[nodiscard]] float secondsAgo(std::size_t index) const;

  /// How far a path, which cuts the corners, may pass below the ground.
  [[nodiscard]] float deepestCut() const { return deepestCut_; }

private:
  struct Trail {
    std::uint32_t generation = 0;
    float particleHeight = 0;
    std::array<glm::vec3, 3> stages{}; ///< Each follows the one before.
    std::array<glm::vec3, pathPoints> ring{};

    void begin(const Particles& particles, std::size_t slot);
  };

  std::vector<Trail> trails_;
  float pull_ = 1; ///< The share of its lag that a stage makes up in one step.
  float deepestCut_ = 0;
  long stepsPerPoint_ = 1;
  long stepsSincePoint_ = 0;
  std::size_t newest_ = 0;
};

} // namespace curlscape
