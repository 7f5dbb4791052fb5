#include "curlscape/export/shader/pieces.h"

#include <algorithm>
#include <cctype>
#include <fmt/format.h>

#include "curlscape/io/embedded.h"
#include "curlscape/io/text.h"

namespace curlscape {

std::span<const EmbeddedFile> shaderPieces();

namespace {

bool conditionHolds(std::string_view condition, const std::map<std::string_view, bool>& switches) {
  const auto isOn = [&](std::string_view name) {
    return name.starts_with('!') ? !switches.at(name.substr(1)) : switches.at(name);
  };
  return std::ranges::any_of(split(condition, '|'), [&](std::string_view option) {
    return std::ranges::all_of(split(option, '&'), isOn);
  });
}

bool isWordLetter(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

std::string inHlslWords(std::string_view line) {
  static const std::map<std::string_view, std::string_view> words = {
      {"vec3", "float3"}, {"vec4", "float4"}, {"ivec3", "int3"},
      {"uvec3", "uint3"}, {"mix", "lerp"},    {"fract", "frac"}};
  std::string result;
  for (const std::string_view word : shaderTokens(line)) {
    result += words.contains(word) ? words.at(word) : word;
  }
  return result;
}

} // namespace

std::vector<std::string_view> shaderTokens(std::string_view source) {
  std::vector<std::string_view> tokens;
  while (!source.empty()) {
    const auto length =
        static_cast<std::size_t>(std::ranges::find_if_not(source, isWordLetter) - source.begin());
    source.remove_prefix(
        tokens.emplace_back(source.substr(0, std::max<std::size_t>(length, 1))).size());
  }
  return tokens;
}

std::string shaderPiece(std::string_view name, const std::map<std::string_view, bool>& switches,
                        const std::map<std::string_view, std::string>& values) {
  std::string result;
  std::vector<bool> keeps = {true};
  std::string_view text = contentsOf(shaderPieces(), std::string(name) + ".glsl");
  text.remove_suffix(1); // The last line feed starts no line.
  for (std::string_view line : split(text, '\n')) {
    if (line.starts_with("#if ")) {
      keeps.push_back(keeps.back() && conditionHolds(line.substr(4), switches));
    } else if (line == "#end") {
      keeps.pop_back();
    } else if (keeps.back()) {
      const bool isOneValue = line.starts_with("${") && line.ends_with('}');
      for (std::size_t at = 0; (at = line.find("${")) != std::string_view::npos;) {
        const std::size_t close = line.find('}', at);
        result.append(line.substr(0, at)).append(values.at(line.substr(at + 2, close - at - 2)));
        line.remove_prefix(close + 1);
      }
      result.append(line).append(isOneValue && result.ends_with('\n') ? "" : "\n");
    }
  }
  return result;
}

std::string shaderNumber(double value) {
  std::string digits = fmt::format("{}", static_cast<float>(value) + 0.0F);
  if (digits.find('.') == std::string::npos) {
    digits.insert(std::min(digits.find('e'), digits.size()), ".0");
  }
  return digits;
}

std::string shaderVector(const glm::dvec3& vector) {
  return fmt::format("vec3({}, {}, {})", shaderNumber(vector.x), shaderNumber(vector.y),
                     shaderNumber(vector.z));
}

std::string shaderVector(const glm::dvec3& vector, double last) {
  return fmt::format("vec4({}, {}, {}, {})", shaderNumber(vector.x), shaderNumber(vector.y),
                     shaderNumber(vector.z), shaderNumber(last));
}

std::string shaderTable(ShaderLanguage language, std::string_view type, std::string_view name,
                        std::span<const std::string> entries, std::size_t perLine) {
  const bool hasBraces = language != ShaderLanguage::Glsl;
  std::string text = fmt::format(
      "{}const {} {}[{}] = {}", language == ShaderLanguage::Hlsl ? "static " : "", type, name,
      entries.size(), hasBraces ? "{" : fmt::format("{}[{}](", type, entries.size()));
  for (std::size_t index = 0; index < entries.size(); ++index) {
    text += fmt::format("{}{}{}", index > 0 ? "," : "", index % perLine == 0 ? "\n  " : " ",
                        entries[index]);
  }
  return text + (hasBraces ? "};\n" : ");\n");
}

std::string translateShader(std::string_view source, ShaderLanguage language) {
  if (language != ShaderLanguage::Hlsl) {
    return std::string(source);
  }
  std::string result;
  for (const std::string_view line : split(source, '\n')) {
    // VFX Graph offers every function that is not hidden.
    const bool isFunction = line.ends_with(") {") && isWordLetter(line.front());
    result += isFunction && line.find("(in ") == std::string_view::npos ? "/// Hidden\n" : "";
    result += (result.empty() ? std::string(line) : inHlslWords(line)) + '\n'; // Not the title.
  }
  result.pop_back();
  return result;
}

} // namespace curlscape
