#pragma once

#include <cstdio>
#include <string>
#include <string_view>

namespace curlscape::detail {

inline constexpr std::string_view pngSignature = "\x89PNG\r\n\x1A\n";

/// The scene's text, from a PNG whose signature has been read. Throws InputError if there is none.
std::string readPngScene(std::FILE* file, std::string_view name);

} // namespace curlscape::detail
