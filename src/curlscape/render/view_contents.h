#pragma once

#include "curlscape/render/scene_item.h"

namespace curlscape {

/// The things that a view draws, in order.
struct ViewContents {
  SceneItems opaque;
  SceneItems transparent; ///< They test the opaque ones' depth, and write none.
};

/// It needs the current OpenGL context.
ViewContents makeContents(View view);

Grading gradingOf(const Scene& scene);

} // namespace curlscape
