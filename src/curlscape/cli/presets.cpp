#include "curlscape/scene/presets.h"

#include <fmt/format.h>

#include "curlscape/cli/commands.h"

namespace curlscape::cli {

void presetsCommand() {
  for (const Preset& preset : allPresets()) {
    print(fmt::format("{:<18} {}{}\n", preset.name, preset.isLesson ? "Tour: " : "",
                      preset.scene().about.title));
  }
}

} // namespace curlscape::cli
