#include "curlscape/io/encoding.h"

#include <array>
#include <utility>

#include <algorithm>
#include <fmt/format.h>

#include "curlscape/io/text.h"

namespace curlscape {
namespace {

constexpr char32_t byteOrderMark = 0xFEFF;
constexpr char32_t lastLetter = 0x10FFFF;
constexpr char32_t firstHighSurrogate = 0xD800, firstLowSurrogate = 0xDC00;
/// The smallest letter that needs 1, 2, 3 and 4 bytes of UTF-8.
constexpr std::array<char32_t, 4> firstOfLength = {0, 0x80, 0x800, 0x10000};

bool isSurrogate(char32_t unit) { return unit >= firstHighSurrogate && unit <= 0xDFFF; }

char32_t fromWindows1252(unsigned char byte) {
  // It differs from Latin-1 only from 0x80 to 0x9F.
  constexpr std::u32string_view own = U"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  return byte < 0x80 + own.size() ? own[byte - 0x80] : byte;
}

} // namespace

void TextDecoder::decode(std::string_view bytes, bool isLast, std::string& text) {
  unread_ += bytes;
  std::string_view rest = unread_;
  if (form_ == Form::Unknown) {
    if (rest.size() < 2 && !isLast) {
      return;
    }
    // Without a byte-order mark, UTF-16 shows in the zero byte of its first, ASCII, letter.
    form_ = Form::Narrow;
    if (rest.starts_with("\xFF\xFE") || (rest.size() > 1 && rest[0] != 0 && rest[1] == 0)) {
      form_ = Form::LittleEndian;
    } else if (rest.starts_with("\xFE\xFF") || (rest.size() > 1 && rest[0] == 0 && rest[1] != 0)) {
      form_ = Form::BigEndian;
    }
  }
  for (std::size_t used = 1; used > 0 && !rest.empty(); rest.remove_prefix(used)) {
    used = form_ == Form::Narrow ? takeNarrow(rest, isLast, text) : takeWide(rest, text);
  }
  if (isLast && !rest.empty()) {
    refuse();
  }
  unread_.erase(0, unread_.size() - rest.size());
}

// Only the bytes that are not UTF-8 are read as Windows-1252, so one pasted letter spoils no other.
std::size_t TextDecoder::takeNarrow(std::string_view bytes, bool isLast, std::string& text) {
  const auto lead = static_cast<unsigned char>(bytes[0]);
  if (lead < 0x80) {
    put(lead, text);
    // Printable letters that follow one another need no second look.
    const auto isPrintable = [](char letter) { return letter >= ' ' && letter <= '~'; };
    const std::size_t run =
        isPrintable(bytes[0]) ? std::ranges::find_if_not(bytes, isPrintable) - bytes.begin() : 1;
    text += bytes.substr(1, run - 1);
    return run;
  }
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  char32_t letter = lead & (0xFF >> (length + 1));
  std::size_t used = 1;
  for (; used < length && used < bytes.size() && (bytes[used] & 0xC0) == 0x80; ++used) {
    letter = letter << 6 | (bytes[used] & 0x3F);
  }
  if (used < length && used == bytes.size() && !isLast) {
    return 0;
  }
  if (used == length && lead >= 0xC0 && lead < 0xF8 && letter >= firstOfLength[length - 1] &&
      letter <= lastLetter && !isSurrogate(letter)) {
    put(letter, text);
    return length;
  }
  firstGuessedLine_ = firstGuessedLine_ == 0 ? line_ : firstGuessedLine_;
  put(fromWindows1252(lead), text);
  return 1;
}

std::size_t TextDecoder::takeWide(std::string_view bytes, std::string& text) {
  const auto unitAt = [&](std::size_t at) {
    const std::size_t high = form_ == Form::BigEndian ? 0 : 1;
    return static_cast<char32_t>(static_cast<unsigned char>(bytes[at + high]) << 8 |
                                 static_cast<unsigned char>(bytes[at + 1 - high]));
  };
  if (bytes.size() < 2 || (isSurrogate(unitAt(0)) && bytes.size() < 4)) {
    return 0;
  }
  if (!isSurrogate(unitAt(0))) {
    put(unitAt(0), text);
    return 2;
  }
  if (unitAt(0) >= firstLowSurrogate || !isSurrogate(unitAt(2)) || unitAt(2) < firstLowSurrogate) {
    refuse();
  }
  put(firstOfLength[3] + ((unitAt(0) - firstHighSurrogate) << 10) + unitAt(2) - firstLowSurrogate,
      text);
  return 4;
}

void TextDecoder::put(char32_t letter, std::string& text) {
  const bool followsReturn = std::exchange(previous_, letter) == '\r';
  isAtStart_ = isAtStart_ && letter == byteOrderMark;
  if (letter == 0) {
    refuse();
  }
  if (isAtStart_ || (letter == '\n' && followsReturn)) {
    return;
  }
  if (letter == '\n' || letter == '\r') {
    text += '\n';
    ++line_;
  } else if (letter < firstOfLength[1]) {
    text += static_cast<char>(letter);
  } else {
    int following = letter < firstOfLength[2] ? 1 : letter < firstOfLength[3] ? 2 : 3;
    text += static_cast<char>(0xFF80 >> following | letter >> 6 * following);
    while (following-- > 0) {
      text += static_cast<char>(0x80 | (letter >> 6 * following & 0x3F));
    }
  }
}

void TextDecoder::refuse() const {
  throw InputError(fmt::format("{} is not text in UTF-8, UTF-16 or Windows-1252.", source_));
}

void TextDecoder::warnOfGuesses(Warnings& warnings) const {
  if (firstGuessedLine_ > 0) {
    warnings.push_back(
        fmt::format("{}, line {}: this is not UTF-8, so it was read as Windows-1252. "
                    "If any letters look wrong, save the file as UTF-8.",
                    source_, firstGuessedLine_));
  }
}

std::string decodeText(std::string_view bytes, std::string_view source) {
  std::string text;
  TextDecoder(source).decode(bytes, true, text);
  return text;
}

} // namespace curlscape
