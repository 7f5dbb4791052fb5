#pragma once

#include <optional>

#include "curlscape/viewer/model/notices.h"
#include "curlscape/viewer/model/typed_number.h"
#include "curlscape/viewer/widgets/basics.h"

namespace curlscape::viewer {

/// How a number is edited.
struct NumberRule {
  std::string_view name; ///< For the layout report.
  Interval slider;
  Interval limit;
  bool logarithmic = false;
  bool whole = false;
  std::string_view label = name; ///< For messages.
  double metresPerUnit = 0;      ///< Above 0, a number may be typed with a unit of length.
};

/// Shows `shown` in a box. Returns what the user typed, once they leave the box other than by
/// Escape. `brief` stands in for a text that does not fit, until the box is clicked.
std::optional<std::string> textBox(std::string_view shown, float width,
                                   std::string_view brief = {});

/// True if a textBox() had the keyboard in the last frame.
bool isTypingInBox();

/// A box to type in, or to drag sideways. A typed value that breaks the rule is refused, with a
/// notice.
bool numberBox(double& value, const NumberRule& rule, float width, Notices& notices);

/// A slider with its box.
bool numberSlider(double& value, const NumberRule& rule, float width, Notices& notices);

/// Three boxes.
bool vectorBoxes(glm::dvec3& value, const NumberRule& rule, float width, Notices& notices);
/// Two boxes, for x and z.
bool groundBoxes(glm::dvec2& value, const NumberRule& rule, float width, Notices& notices);

} // namespace curlscape::viewer
