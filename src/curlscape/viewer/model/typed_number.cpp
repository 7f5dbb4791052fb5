#include "curlscape/viewer/model/typed_number.h"

#include <algorithm>
#include <cmath>
#include <regex>

#include <fmt/format.h>

#include "curlscape/io/error.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/describe.h"

namespace curlscape::viewer {

double readTypedNumber(std::string_view typed, std::string_view label, Interval limit, bool whole) {
  static const std::regex inThousands(R"([-+]?[1-9]\d{0,2}([, ]\d{3}){1,5}(\.\d{0,20})?)");
  std::vector<double> readings;
  const auto consider = [&](const std::string& text) {
    const double number = parseNumber(text).value_or(NAN);
    if (number >= limit.min && number <= limit.max && (!whole || number == std::round(number))) {
      readings.push_back(number);
    }
  };
  std::string withPoint(trim(inPlainLetters(typed)));
  std::string ungrouped = withPoint;
  const bool isGrouped = std::regex_match(ungrouped, inThousands);
  std::erase_if(ungrouped, [](char letter) { return letter == ',' || letter == ' '; });
  std::ranges::replace(withPoint, ',', '.');
  if (!(isGrouped && whole)) { // Nobody gives a whole number three decimals.
    consider(withPoint);
  }
  if (isGrouped) {
    consider(ungrouped);
  }
  if (readings.empty()) {
    throw InputError(fmt::format("{} must be a {}number from {}, not {}.", label,
                                 whole ? "whole " : "", describeRange(limit), inQuotes(typed)));
  }
  if (readings.size() > 1) {
    throw InputError(fmt::format("{}: {} could mean {} or {}. Type one of those.", label,
                                 inQuotes(typed), readings[0], readings[1]));
  }
  return readings[0];
}

double readTypedLength(std::string_view typed, std::string_view label, Interval limit,
                       double metresPerUnit) {
  const std::size_t end = typed.find_last_of("0123456789") + 1;
  const std::optional<double> unit = parseMetres("1" + std::string(typed.substr(end)));
  if (!unit) {
    return readTypedNumber(typed, label, limit, false);
  }
  const double scale = *unit / metresPerUnit;
  const double length =
      scale * readTypedNumber(typed.substr(0, end),
                              fmt::format("{} in {}", label, trim(typed.substr(end))),
                              {limit.min / scale, limit.max / scale}, false);
  return std::clamp(parseNumber(fmt::format("{:.7g}", length)).value_or(length), limit.min,
                    limit.max);
}

double roundedTo(double value, double power) {
  const double unit = std::pow(10, std::abs(power));
  return (power < 0 ? std::round(value * unit) / unit : std::round(value / unit) * unit) + 0.0;
}

} // namespace curlscape::viewer
