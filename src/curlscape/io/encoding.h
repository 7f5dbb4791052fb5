#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "curlscape/io/error.h"

namespace curlscape {

/// Turns UTF-8, UTF-16 or Windows-1252 into UTF-8 with plain line feeds, piece by piece. The result
/// does not depend on where the pieces are cut.
class TextDecoder {
public:
  /// `source` names the text in messages.
  explicit TextDecoder(std::string_view source) : source_(source) {}

  /// Appends to `text`. Throws InputError if the bytes are not text.
  void decode(std::string_view bytes, bool isLast, std::string& text);

  /// Adds a warning if some bytes were not Unicode, so that their meaning was a guess.
  void warnOfGuesses(Warnings& warnings) const;

private:
  enum class Form : std::uint8_t { Unknown, Narrow, LittleEndian, BigEndian };

  /// Each takes one letter from the front. It returns the bytes used, or 0 if more are needed.
  std::size_t takeNarrow(std::string_view bytes, bool isLast, std::string& text);
  std::size_t takeWide(std::string_view bytes, std::string& text);
  void put(char32_t letter, std::string& text);
  [[noreturn]] void refuse() const;

  std::string source_;
  std::string unread_;
  Form form_ = Form::Unknown;
  bool isAtStart_ = true;
  char32_t previous_ = 0;
  std::size_t line_ = 1;
  std::size_t firstGuessedLine_ = 0;
};

} // namespace curlscape
