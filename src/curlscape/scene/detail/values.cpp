#include "curlscape/scene/detail/values.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "curlscape/io/error.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/describe.h"

namespace curlscape::detail {
namespace {

/// A value, and what to call it in a message.
struct Named {
  std::string name;
  const toml::node& node;

  [[noreturn]] void refuse(std::string_view allowed, std::string_view hint = "") const {
    throw InputError(fmt::format("{} must be {}, not {}.{}", name, allowed, describe(node), hint));
  }

  /// A list that must have `length` items. More numbers than that hint at decimal commas.
  [[nodiscard]] const toml::array& list(std::size_t length, std::string_view allowed) const {
    const toml::array* items = node.as_array();
    if (items == nullptr || items->size() != length) {
      refuse(allowed, items != nullptr && items->size() > length ? decimalCommaHint : "");
    }
    return *items;
  }
};

double readNumber(const Named& value, Interval limit, std::string_view kind = "a number") {
  const std::string allowed = fmt::format("{} from {}", kind, describeRange(limit));
  if (!value.node.is_number()) {
    const toml::array* items = value.node.as_array();
    const bool hasComma = (items != nullptr && items->size() == 2) ||
                          value.node.value_or(std::string()).find(',') != std::string::npos;
    value.refuse(allowed, hasComma ? decimalCommaHint : "");
  }
  const double number = value.node.is_integer() ? static_cast<double>(**value.node.as_integer())
                                                : **value.node.as_floating_point();
  if (!(number >= limit.min && number <= limit.max)) {
    value.refuse(allowed);
  }
  return number;
}

int readInteger(const Named& value, const Setting& setting) {
  const Interval limit{setting.limit.min, setting.isSeed ? largestSeed : setting.limit.max};
  const double number = readNumber(value, limit, "a whole number");
  if (number != std::floor(number)) {
    value.refuse("a whole number");
  }
  return static_cast<int>(static_cast<std::int64_t>(number));
}

bool readBoolean(const Named& value) {
  const std::string word = lowerCase(value.node.value_or(std::string()));
  if (!value.node.is_boolean() && word != "true" && word != "false") {
    value.refuse("true or false");
  }
  return value.node.is_boolean() ? **value.node.as_boolean() : word == "true";
}

glm::dvec3 readVector(const Named& value, Interval limit) {
  const toml::array& items = value.list(3, "three numbers, as in [1.0, 2.0, 3.0]");
  glm::dvec3 vector;
  for (int axis = 0; axis < 3; ++axis) {
    vector[axis] =
        readNumber({fmt::format("{} of {}", "xyz"[axis], value.name), items[axis]}, limit);
  }
  return vector;
}

glm::dvec2 readPair(const Named& value, Interval limit) {
  const toml::array* items = value.node.as_array();
  if (items == nullptr || items->size() != 2) {
    const bool hasCommas = items != nullptr && items->size() == 4;
    value.refuse("two numbers, as in [0.1, 0.25]", hasCommas ? decimalCommaHint : "");
  }
  return {readNumber({"the first of " + value.name, (*items)[0]}, limit),
          readNumber({"the second of " + value.name, (*items)[1]}, limit)};
}

Polyline readPolyline(const Named& value, Interval limit) {
  const toml::array* points = value.node.as_array();
  if (points == nullptr || points->size() > maxPolylinePoints ||
      (!points->empty() && !points->front().is_array())) {
    value.refuse(fmt::format("up to {} points, as in [[0.0, 0.1], [0.3, 0.4]]", maxPolylinePoints));
  }
  Polyline line;
  for (const toml::node& point : *points) {
    line.push_back(
        readPair({fmt::format("point {} of {}", line.size() + 1, value.name), point}, limit));
  }
  return line;
}

Color readColor(const Named& value) {
  std::string digits(trim(value.node.value_or(std::string_view())));
  if (digits.starts_with('#')) {
    digits.erase(0, 1);
  }
  if (digits.size() == 3) {
    digits = {digits[0], digits[0], digits[1], digits[1], digits[2], digits[2]};
  }
  std::uint32_t hex = 0;
  const char* end = digits.data() + digits.size();
  if (digits.size() != 6 || std::from_chars(digits.data(), end, hex, 16).ptr != end) {
    value.refuse("a colour such as \"#206f8b\"");
  }
  return rgb(hex);
}

Ramp readRamp(const Named& value) {
  const toml::array* stops = value.node.as_array();
  if (stops == nullptr || stops->empty() || stops->size() > maxRampStops) {
    value.refuse(
        fmt::format(R"(1 to {} stops, as in [[0.0, "#000000"], [1.0, "#ffffff"]])", maxRampStops));
  }
  Ramp ramp;
  for (const toml::node& stop : *stops) {
    const std::string name = fmt::format("stop {} of {}", ramp.size() + 1, value.name);
    const toml::array& pair =
        Named{name, stop}.list(2, R"(a position and a colour, as in [0.5, "#799f3d"])");
    ramp.push_back(
        {readNumber({"the position of " + name, pair[0]}, {0, 1}), readColor({name, pair[1]})});
  }
  std::ranges::stable_sort(ramp, {}, &RampStop::position);
  return ramp;
}

std::string readText(const Named& value, std::string_view allowed) {
  const auto* text = value.node.as_string();
  if (text == nullptr || (*text)->size() > maxTextBytes) {
    value.refuse(allowed);
  }
  return **text;
}

std::vector<std::string> readPaths(const Named& value) {
  const std::string allowed =
      fmt::format(R"(up to {} paths, as in ["a.tif", "b.tif"])", maxImageTiles - 1);
  const toml::array* items = value.node.as_array();
  if (items == nullptr || items->size() >= maxImageTiles) {
    value.refuse(allowed);
  }
  std::vector<std::string> paths;
  for (const toml::node& item : *items) {
    paths.push_back(readText({value.name, item}, allowed));
  }
  return paths;
}

} // namespace

std::string describe(const toml::node& value) {
  if (const auto* text = value.as_string()) {
    return "the text " + inQuotes(**text);
  }
  if (const auto* items = value.as_array()) {
    return fmt::format("a list of {}", items->size());
  }
  if (const auto* integer = value.as_integer()) {
    return fmt::format("{}", **integer);
  }
  if (const auto* number = value.as_floating_point()) {
    return fmt::format("{}", **number);
  }
  if (const auto* flag = value.as_boolean()) {
    return fmt::format("{}", **flag);
  }
  return value.is_table() ? "a table" : "a date or time";
}

void assign(const Setting& setting, const toml::node& value, Scene& scene) {
  const Named named{setting.key, value};
  std::visit(Overloaded{
                 [&](bool* to) { *to = readBoolean(named); },
                 [&](int* to) { *to = readInteger(named, setting); },
                 [&](double* to) { *to = readNumber(named, setting.limit); },
                 [&](Choice* to) {
                   const std::string name = readText(named, listOf(setting.names));
                   *to = static_cast<Choice>(indexOfName(setting.key, name, setting.names));
                 },
                 [&](glm::dvec3* to) {
                   *to = setting.takesOneForAll && value.is_number()
                             ? glm::dvec3(readNumber(named, setting.limit))
                             : readVector(named, setting.limit);
                 },
                 [&](glm::dvec2* to) { *to = readPair(named, setting.limit); },
                 [&](Polyline* to) { *to = readPolyline(named, setting.limit); },
                 [&](std::vector<std::string>* to) { *to = readPaths(named); },
                 [&](Color* to) { *to = readColor(named); },
                 [&](Ramp* to) { *to = readRamp(named); },
                 [&]<ListItem Item>(std::vector<Item>*) { assignList(setting, value, scene); },
                 [&](std::string* to) {
                   *to = readText(named, fmt::format("text of up to {} bytes", maxTextBytes));
                 },
             },
             setting.field(scene));
}

} // namespace curlscape::detail
