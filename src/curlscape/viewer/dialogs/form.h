#pragma once

#include <utility>

#include "curlscape/io/error.h"
#include "curlscape/viewer/model/labels.h"
#include "curlscape/viewer/widgets/numbers.h"

/// Labelled rows for dialogs, whose values are not settings of the scene.
namespace curlscape::viewer {

/// Calls `control(width)` beside the label.
template <typename Control>
void formRow(std::string_view label, std::string_view help, const Control& control) {
  const IdScope id(label);
  ImGui::BeginGroup();
  control(rowLabel(label) + px(22));
  ImGui::EndGroup();
  tooltip(help);
}

/// True if the choice changed.
template <typename Enum>
bool choiceRow(std::string_view label, std::string_view help,
               std::span<const std::string_view> names, Enum& value,
               std::span<const std::string_view> labels = {}) {
  auto chosen = static_cast<std::uint8_t>(value);
  formRow(label, help, [&](float width) { choice(label, names, chosen, width, labels); });
  return std::exchange(value, static_cast<Enum>(chosen)) != value;
}

template <typename Number>
bool numberRow(std::string_view label, std::string_view help, Number& value, Interval limit,
               Notices& notices) {
  auto number = static_cast<double>(value);
  const NumberRule rule{label, limit.min < -1000 ? Interval{-5, 5} : limit, limit,
                        limit.min > 0 && limit.max > 1000, std::is_integral_v<Number>};
  formRow(label, help, [&](float width) { numberBox(number, rule, width, notices); });
  return std::exchange(value, static_cast<Number>(number)) != value;
}

inline void checkRow(std::string_view label, std::string_view help, bool& value) {
  formRow(label, help, [&](float /*width*/) {
    ImGui::Checkbox("##check", &value);
    layout::markItem(label);
  });
}

/// False if `check` throws InputError, whose message is then shown.
template <typename Check> bool passesOrExplains(const Check& check) {
  try {
    check();
    return true;
  } catch (const InputError& error) {
    paragraph(withLabels(error.what()), ink::error);
    layout::markItem("problem");
    return false;
  }
}

} // namespace curlscape::viewer
