#pragma once

#include "curlscape/viewer/model/inspector_layout.h"

namespace curlscape::viewer {

/// The settings of one panel that a search has found.
struct SearchHit {
  View view;
  std::size_t tab;
  const Panel* panel;
  std::vector<const Setting*> rows; ///< For a list, they are those of its first item.
};

/// In any letter case, and in British or American spelling.
bool hasEveryWord(std::string_view text, std::string_view words);

/// The settings whose label, key or panel has every word, or if there are none, whose help has.
/// Each comes once, and those of `view` first.
std::vector<SearchHit> searchSettings(std::string_view words, View view);

} // namespace curlscape::viewer
