#pragma once

#include <string>
#include <string_view>

namespace curlscape::detail {

/// Mends a scene that was copied from a web page or a chat. Markdown fences, the prose outside
/// them and titles above `format` become empty lines. Typeset minuses, spaces and quotes become
/// plain ones, except inside strings.
std::string mendPastedText(std::string_view text);

} // namespace curlscape::detail
