#include <cerrno>
#include <cstdint>

#include <fmt/core.h>
#include <iconv.h>

#include "curlscape/io/error.h"
#include "curlscape/io/text.h"

namespace curlscape {
namespace {

enum class OnBadByte { Fail, Replace };

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding, OnBadByte onBad) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw std::runtime_error(fmt::format("this system cannot convert text from {}.", encoding));
  }
  std::string input(bytes);
  std::string output(3 * bytes.size(), '\0');
  char* from = input.data();
  char* to = output.data();
  std::size_t unread = input.size();
  std::size_t room = output.size();
  while (iconv(converter, &from, &unread, &to, &room) == static_cast<std::size_t>(-1) &&
         onBad == OnBadByte::Replace && unread > 0) {
    *from = '?';
  }
  iconv_close(converter);
  output.resize(output.size() - room);
  return unread == 0 ? std::optional(std::move(output)) : std::nullopt;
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
  auto text = toUtf8(bytes, wide != nullptr ? wide : "UTF-8", OnBadByte::Fail);
  if (!text && wide == nullptr) {
    text = toUtf8(bytes, "WINDOWS-1252", OnBadByte::Replace);
  }
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError(fmt::format("{} is not text in UTF-8, UTF-16 or Windows-1252.", source));
  }
  const std::size_t start = text->starts_with(byteOrderMark) ? byteOrderMark.size() : 0;
  return withLineFeeds(std::string_view(*text).substr(start));
}

} // namespace curlscape
