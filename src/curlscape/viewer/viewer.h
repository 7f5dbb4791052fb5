#pragma once

#include <optional>
#include <string>
#include <vector>

namespace curlscape {

struct ViewerOptions {
  std::optional<std::string> sceneName; ///< Without one, the last scene comes back.
  std::vector<std::string> assignments;
  std::optional<std::string> screenshotFolder;
  std::optional<double> uiScale;
  bool isFromDesktop = false; ///< The current folder then means nothing to the user.
};

/// Opens the window and returns when it closes. Throws if there is no display or no OpenGL 3.3.
void runViewer(const ViewerOptions& options);

} // namespace curlscape
