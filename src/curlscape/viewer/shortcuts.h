#pragma once

#include <span>
#include <string_view>

#include "curlscape/viewer/input.h"

namespace curlscape::viewer {

struct App;

struct Shortcut {
  std::string_view keys;
  std::string_view meaning;
  KeyPress press;
  void (*action)(App&);
};

std::span<const Shortcut> allShortcuts();

/// Runs the key's shortcut, unless a dialog, a list or a text box has the keyboard.
void handleKey(App& app, const KeyPress& press);

} // namespace curlscape::viewer
