#pragma once

#include <string_view>
#include <vector>

#include <glm/vec3.hpp>

namespace curlscape::cli {

/// Reads points as people and spreadsheets write them: commas, semicolons, tabs or spaces, quotes,
/// empty rows, and a header, which may name the columns. `axes` is "xyz" or "xz". Throws
/// InputError, naming the line, for anything else.
std::vector<glm::dvec3> parsePoints(std::string_view bytes, std::string_view axes);

} // namespace curlscape::cli
