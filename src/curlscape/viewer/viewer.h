#pragma once

#include <optional>
#include <string>
#include <vector>

#include "curlscape/io/files.h"
#include "curlscape/terrain/layer.h"

namespace curlscape {

struct ViewerOptions {
  std::vector<Path> sources; ///< A scene, or tiles. Without any, the last scene comes back.
  Encoding encoding = Encoding::Auto; ///< Of files of heights.
  std::vector<std::string> assignments;
  std::optional<std::string> screenshotFolder;
  std::optional<double> uiScale;
  bool isFromDesktop = false; ///< The current folder then means nothing to the user.
};

/// Opens the window and returns when it closes. Throws if there is no display or no OpenGL 3.3.
void runViewer(const ViewerOptions& options);

} // namespace curlscape
