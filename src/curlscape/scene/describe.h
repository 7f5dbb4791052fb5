#pragma once

#include <string>

#include "curlscape/scene/setting.h"

namespace curlscape {

/// The setting's value as TOML, on one line.
std::string describeValue(const Setting& setting, const Scene& scene);

/// "KEY = VALUE" for each setting of a list's item, but for those that have no effect and are at
/// their defaults.
std::vector<std::string> describeItem(const Setting& list, std::size_t index, const Scene& scene);

/// "number", "boolean" and so on.
std::string_view describeType(const Setting& setting);

/// The values that the setting accepts.
std::string describeAllowed(const Setting& setting);

/// "1 to 4096".
std::string describeRange(Interval range);

} // namespace curlscape
