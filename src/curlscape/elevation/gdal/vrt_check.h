#pragma once

#include <vector>

#include "curlscape/io/files.h"

namespace curlscape::detail {

/// All the files that a virtual raster names, through any others. Throws InputError unless each is
/// a plain file on this machine, and the raster runs no code.
std::vector<Path> localSourcesOf(const Path& vrt);

} // namespace curlscape::detail
