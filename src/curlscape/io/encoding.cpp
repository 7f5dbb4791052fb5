#include <array>
#include <cerrno>
#include <cstdint>

#include <fmt/core.h>
#include <iconv.h>

#include "curlscape/io/error.h"
#include "curlscape/io/text.h"

namespace curlscape {
namespace {

class Decoder {
public:
  explicit Decoder(const char* encoding) : converter_(iconv_open("UTF-8", encoding)) {
    if (reinterpret_cast<std::intptr_t>(converter_) == -1) {
      throw std::runtime_error(fmt::format("this system cannot convert text from {}.", encoding));
    }
  }
  ~Decoder() { iconv_close(converter_); }
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;

  /// Appends to `text` as UTF-8, and returns what is left from the first bad byte on.
  std::string_view append(std::string_view bytes, std::string& text) const {
    char* from = const_cast<char*>(bytes.data()); // iconv only reads it.
    std::size_t unread = bytes.size();
    for (bool more = true; more;) {
      std::array<char, 4096> buffer;
      char* to = buffer.data();
      std::size_t room = buffer.size();
      more = iconv(converter_, &from, &unread, &to, &room) == static_cast<std::size_t>(-1) &&
             errno == E2BIG;
      text.append(buffer.data(), to);
    }
    return {from, unread};
  }

private:
  iconv_t converter_;
};

std::optional<std::string> fromWide(std::string_view bytes, const char* encoding) {
  std::string text;
  const bool isWhole = Decoder(encoding).append(bytes, text).empty();
  return isWhole ? std::optional(std::move(text)) : std::nullopt;
}

/// Only the bytes that are not UTF-8 are read as Windows-1252, so one pasted letter spoils no
/// other.
std::string fromNarrow(std::string_view bytes) {
  std::string text;
  const Decoder utf8("UTF-8");
  std::optional<Decoder> windows;
  while (!(bytes = utf8.append(bytes, text)).empty()) {
    if (!windows) {
      windows.emplace("WINDOWS-1252");
    }
    if (!windows->append(bytes.substr(0, 1), text).empty()) {
      text += '?';
    }
    bytes.remove_prefix(1);
  }
  return text;
}

/// Without a byte-order mark, UTF-16 shows in the zero byte of its first, ASCII, letter.
const char* wideEncodingOf(std::string_view bytes) {
  if (bytes.size() < 2) {
    return nullptr;
  }
  if (bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0)) {
    return "UTF-16LE";
  }
  if (bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0)) {
    return "UTF-16BE";
  }
  return nullptr;
}

std::string withLineFeeds(std::string_view text) {
  std::string plain;
  plain.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (!text.substr(i).starts_with("\r\n")) {
      plain += text[i] == '\r' ? '\n' : text[i];
    }
  }
  return plain;
}

} // namespace

std::string decodeText(std::string_view bytes, std::string_view source) {
  constexpr std::string_view byteOrderMark = "\xEF\xBB\xBF";
  const char* wide = wideEncodingOf(bytes);
  if (bytes.starts_with(byteOrderMark)) {
    bytes.remove_prefix(byteOrderMark.size());
  }
  const std::optional<std::string> text =
      wide != nullptr ? fromWide(bytes, wide) : fromNarrow(bytes);
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError(fmt::format("{} is not text in UTF-8, UTF-16 or Windows-1252.", source));
  }
  const std::size_t start = text->starts_with(byteOrderMark) ? byteOrderMark.size() : 0;
  return withLineFeeds(std::string_view(*text).substr(start));
}

} // namespace curlscape
