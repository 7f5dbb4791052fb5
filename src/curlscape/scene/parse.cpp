#include <algorithm>
#include <map>
#include <regex>

#include <fmt/format.h>

#include "curlscape/io/encoding.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/detail/pasted_text.h"
#include "curlscape/scene/detail/values.h"
#include "curlscape/scene/scene_file.h"

namespace curlscape {
namespace {

/// toml++ recurses once for each part of a dotted key, so an absurd one would exhaust the stack.
bool hasTooManyDots(std::string_view line) { return std::ranges::count(line, '.') > 2000; }

[[noreturn]] void refuse(std::string_view source, std::size_t line, std::string_view cause) {
  throw InputError(fmt::format("{}, line {}: {}", source, line, cause));
}

std::string explain(const toml::parse_error& error, const std::string& line) {
  static const std::regex decimalComma(R"(^[^"'#\[]*=\s*[-+]?\d+,\d+)");
  static const std::regex bareWord(R"(=\s*(#[0-9a-fA-F]{6}|[A-Za-z][-\w]*)\s*(#.*)?$)");
  const std::string_view description = error.description();
  std::smatch match;
  if (description.find("cannot redefine") != std::string_view::npos) {
    return fmt::format("{} is a duplicate key: it is already set above. Keep one.",
                       inQuotes(trim(line.substr(0, line.find('=')))));
  }
  if (std::regex_search(line, decimalComma)) {
    return fmt::format("{} has a decimal comma. Write a decimal point, or put a list in [ ].",
                       inQuotes(trim(line)));
  }
  if (std::regex_search(line, match, bareWord)) {
    return fmt::format("{} is not valid TOML. A name or a colour needs quotes: \"{}\".",
                       inQuotes(trim(line)), match.str(1));
  }
  return fmt::format("{} is not valid TOML. {}.", inQuotes(trim(line)), description);
}

toml::table parseToml(std::string text, std::string_view source) {
  static const std::regex capitalBoolean(R"(=\s*(true|false)\b)", std::regex::icase);
  const std::vector<std::string_view> lines = split(text, '\n');
  if (const auto found = std::ranges::find_if(lines, hasTooManyDots); found != lines.end()) {
    refuse(source, found - lines.begin() + 1, "the line is too long to be a setting.");
  }
  for (std::size_t mended = 0;; ++mended) {
    try {
      return toml::parse(text);
    } catch (const toml::parse_error& error) {
      const std::size_t number =
          std::clamp<std::size_t>(error.source().begin.line, 1, lines.size());
      const std::string line(lines[number - 1].substr(0, 300));
      // TOML has only true and false, but True and FALSE can mean nothing else.
      std::smatch match;
      if (!std::regex_search(line, match, capitalBoolean) ||
          lowerCase(match.str(1)) == match.str(1) || mended > sceneSettings().size()) {
        refuse(source, number, explain(error, line));
      }
      std::ranges::copy(lowerCase(match.str(1)), text.begin() +
                                                     (lines[number - 1].data() - text.data()) +
                                                     match.position(1));
    }
  }
}

/// A file that is valid as it stands is never mended.
toml::table parsePastedToml(const std::string& text, std::string_view source,
                            const Warnings& guesses) {
  try {
    return parseToml(text, source);
  } catch (const InputError&) {
    try {
      return parseToml(detail::mendPastedText(text), source);
    } catch (const InputError& error) {
      throw InputError(guesses.empty() ? error.what()
                                       : fmt::format("{} The cause may be in {}", error.what(),
                                                     guesses.front()));
    }
  }
}

struct Entry {
  std::string key;
  const toml::node* value;
  std::size_t line;
};

bool isGroup(const std::string& prefix) {
  return std::ranges::any_of(sceneSettings(), [&](const Setting& s) {
    if (s.items.empty() || !prefix.starts_with(s.key + '.')) {
      return s.key.starts_with(prefix);
    }
    return prefix.size() > s.key.size() + 1; // Inside an item.
  });
}

/// As after `layers.0.height = 1`.
bool hasNumberedItems(const toml::table& table) {
  return !table.empty() && parseNumber(table.begin()->first.str());
}

/// Every key with its full, lower-case name.
void flatten(const toml::table& table, const std::string& prefix, std::vector<Entry>& entries) {
  for (const auto& [name, value] : table) {
    const std::string key = prefix + lowerCase(name.str());
    const toml::table* inner = value.as_table();
    if (inner != nullptr && (isGroup(key + ".") || hasNumberedItems(*inner) ||
                             (!inner->empty() && isGroup(prefix) && !isGroup(key)))) {
      flatten(*inner, key + ".", entries);
    } else {
      entries.push_back({key, &value, value.source().begin.line});
    }
  }
}

void checkFormat(const toml::node& value) {
  const double format = value.value_or(0.0);
  if (format > sceneFormat) {
    throw InputError(fmt::format("this scene has format {}, from a newer curlscape. This one reads "
                                 "up to format {}: update it to open the scene.",
                                 detail::describe(value), sceneFormat));
  }
  if (format != sceneFormat) {
    throw InputError(
        fmt::format("format must be {}, not {}.", sceneFormat, detail::describe(value)));
  }
}

/// .5 becomes 0.5, as TOML needs.
std::string withLeadingZeros(std::string_view text) {
  std::string mended;
  for (const char letter : text) {
    const bool followsDigit = !mended.empty() && mended.back() >= '0' && mended.back() <= '9';
    mended += letter == '.' && !followsDigit ? "0." : std::string(1, letter);
  }
  return mended;
}

/// The value of `--set`, under the key "value".
toml::table parseLooseValue(const Setting& setting, std::string_view text) {
  const bool quoted = text.starts_with('"') || text.starts_with('\'');
  const bool isWords = setting.holds<std::string>() || setting.holds<Color>();
  if ((quoted || !isWords) && !hasTooManyDots(text) && !text.empty()) {
    std::string plain = isWords ? std::string(text) : inPlainLetters(text);
    plain = setting.holds<Polyline>() ? withLeadingZeros(plain) : plain;
    for (const std::string& form : {plain, fmt::format("[{}]", plain)}) {
      try {
        if (toml::table table = toml::parse("value = " + form); table.size() == 1) {
          return table;
        }
      } catch (const toml::parse_error&) { // The next form may fit.
      }
    }
    // Numbers as people type them, such as .5, which TOML does not allow.
    toml::array numbers;
    const std::vector<std::string_view> parts = split(text, ',');
    for (const std::string_view part : parts) {
      if (const auto number = parseNumber(part)) {
        numbers.push_back(*number);
      }
    }
    if (numbers.size() == parts.size()) {
      return parts.size() == 1 ? toml::table{{"value", numbers[0]}}
                               : toml::table{{"value", numbers}};
    }
  }
  return toml::table{{"value", decodeText(text, "the value")}};
}

/// Looks through a value that has been accepted, whose key is `key`.
void warnIfSeedWraps(const std::string& key, const toml::node& value, Warnings& warnings) {
  if (const toml::table* table = value.as_table()) {
    for (const auto& [name, inner] : *table) {
      warnIfSeedWraps(key + '.' + lowerCase(name.str()), inner, warnings);
    }
  } else if (const toml::array* items = value.as_array()) {
    for (std::size_t index = 0; index < items->size() && (*items)[index].is_table(); ++index) {
      warnIfSeedWraps(fmt::format("{}.{}", key, index), (*items)[index], warnings);
    }
  } else if (const double seed = value.value_or(0.0); key.ends_with(".seed") && seed > INT32_MAX) {
    warnings.push_back(
        fmt::format("{} is 32 bits, so {:.0f} is kept as {:.0f}, which gives the same pattern.",
                    key, seed, seed - largestSeed - 1));
  }
}

} // namespace

Scene parseScene(std::string_view bytes, std::string_view source) {
  Warnings unheard;
  return parseScene(bytes, source, unheard);
}

Scene parseScene(std::string_view bytes, std::string_view source, Warnings& warnings) {
  if (bytes.size() > maxSceneBytes) {
    throw InputError(fmt::format("{} is larger than 1 MiB, the limit for a scene.", source));
  }
  TextDecoder decoder(source);
  std::string text;
  decoder.decode(bytes, true, text);
  Warnings guesses;
  decoder.warnOfGuesses(guesses);
  const toml::table document = parsePastedToml(text, source, guesses);
  warnings.insert(warnings.end(), guesses.begin(), guesses.end());
  if (document.empty()) {
    throw InputError(fmt::format("{} is empty. A scene starts with 'format = 1'.", source));
  }
  std::vector<Entry> entries;
  flatten(document, "", entries);
  // The format goes first: a newer one explains any unknown key.
  std::ranges::stable_sort(entries, {},
                           [](const Entry& e) { return std::pair(e.key != "format", e.line); });

  Scene scene;
  std::map<std::string_view, std::size_t> firstLines;
  for (const Entry& entry : entries) {
    try {
      if (const auto [first, isNew] = firstLines.emplace(entry.key, entry.line); !isNew) {
        throw InputError(fmt::format("{} is a duplicate key: line {} already sets it. Keep one.",
                                     inQuotes(entry.key), first->second));
      }
      if (entry.key == "format") {
        checkFormat(*entry.value);
      } else {
        const Setting& setting = settingNamed(entry.key);
        detail::addItemFor(setting, scene);
        detail::assign(setting, *entry.value, scene);
        warnIfSeedWraps(setting.key, *entry.value, warnings);
      }
    } catch (const detail::ItemError& error) {
      refuse(source, error.line, error.what());
    } catch (const InputError& error) {
      refuse(source, entry.line, error.what());
    }
  }
  return scene;
}

void applyAssignment(Scene& scene, std::string_view assignment) {
  Warnings unheard;
  applyAssignment(scene, assignment, unheard);
}

void applyAssignment(Scene& scene, std::string_view assignment, Warnings& warnings) {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) {
    throw InputError(fmt::format("{} must have the form KEY=VALUE, as in noise.octaves=4.",
                                 inQuotes(assignment)));
  }
  const Setting& setting = settingNamed(assignment.substr(0, equals));
  const std::string_view text = trim(assignment.substr(equals + 1));
  const double unit = metresPerUnitOf(setting, scene);
  const std::optional<double> metres =
      unit > 0
          ? parseMetres(text.size() > 2 && text.starts_with('"') ? text.substr(1, text.size() - 2)
                                                                 : text)
          : std::nullopt;
  const toml::table value =
      metres ? toml::table{{"value", *metres / unit}} : parseLooseValue(setting, text);
  Scene changed = scene;
  detail::addItemFor(setting, changed);
  detail::assign(setting, *value.get("value"), changed);
  if (setting.listKey == "layers" &&
      (setting.keyInItem() == "file" || setting.keyInItem() == "tiles")) {
    changed.surface.layers[setting.itemIndex].checksum.clear(); // It was another file's.
  }
  warnIfSeedWraps(setting.key, *value.get("value"), warnings);
  scene = std::move(changed);
}

} // namespace curlscape
