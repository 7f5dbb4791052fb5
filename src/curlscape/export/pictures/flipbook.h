#pragma once

#include <glm/vec2.hpp>

#include "curlscape/io/picture.h"

namespace curlscape {

/// Frames side by side in one picture, from the top left, by rows.
class Flipbook {
public:
  Flipbook(glm::ivec2 cells, glm::ivec2 frameSize)
      : columns_(cells.x), sheet_(cells.x * frameSize.x, cells.y * frameSize.y) {}

  /// There must be a cell left.
  void add(const Picture& frame);
  [[nodiscard]] const Picture& sheet() const { return sheet_; }

private:
  int columns_;
  int frames_ = 0;
  Picture sheet_;
};

/// Fades a transparent picture out along its edges, so that a glow does not show the sprite's
/// square.
void featherEdges(Picture& picture);

/// Gives clear pixels the colour of the nearest that are not, so that filtering draws no dark
/// fringe.
void bleedColors(Picture& picture);

} // namespace curlscape
