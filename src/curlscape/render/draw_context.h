#pragma once

#include "curlscape/render/atmosphere.h"
#include "curlscape/render/grading.h"
#include "curlscape/render/scatter/object_shadow_map.h"

namespace curlscape {

/// What a picture is drawn for.
enum class Purpose : std::uint8_t {
  Window, ///< It should show something at once, and may improve it later.
  Whole,  ///< A small copy of a picture, whose bloom and reflections its tiles will share.
  Tile
};

/// What passes and items draw with.
struct DrawContext {
  const Scene& scene;
  Viewpoint viewpoint;
  const Atmosphere& atmosphere;
  ObjectShadowMap& objectShadows;
  Grading grading;
  PictureOptions picture;
  Purpose purpose;
  bool isSoftware;         ///< The renderer runs on the CPU, where triangles and pixels are dear.
  double seconds;          ///< As Frame::shownSeconds().
  int rowSamples = 1;      ///< The target has this many rows for each of the viewpoint's.
  bool marksWater = false; ///< WaterReflections will follow.

  /// From 0 to 1 through a cycle of about that many seconds, which is fitted to the flow's loop.
  [[nodiscard]] double phaseOfCycle(double cycleSeconds) const;
  /// Makes a program current, with the switches and uniforms that all shaders share.
  void use(Program& program, std::initializer_list<Program::Switch> switches = {}) const;
  /// For a shader that covers the viewport: `cornerRay`, `across` and `upward`.
  void setRayUniforms(const Program& program) const;
};

} // namespace curlscape
