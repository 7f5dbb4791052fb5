#pragma once

#include "curlscape/render/atmosphere.h"
#include "curlscape/render/grading.h"

namespace curlscape {

/// What a picture is drawn for.
enum class Purpose : std::uint8_t {
  Window,     ///< It should show something at once, and may improve it later.
  WholeBloom, ///< A small copy of a picture, whose bloom its tiles will share.
  Tile
};

/// What passes and items draw with.
struct DrawContext {
  const Scene& scene;
  Viewpoint viewpoint;
  const Atmosphere& atmosphere;
  Grading grading;
  PictureOptions picture;
  Purpose purpose;
  bool isSoftware;    ///< The renderer runs on the CPU, where triangles and pixels are dear.
  int rowSamples = 1; ///< The target has this many rows for each of the viewpoint's.

  /// Makes a program current, with the switches and uniforms that all shaders share.
  void use(Program& program, std::initializer_list<Program::Switch> switches = {}) const;
};

} // namespace curlscape
