#include "curlscape/scene/detail/pasted_text.h"

#include <algorithm>

#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

bool mayBeToml(std::string_view line) {
  return line.find('=') != std::string_view::npos || trim(line).starts_with('[');
}

std::string withoutProse(std::string_view text) {
  const std::vector<std::string_view> lines = split(text, '\n');
  const bool hasFences = std::ranges::count_if(lines, isMarkdownFence) >= 2;
  const auto firstKey = std::ranges::find_if(lines, mayBeToml);
  const bool startsWithFormat =
      firstKey != lines.end() && lowerCase(trim(inPlainLetters(*firstKey))).starts_with("format");
  std::string kept;
  bool isFenced = false;
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    isFenced = isFenced != isMarkdownFence(*line);
    const bool isProse =
        (hasFences && !isFenced && !mayBeToml(*line)) || (startsWithFormat && line < firstKey);
    kept += isProse || isMarkdownFence(*line) ? "" : *line;
    kept += '\n';
  }
  return kept;
}

/// The length of the comment or string at the front of `text`, or 0 if there is none.
std::size_t verbatimLength(std::string_view text) {
  if (text.starts_with('#')) {
    return text.find('\n');
  }
  for (const std::string_view quote : {R"(""")", "'''", "\"", "'"}) {
    if (text.starts_with(quote)) {
      std::size_t end = quote.size();
      while (end < text.size() && !text.substr(end).starts_with(quote)) {
        end += text[end] == '\\' && quote[0] == '"' ? 2 : 1;
      }
      return end + quote.size();
    }
  }
  return 0;
}

} // namespace

std::string mendPastedText(std::string_view text) {
  const std::string lines = withoutProse(text);
  std::string mended;
  bool inTypesetQuotes = false;
  for (std::string_view rest = lines; !rest.empty();) {
    auto [letter, length] = typesetLetterAt(rest);
    if (letter == '"' || (length > 0 && !inTypesetQuotes)) {
      inTypesetQuotes = inTypesetQuotes != (letter == '"');
      mended += letter;
    } else {
      length = std::clamp<std::size_t>(inTypesetQuotes ? 0 : verbatimLength(rest), 1, rest.size());
      mended += rest.substr(0, length);
    }
    rest.remove_prefix(length);
  }
  return mended;
}

} // namespace curlscape::detail
