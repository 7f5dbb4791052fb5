#pragma once

#include "curlscape/viewer/widgets/imgui_versions.h"

namespace curlscape::viewer {

namespace ink {
inline constexpr ImU32 bar = IM_COL32(20, 23, 29, 255);
inline constexpr ImU32 panel = IM_COL32(28, 32, 40, 255);
inline constexpr ImU32 card = IM_COL32(37, 42, 52, 255);
inline constexpr ImU32 control = IM_COL32(47, 53, 65, 255);
inline constexpr ImU32 hovered = IM_COL32(63, 71, 86, 255);
inline constexpr ImU32 text = IM_COL32(230, 233, 238, 255);
inline constexpr ImU32 label = IM_COL32(186, 193, 204, 255);
inline constexpr ImU32 faint = IM_COL32(139, 148, 163, 255);
inline constexpr ImU32 accent = IM_COL32(240, 176, 84, 255);
inline constexpr ImU32 error = IM_COL32(255, 128, 118, 255);
} // namespace ink

/// Loads the fonts and sets the style, in place of any before. `pixelRatio` is framebuffer pixels
/// for each ImGui unit.
void applyTheme(float scale, float pixelRatio);

/// A length given at scale 1, in whole ImGui units.
float px(float length);

ImFont* boldFont();

} // namespace curlscape::viewer
