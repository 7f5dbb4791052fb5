#pragma once

#include "curlscape/render/gl/headless_context.h"

namespace curlscape {

/// The tests share one OpenGL context.
inline void useHeadlessContext() { static const HeadlessContext context; }

} // namespace curlscape
