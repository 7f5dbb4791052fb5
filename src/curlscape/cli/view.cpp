#include "curlscape/cli/commands.h"
#include "curlscape/io/os.h"
#include "curlscape/viewer/viewer.h"

namespace curlscape::cli {

void viewCommand(const Arguments& arguments) {
  const bool isFromDesktop = os::isStartedFromDesktop();
  os::closeOwnConsole();
  (void)arguments.scene(); // Bad input should fail before any window opens.
  runViewer({.sources = arguments.sources,
             .encoding = arguments.encoding(),
             .assignments = arguments.allAssignments(),
             .screenshotFolder = arguments.text("--screenshot-dir"),
             .uiScale = arguments.number("--ui-scale", {0.5, 4}),
             .isFromDesktop = isFromDesktop});
}

} // namespace curlscape::cli
