#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace curlscape {

/// UTF-8 with plain line feeds, from UTF-8, UTF-16 or Windows-1252 with any line ends. Throws
/// InputError, naming `source`, if the bytes are not text.
std::string decodeText(std::string_view bytes, std::string_view source);

/// Changes ASCII letters only, whatever the locale.
std::string lowerCase(std::string_view text);

/// At most that many bytes of UTF-8, and no part of a letter.
std::string_view firstBytes(std::string_view text, std::size_t most);

/// A name's start, as part of a file's name on any system. The letters of every language stay,
/// ASCII ones in lower case, and other signs become hyphens.
std::string asFileName(std::string_view name);

std::string_view trim(std::string_view text);
std::vector<std::string_view> split(std::string_view text, char separator);

/// The ASCII letter that a typeset minus, space or quote at the front of `text` stands for, and the
/// bytes that it takes. The length is 0 if there is none.
struct PlainLetter {
  char letter = 0;
  std::size_t length = 0;
};
PlainLetter typesetLetterAt(std::string_view text);

/// With every typeset minus, space and quote replaced, as text copied from a web page needs.
std::string inPlainLetters(std::string_view text);

/// True for a line that opens or closes a block of code in Markdown.
bool isMarkdownFence(std::string_view line);

/// The number that is the whole of `text`, with a decimal point.
std::optional<double> parseNumber(std::string_view text);
/// The same, with no spaces, plus sign or typeset letters.
std::optional<double> parsePlainNumber(std::string_view text);

/// A number with a unit of length, as in "120 m", "1.5km" or "300 ft".
std::optional<double> parseMetres(std::string_view text);

/// The user's text in quotes, shortened and without control characters, for a message.
std::string inQuotes(std::string_view text);

/// "a, b or c".
std::string listOf(std::span<const std::string_view> names);

/// The name nearest to a mistyped one, if any is near.
std::optional<std::string_view> nearestName(std::string_view typed,
                                            std::span<const std::string_view> names);

/// " Did you mean 'name'?", or nothing.
std::string didYouMean(std::string_view typed, std::span<const std::string_view> names);

/// The place of `typed` in `names`, in any letter case. Otherwise throws InputError, which begins
/// with `subject` and lists the names.
std::size_t indexOfName(std::string_view subject, std::string_view typed,
                        std::span<const std::string_view> names);

} // namespace curlscape
