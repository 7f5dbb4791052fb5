#include "curlscape/cli/arguments.h"

#include <cmath>

#include <fmt/core.h>

#include "curlscape/io/text.h"
#include "curlscape/scene/describe.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/stage/simulation.h"

namespace curlscape::cli {

std::optional<std::string> Arguments::text(std::string_view flag) const {
  const auto found = flags.find(flag);
  return found == flags.end() ? std::nullopt : std::optional(found->second);
}

std::optional<double> Arguments::number(std::string_view flag, Interval limit) const {
  const auto given = text(flag);
  const auto value = given ? parseNumber(*given) : std::nullopt;
  if (given && !value) {
    throw InputError(fmt::format("{} must be a number, not {}.", flag, inQuotes(*given)));
  }
  if (value && !(*value >= limit.min && *value <= limit.max)) {
    throw InputError(
        fmt::format("{} must be from {}, not {}.", flag, describeRange(limit), *value));
  }
  return value;
}

std::optional<int> Arguments::integer(std::string_view flag, Interval limit) const {
  const auto value = number(flag, limit);
  if (value && *value != std::floor(*value)) {
    throw InputError(fmt::format("{} must be a whole number, not {}.", flag, *value));
  }
  return value ? std::optional(static_cast<int>(*value)) : std::nullopt;
}

std::optional<Interval> Arguments::pair(std::string_view flag, char separator,
                                        std::string_view example) const {
  const auto given = text(flag);
  if (!given) {
    return std::nullopt;
  }
  const std::string lower = lowerCase(*given);
  const std::vector<std::string_view> parts = split(lower, separator);
  const auto first = parseNumber(parts.front());
  const auto second = parseNumber(parts.back());
  const bool mustBeWhole = example.find('.') == std::string_view::npos;
  const auto fits = [&](double value) {
    return std::isfinite(value) && (!mustBeWhole || value == std::floor(value));
  };
  if (parts.size() != 2 || !first || !second || !fits(*first) || !fits(*second)) {
    throw InputError(fmt::format("{} must be two {}numbers, as in {}, not {}.", flag,
                                 mustBeWhole ? "whole " : "", example, inQuotes(*given)));
  }
  return Interval{*first, *second};
}

std::optional<double> Arguments::time() const { return number("--time", {0, maxSimulatedSeconds}); }

Scene Arguments::scene() const {
  Scene scene = sceneName ? loadScene(*sceneName) : Scene();
  applyAssignments(scene);
  return scene;
}

void Arguments::applyAssignments(Scene& scene) const {
  for (const std::string& assignment : assignments) {
    try {
      applyAssignment(scene, assignment);
    } catch (const InputError& error) {
      throw InputError(fmt::format("--set: {}", error.what()));
    }
  }
}

} // namespace curlscape::cli
