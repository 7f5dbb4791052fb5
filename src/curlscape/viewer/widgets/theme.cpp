#include "curlscape/viewer/widgets/theme.h"

#include <cmath>
#include <initializer_list>

#include "curlscape/io/embedded.h"

namespace curlscape {
std::span<const EmbeddedFile> fontFiles();
} // namespace curlscape

namespace curlscape::viewer {
namespace {

constexpr float fontSize = 16;

float unitsPerLength = 1;

void addFont(std::string_view bytes, float size, const ImWchar* letters) {
  ImFontConfig config;
  config.FontDataOwnedByAtlas = false;
  config.OversampleH = 2;
  ImGui::GetIO().Fonts->AddFontFromMemoryTTF(
      const_cast<char*>(bytes.data()), static_cast<int>(bytes.size()), size, &config, letters);
}

void paint(ImU32 color, std::initializer_list<ImGuiCol> parts) {
  for (const ImGuiCol part : parts) {
    ImGui::GetStyle().Colors[part] = ImGui::ColorConvertU32ToFloat4(color);
  }
}

void setColors() {
  paint(ink::text, {ImGuiCol_Text});
  paint(ink::faint, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive});
  paint(ink::panel, {ImGuiCol_WindowBg, ImGuiCol_PopupBg});
  paint(ink::card, {ImGuiCol_Header});
  paint(ink::control, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Border, ImGuiCol_Separator,
                       ImGuiCol_HeaderHovered});
  paint(ink::hovered, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered,
                       ImGuiCol_ButtonActive, ImGuiCol_HeaderActive, ImGuiCol_ScrollbarGrab,
                       ImGuiCol_ScrollbarGrabHovered});
  paint(ink::accent, {ImGuiCol_CheckMark, ImGuiCol_PlotHistogram, ImGuiCol_NavHighlight});
  paint(IM_COL32(240, 176, 84, 90), {ImGuiCol_TextSelectedBg});
  paint(IM_COL32(8, 10, 14, 150), {ImGuiCol_ModalWindowDimBg});
  paint(0, {ImGuiCol_ScrollbarBg});
}

} // namespace

void applyTheme(float scale, float pixelRatio) {
  // Latin, Greek, Cyrillic, punctuation, arrows and mathematics.
  static constexpr ImWchar letters[] = {0x20,   0x17f,  0x370,  0x4ff,  0x2010, 0x2044,
                                        0x2190, 0x21bb, 0x2200, 0x2265, 0};
  const float size = std::round(fontSize * scale * pixelRatio);
  unitsPerLength = size / pixelRatio / fontSize;
  ImGuiIO& io = ImGui::GetIO();
  ImGuiStyle& style = ImGui::GetStyle();
  style = {};
#if CURLSCAPE_IMGUI_HAS_DYNAMIC_FONTS
  style.FontSizeBase = size / pixelRatio;
  constexpr float loadedSize = 0; // Any.
#else
  io.Fonts->Clear();
  io.FontGlobalScale = 1 / pixelRatio;
  const float loadedSize = size;
#endif
  if (io.Fonts->Fonts.empty()) {
    for (const EmbeddedFile& font : fontFiles()) { // The regular one, then the bold one.
      addFont(font.contents, loadedSize, letters);
    }
  }
  io.ConfigDragClickToInputText = true; // For the colour picker's boxes.
  io.IniFilename = nullptr;
  io.ConfigInputTextCursorBlink = false; // An idle window draws no frames.

  style.WindowPadding = {12, 10};
  style.FramePadding = {7, 3};
  style.ItemSpacing = {6, 4};
  style.WindowMinSize = {1, 1};
  style.ScrollbarSize = 10;
  style.FrameRounding = style.ChildRounding = 4;
  style.PopupRounding = style.WindowRounding = 6;
  style.WindowBorderSize = 0;
  style.DisabledAlpha = 0.38F;
  style.ScaleAllSizes(scale);
  style.WindowMinSize = {1, 1};
  setColors();
}

float px(float length) { return std::round(length * unitsPerLength); }

ImFont* boldFont() { return ImGui::GetIO().Fonts->Fonts[1]; }

} // namespace curlscape::viewer
