#pragma once

#include <imgui.h>

#if IMGUI_VERSION_NUM < 18600 || (IMGUI_VERSION_NUM >= 18700 && IMGUI_VERSION_NUM < 18900)
#error "curlscape needs Dear ImGui 1.86, or else 1.89 or newer"
#endif

/// What Dear ImGui changed between 1.86 and 1.92. Its events are in viewer/input.cpp.
namespace curlscape::viewer {

/// From 1.92, glyphs are drawn on demand, at whatever size the screen needs.
#define CURLSCAPE_IMGUI_HAS_DYNAMIC_FONTS (IMGUI_VERSION_NUM >= 19200)

/// True in the frame in which the key went down.
inline bool isPressed(decltype(ImGuiKey_Enter) key) {
#if IMGUI_VERSION_NUM < 18700
  return ImGui::IsKeyPressed(ImGui::GetKeyIndex(key), false);
#else
  return ImGui::IsKeyPressed(key, false);
#endif
}

inline void beginPaddedChild(const char* name, ImVec2 size) {
#if IMGUI_VERSION_NUM < 19000
  ImGui::BeginChild(name, size, false, ImGuiWindowFlags_AlwaysUseWindowPadding);
#else
  ImGui::BeginChild(name, size, ImGuiChildFlags_AlwaysUseWindowPadding);
#endif
}

} // namespace curlscape::viewer
