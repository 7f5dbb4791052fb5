#pragma once

#include <string>
#include <string_view>

namespace curlscape::viewer {

/// A path may hold any byte, and a line of text may not.
std::string percentEncoded(std::string_view text);
std::string percentDecoded(std::string_view text);

} // namespace curlscape::viewer
