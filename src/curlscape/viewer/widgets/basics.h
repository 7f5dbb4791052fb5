#pragma once

#include <optional>
#include <span>
#include <string>

#include <fmt/format.h>

#include "curlscape/noise/noise.h"
#include "curlscape/terrain/ramp.h"
#include "curlscape/viewer/widgets/layout_report.h"
#include "curlscape/viewer/widgets/theme.h"

/// Small controls. None reads its text as a printf format.
namespace curlscape::viewer {

/// Formatted text on the stack, so that a steady frame allocates nothing.
class Line {
public:
  template <typename... Values>
  explicit Line(fmt::format_string<Values...> format, Values&&... values) {
    fmt::format_to(std::back_inserter(letters_), format, std::forward<Values>(values)...);
    letters_.push_back('\0');
  }

  [[nodiscard]] const char* data() const { return letters_.data(); }
  operator std::string_view() const { return {letters_.data(), letters_.size() - 1}; }

private:
  fmt::memory_buffer letters_;
};

/// Gives the controls in a scope their own identities.
struct IdScope {
  explicit IdScope(std::string_view name) { ImGui::PushID(name.data(), name.data() + name.size()); }
  explicit IdScope(std::size_t index) { ImGui::PushID(static_cast<int>(index)); }
  ~IdScope() { ImGui::PopID(); }
  IdScope(const IdScope&) = delete;
  IdScope& operator=(const IdScope&) = delete;
};

inline constexpr ImGuiWindowFlags fixedWindow =
    ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
    ImGuiWindowFlags_NoFocusOnAppearing;

/// Begins a square-cornered window that fills a rectangle. Close it with ImGui::End().
void beginPane(const char* name, ImVec2 corner, ImVec2 size, ImU32 color, ImVec2 padding,
               ImGuiWindowFlags flags = 0);

/// Stays on this line if `width` more fits there.
void sameLineIfRoom(float width, float gap);

void text(std::string_view words, ImU32 color = ink::text);
/// It wraps at `right`, or else at the window's edge.
void heading(std::string_view words, float right = 0);
void paragraph(std::string_view words, ImU32 color = ink::faint);

/// For the item just drawn, once the pointer has rested on it. It stands beside the item's window,
/// so that it covers no control.
void tooltip(std::string_view help, std::string_view footnote = {});
inline constexpr double tooltipDelay = 0.45;

/// Puts an ellipsis over the end of a line of text that did not fit.
void markCutOff(ImVec2 topRight, ImU32 background);

/// Begins a row: the label, then the cursor where the control goes. Returns the control's width,
/// which leaves room for a reset button.
float rowLabel(std::string_view label);

enum class Emphasis : std::uint8_t { Plain, Quiet, Chosen, Primary };

bool button(const char* label, std::string_view help = {}, Emphasis emphasis = Emphasis::Plain,
            float width = 0);

/// A sliding switch and its label. Returns whether it was clicked.
bool toggleSwitch(const char* label, bool isOn);

/// A line that folds away the controls that few people want. Returns whether they are to be drawn.
bool moreRow(std::string_view owner, bool mustOpen = false);

/// A row of buttons, or two if they are crowded, of which one is chosen.
void tabs(std::span<const char* const> labels, int& chosen, float width);

/// `labels`, if there are any, are shown in place of the names.
bool choice(std::string_view name, std::span<const std::string_view> names, std::uint8_t& chosen,
            float width, std::span<const std::string_view> labels = {});

/// A swatch that opens a picker.
bool colorButton(Color& color, float width);

} // namespace curlscape::viewer
