#include "curlscape/io/text.h"

#include <algorithm>
#include <charconv>
#include <numeric>
#include <sstream>
#include <utility>

#include <fmt/format.h>

#include "curlscape/io/error.h"

namespace curlscape {
namespace {

/// Levenshtein's distance, with a swap of two neighbours as one edit.
std::size_t editsBetween(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  for (std::size_t j = 1; j <= from.size(); ++j) {
    const std::vector<std::size_t> twoAbove = std::exchange(above, row);
    row[0] = j;
    for (std::size_t i = 1; i < row.size(); ++i) {
      const std::size_t replaced = above[i - 1] + (from[j - 1] == to[i - 1] ? 0 : 1);
      row[i] = std::min({replaced, above[i] + 1, row[i - 1] + 1});
      if (i > 1 && j > 1 && from[j - 1] == to[i - 2] && from[j - 2] == to[i - 1]) {
        row[i] = std::min(row[i], twoAbove[i - 2] + 1);
      }
    }
  }
  return row.back();
}

} // namespace

std::string lowerCase(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') {
      letter = static_cast<char>(letter - 'A' + 'a');
    }
  }
  return lower;
}

std::string_view firstBytes(std::string_view text, std::size_t most) {
  while (most > 0 && most < text.size() && (text[most] & 0xc0) == 0x80) {
    --most;
  }
  return text.substr(0, most);
}

std::string asFileName(std::string_view name) {
  constexpr std::size_t longest = 40;
  std::string word = lowerCase(firstBytes(name, longest));
  std::ranges::replace_if(
      word,
      [](char letter) {
        return (letter & 0x80) == 0 && (letter < 'a' || letter > 'z') &&
               (letter < '0' || letter > '9');
      },
      '-');
  return word;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) {
    return {};
  }
  return text.substr(first, text.find_last_not_of(blanks) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

PlainLetter typesetLetterAt(std::string_view text) {
  static constexpr std::pair<std::string_view, char> typeset[] = {
      {"\u2212", '-'}, {"\u2013", '-'}, {"\u2011", '-'}, {"\u00A0", ' '},
      {"\u202F", ' '}, {"\u2009", ' '}, {"\u2007", ' '}, {"\u3000", ' '},
      {"\u200B", ' '}, {"\u201C", '"'}, {"\u201D", '"'}};
  if (!text.empty() && (text[0] & 0x80) != 0) {
    for (const auto& [bytes, letter] : typeset) {
      if (text.starts_with(bytes)) {
        return {letter, bytes.size()};
      }
    }
  }
  return {};
}

std::string inPlainLetters(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const auto [letter, length] = typesetLetterAt(text);
    plain += length > 0 ? letter : text[0];
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return plain;
}

bool isMarkdownFence(std::string_view line) {
  return trim(line).starts_with("```") || trim(line).starts_with("~~~");
}

std::optional<double> parseNumber(std::string_view text) {
  const std::string plain = inPlainLetters(text);
  text = trim(plain);
  if (text.starts_with('+') && !text.starts_with("+-")) {
    text.remove_prefix(1);
  }
  return parsePlainNumber(text);
}

std::optional<double> parsePlainNumber(std::string_view text) {
  double number = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) {
    return std::nullopt;
  }
#else // libc++ has no from_chars() for doubles. Its streams read hexadecimal too.
  std::istringstream digits{std::string(text)};
  digits.imbue(std::locale::classic());
  if (text.find_first_of("xX") != std::string_view::npos || !(digits >> std::noskipws >> number) ||
      !digits.eof()) {
    return std::nullopt;
  }
#endif
  return number;
}

std::optional<double> parseMetres(std::string_view text) {
  const std::string lower = lowerCase(trim(text));
  for (const auto& [unit, metres] :
       {std::pair<std::string_view, double>("km", 1000), {"cm", 0.01}, {"m", 1}, {"ft", 0.3048}}) {
    if (lower.ends_with(unit)) {
      const auto number =
          parseNumber(trim(std::string_view(lower).substr(0, lower.size() - unit.size())));
      return number ? std::optional(*number * metres) : std::nullopt;
    }
  }
  return std::nullopt;
}

std::string inQuotes(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 60);
  while (length < text.size() && length > 0 && (text[length] & 0xC0) == 0x80) {
    --length; // Not in the middle of a character.
  }
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(
      shown, [](unsigned char letter) { return letter < ' '; }, ' ');
  return fmt::format("'{}{}'", shown, length < text.size() ? "..." : "");
}

std::string listOf(std::span<const std::string_view> names) {
  std::string list;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (i > 0) {
      list += i + 1 == names.size() ? " or " : ", ";
    }
    list += names[i];
  }
  return list;
}

std::optional<std::string_view> nearestName(std::string_view typed,
                                            std::span<const std::string_view> names) {
  const std::string lower = lowerCase(typed.substr(0, 100));
  std::optional<std::string_view> nearest;
  std::size_t fewest = std::clamp<std::size_t>((lower.size() + 1) / 3, 1, 4) + 1;
  for (const std::string_view name : names) {
    // A key typed without its table, or a name cut short, counts as two edits.
    const bool isPart =
        lower.size() > 2 && (name.ends_with("." + lower) || name.starts_with(lower));
    const std::size_t edits = std::min(editsBetween(lower, name), isPart ? 2 : fewest);
    if (edits < fewest || (isPart && !nearest)) {
      fewest = edits;
      nearest = name;
    }
  }
  return nearest;
}

std::string didYouMean(std::string_view typed, std::span<const std::string_view> names) {
  const auto nearest = nearestName(typed, names);
  return nearest ? fmt::format(" Did you mean '{}'?", *nearest) : "";
}

std::size_t indexOfName(std::string_view subject, std::string_view typed,
                        std::span<const std::string_view> names) {
  const auto found = std::ranges::find(names, lowerCase(trim(typed)));
  if (found == names.end()) {
    throw InputError(fmt::format("{} must be {}, not {}.{}", subject, listOf(names),
                                 inQuotes(typed), didYouMean(typed, names)));
  }
  return found - names.begin();
}

} // namespace curlscape
