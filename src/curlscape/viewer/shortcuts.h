#pragma once

#include <span>
#include <string_view>

#include "curlscape/viewer/input.h"

namespace curlscape::viewer {

struct Studio;

struct Shortcut {
  std::string_view keys;
  std::string_view meaning;
  KeyPress press;
  void (*action)(Studio&);
};

std::span<const Shortcut> allShortcuts();

/// Runs the key's shortcut, unless a dialog, a list or a text box has the keyboard.
void handleKey(Studio& studio, const KeyPress& press);

} // namespace curlscape::viewer
