#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <glm/vec2.hpp>

#include "curlscape/io/files.h"
#include "curlscape/noise/noise.h"
#include "curlscape/scene/scene.h"

namespace curlscape::cli {

/// A command line, split up. The getters throw InputError, naming the flag, for a bad value.
struct Arguments {
  std::string command;       ///< Empty for the viewer.
  std::string subject;       ///< What to export or sample.
  std::vector<Path> sources; ///< SCENE: none, one, or the tiles of a survey.
  std::vector<std::string> assignments;
  std::map<std::string, std::string, std::less<>> flags;

  [[nodiscard]] bool has(std::string_view flag) const { return flags.contains(flag); }
  [[nodiscard]] std::optional<std::string> text(std::string_view flag) const;
  /// `--output`, or else "-".
  [[nodiscard]] Path output() const { return pathFromUtf8(text("--output").value_or("-")); }
  [[nodiscard]] std::optional<double> number(std::string_view flag,
                                             Interval limit = {-1e9, 1e9}) const;
  [[nodiscard]] std::optional<int> integer(std::string_view flag,
                                           Interval limit = {-1e9, 1e9}) const;
  /// Two numbers, with the separator of `example` between them.
  [[nodiscard]] std::optional<Interval> pair(std::string_view flag, char separator,
                                             std::string_view example) const;
  /// `--size` as N or WxH.
  [[nodiscard]] std::optional<glm::ivec2> size() const;
  [[nodiscard]] std::optional<double> time() const;

  /// What --seed stands for, then every --set.
  [[nodiscard]] std::vector<std::string> allAssignments() const;

  /// What --set gives the first layer, which a file of heights must be read in to be opened.
  [[nodiscard]] Encoding encoding() const;

  /// SCENE, or the defaults, after those. It prints any warnings about the file.
  [[nodiscard]] Scene scene() const;
};

/// Nothing if the request was for help or the version, which is then printed.
std::optional<Arguments> parseArguments(std::vector<std::string> words);

} // namespace curlscape::cli
