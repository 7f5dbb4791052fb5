#include "curlscape/viewer/model/percent_encoding.h"

#include <charconv>

#include <fmt/format.h>

namespace curlscape::viewer {

std::string percentEncoded(std::string_view text) {
  std::string encoded;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool isPlain = byte >= ' ' && byte <= '~' && byte != '%';
    encoded += isPlain ? std::string(1, letter) : fmt::format("%{:02x}", byte);
  }
  return encoded;
}

std::string percentDecoded(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    auto byte = static_cast<unsigned char>(text[at]);
    if (byte == '%' && at + 2 < text.size()) {
      std::from_chars(&text[at + 1], &text[at + 2] + 1, byte, 16);
      at += 2;
    }
    decoded += static_cast<char>(byte);
  }
  return decoded;
}

} // namespace curlscape::viewer
