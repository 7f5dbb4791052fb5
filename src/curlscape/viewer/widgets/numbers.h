#pragma once

#include <optional>

#include "curlscape/viewer/model/notices.h"
#include "curlscape/viewer/widgets/basics.h"

namespace curlscape::viewer {

/// How a number is edited.
struct NumberRule {
  std::string_view name; ///< For messages and the layout report.
  Interval slider;
  Interval limit;
  bool logarithmic = false;
  bool whole = false;
};

/// Shows `shown` in a box. Returns what the user typed, once they leave the box.
std::optional<std::string> textBox(std::string_view shown, float width);

/// A box to type in, or to drag sideways. A typed value that breaks the rule is refused, with a
/// notice.
bool numberBox(double& value, const NumberRule& rule, float width, Notices& notices);

/// A slider with its box.
bool numberSlider(double& value, const NumberRule& rule, float width, Notices& notices);

/// Three boxes.
bool vectorBoxes(glm::dvec3& value, const NumberRule& rule, float width, Notices& notices);

/// To a whole number of `10^power`, so that dragged values read well in boxes and files.
double roundedTo(double value, double power);

} // namespace curlscape::viewer
