#pragma once

#include <string_view>

#include <imgui.h>

/// With CURLSCAPE_LAYOUT_FILE set, each frame writes that file: one line for each visible control,
/// "NAME<tab>LEFT TOP WIDTH HEIGHT". The window tests use it to find what to click.
namespace curlscape::viewer::layout {

void mark(std::string_view name, ImVec2 min, ImVec2 max, std::string_view suffix = {});

/// Marks the item just drawn.
void markItem(std::string_view name, std::string_view suffix = {});

/// Adds "NAME<tab>VALUE".
void state(std::string_view name, long value);

void endFrame();

} // namespace curlscape::viewer::layout
