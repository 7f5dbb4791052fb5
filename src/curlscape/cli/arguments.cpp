#include "curlscape/cli/arguments.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "curlscape/cli/commands.h"
#include "curlscape/cli/long_work.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/io/text.h"
#include "curlscape/pipeline/simulation.h"
#include "curlscape/scene/describe.h"
#include "curlscape/scene/planet.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/scene_warnings.h"
#include "curlscape/scene/views.h"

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

std::optional<glm::ivec2> Arguments::size() const {
  const auto given = text("--size");
  if (!given) {
    return std::nullopt;
  }
  constexpr std::string_view times = "×";
  std::string plain = lowerCase(*given);
  for (std::size_t at = 0; (at = plain.find(times)) != std::string::npos;) {
    plain.replace(at, times.size(), "x");
  }
  std::vector<double> sides;
  for (const std::string_view part : split(plain, 'x')) {
    sides.push_back(parseNumber(part).value_or(NAN));
  }
  const bool isCube = sides.size() == 3 && sides[0] == sides[1] && sides[1] == sides[2] &&
                      lowerCase(subject) == "field";
  const auto isWhole = [](double side) {
    return side == std::floor(side) && std::abs(side) <= 1e9;
  };
  if ((sides.size() > 2 && !isCube) || !std::ranges::all_of(sides, isWhole)) {
    throw InputError(fmt::format("--size must be a whole number, or two, as in 1920x1080, not {}.",
                                 inQuotes(*given)));
  }
  return glm::ivec2(sides.front(), sides.back());
}

std::vector<std::string> Arguments::allAssignments() const {
  std::vector<std::string> all;
  if (const auto seed = number("--seed", {INT32_MIN, UINT32_MAX})) {
    if (*seed != std::floor(*seed)) {
      throw InputError(fmt::format("--seed must be a whole number, not {}.", *seed));
    }
    all = {fmt::format("noise.seed={:.0f}", *seed), fmt::format("flow.noise.seed={:.0f}", *seed)};
  }
  all.insert(all.end(), assignments.begin(), assignments.end());
  return all;
}

Encoding Arguments::encoding() const {
  Scene trial;
  for (const std::string& assignment : assignments) {
    if (lowerCase(assignment).starts_with("layers.0.encoding")) {
      applyAssignment(trial, assignment);
    }
  }
  return trial.surface.layers.empty() ? Encoding::Auto : trial.surface.layers[0].encoding;
}

Scene Arguments::scene() const {
  Warnings warnings;
  Scene scene;
  if (sources.size() == 1 && !mayHoldHeights(sources[0])) {
    scene = openScene(sources[0], warnings); // It may be a pipe, whose wait Ctrl+C must end.
  } else if (!sources.empty()) {
    scene = openSceneFrom(sources, encoding(), warnings,
                          LongWork(LongWork::Afterwards::End).begin("Reading"));
  }
  const Camera forSquare = isSphere(scene) ? CameraSettings().surface : scene.camera.surface;
  for (const std::string& assignment : allAssignments()) {
    try {
      applyAssignment(scene, assignment, warnings);
    } catch (const InputError& error) {
      throw InputError(fmt::format("--set: {}", error.what()));
    }
  }
  if (Camera& camera = scene.camera.surface; isSphere(scene) && camera.target == forSquare.target) {
    const double distance = camera.distance;
    framePlanet(scene);
    camera.distance = distance == forSquare.distance ? camera.distance : distance;
  }
  printWarnings(warnings);
  printWarnings(warningsAbout(scene));
  return scene;
}

} // namespace curlscape::cli
