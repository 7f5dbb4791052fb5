#include "curlscape/export/shader/prefix.h"

#include <algorithm>
#include <regex>
#include <set>

#include <fmt/format.h>

#include "curlscape/io/error.h"
#include "curlscape/io/text.h"

namespace curlscape {
namespace {

char upperCase(char letter) {
  return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
}

/// How the pieces' global names begin, and what takes the place of each beginning.
std::map<std::string_view, std::string> beginningsFor(std::string_view prefix) {
  const std::string marked = std::string(prefix) + '_';
  std::string guard = marked;
  std::ranges::transform(guard, guard.begin(), upperCase);
  return {{"curlscape_", marked},
          {"cs_", marked},
          {"CURLSCAPE_", guard},
          {"Curlscape", upperCase(prefix.front()) + std::string(prefix.substr(1))}};
}

/// Every name that follows a type. Comments have been left out.
std::set<std::string_view> declaredNames(const std::vector<std::string_view>& lines) {
  static const std::set<std::string_view> types = {"bool", "int",   "uint",  "float",
                                                   "vec3", "ivec3", "uvec3", "vec4"};
  std::set<std::string_view> names;
  for (const std::string_view line : lines) {
    const std::vector<std::string_view> tokens = shaderTokens(line.substr(0, line.find("//")));
    for (std::size_t at = 0; at + 2 < tokens.size(); ++at) {
      if (types.contains(tokens[at]) && tokens[at + 1] == " ") {
        names.insert(tokens[at + 2]);
      }
    }
  }
  return names;
}

} // namespace

void requireShaderPrefix(std::string_view prefix) {
  constexpr std::size_t longest = 32;
  static const std::regex name("[A-Za-z](_?[A-Za-z0-9])*");
  if (prefix.size() > longest || !std::regex_match(prefix.begin(), prefix.end(), name) ||
      (lowerCase(prefix) + '_').starts_with("gl_")) {
    throw InputError(fmt::format(
        "--prefix must be up to {} ASCII letters and digits, led by a letter, with single "
        "underscores between them, and not 'gl'. It cannot be {}.",
        longest, inQuotes(prefix)));
  }
}

std::string withPrefix(std::string_view source, ShaderLanguage language, std::string_view prefix) {
  const std::vector<std::string_view> lines = split(source, '\n');
  const auto beginnings = beginningsFor(prefix);
  const auto locals =
      language == ShaderLanguage::Godot ? declaredNames(lines) : std::set<std::string_view>();
  std::string result(lines.front());
  for (const std::string_view line : std::span(lines).subspan(1)) {
    result += '\n';
    const char* comment = line.data() + std::min(line.find("//"), line.size());
    for (const std::string_view token : shaderTokens(line)) {
      const auto global = std::ranges::find_if(
          beginnings, [&](const auto& each) { return token.starts_with(each.first); });
      if (global != beginnings.end()) {
        result.append(global->second).append(token.substr(global->first.size()));
      } else if (locals.contains(token) && token.data() < comment && result.back() != '.') {
        result += fmt::format("{}_l_{}", prefix, token);
      } else {
        result += token;
      }
    }
  }
  return result;
}

} // namespace curlscape
