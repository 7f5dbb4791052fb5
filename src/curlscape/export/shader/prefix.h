#pragma once

#include "curlscape/export/shader/pieces.h"

namespace curlscape {

inline constexpr const char* usualShaderPrefix = "curlscape";

/// Throws InputError unless names can begin with it in every language.
void requireShaderPrefix(std::string_view prefix);

/// Marks all that the pieces declare, so that two files can share a program. For Godot that
/// includes local names, which may not equal any of the user's uniforms. The first line, a title,
/// stays.
std::string withPrefix(std::string_view source, ShaderLanguage language, std::string_view prefix);

} // namespace curlscape
