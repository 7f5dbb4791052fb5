#pragma once

#include <toml++/toml.h>

#include "curlscape/scene/setting.h"

namespace curlscape::detail {

/// Checks a TOML value against a setting's type and limits, and stores it. Throws InputError.
void assign(const Setting& setting, const toml::node& value, Scene& scene);

/// What was found, for a message.
std::string describe(const toml::node& value);

inline constexpr std::string_view decimalCommaHint =
    " If that is a decimal comma, write a decimal point.";

} // namespace curlscape::detail
