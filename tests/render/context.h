#pragma once

#include "curlscape/render/headless_context.h"

namespace curlscape {

/// The tests share one OpenGL context.
inline void useHeadlessContext() { static const HeadlessContext context; }

} // namespace curlscape
