#pragma once

#include <toml++/toml.h>

#include "curlscape/io/error.h"
#include "curlscape/scene/setting.h"

namespace curlscape::detail {

/// Checks a TOML value against a setting's type and limits, and stores it. Throws InputError.
void assign(const Setting& setting, const toml::node& value, Scene& scene);

/// The same for a whole list. After an InputError, the list is unspecified.
void assignList(const Setting& list, const toml::node& value, Scene& scene);

/// Adds the item that a setting belongs to, if it is the next one. Throws InputError if it lies
/// further on.
void addItemFor(const Setting& setting, Scene& scene);

/// An error inside a list, which knows its own line.
struct ItemError : InputError {
  ItemError(const std::string& message, const toml::node& where)
      : InputError(message), line(where.source().begin.line) {}

  std::size_t line;
};

/// What was found, for a message.
std::string describe(const toml::node& value);

inline constexpr std::string_view decimalCommaHint =
    " If that is a decimal comma, write a decimal point.";

} // namespace curlscape::detail
