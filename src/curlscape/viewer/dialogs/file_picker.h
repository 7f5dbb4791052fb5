#pragma once

#include <functional>
#include <vector>

#include "curlscape/io/files.h"

namespace curlscape::viewer {

struct App;

struct FileQuestion {
  std::string purpose; ///< One word. Each purpose has a folder of its own, which is remembered.
  std::string title;
  const char* action; ///< The button's label.
  /// The files to list. A name typed without an extension gets the first. With none, it asks
  /// for a folder.
  std::vector<std::string_view> extensions;
  Path suggestion;
  /// The files that a choice would write, to warn before any is replaced. Empty when opening.
  std::function<std::vector<Path>(const Path&)> writes;
  /// If it throws, the picker shows the message and stays open.
  std::function<void(const Path&)> accept;
  bool takesTiles = false; ///< A folder of them may be chosen too.
};

inline std::vector<Path> justThatFile(const Path& path) { return {path}; }

void pickFile(App& app, FileQuestion question);

} // namespace curlscape::viewer
