#pragma once

#include <span>

#include "curlscape/elevation/elevation.h"

namespace curlscape::detail {

/// The scene that shows what has been read from these files.
Scene sceneOfSurvey(std::span<const Path> files, Encoding encoding, const HeightFile& file);

} // namespace curlscape::detail
