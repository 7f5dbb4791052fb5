#pragma once

#include <span>
#include <vector>

#include "curlscape/io/files.h"

namespace curlscape::detail {

/// The files of heights among these, and in those that are folders, each once. World files and the
/// like are passed over. Throws InputError if there are none, or too many.
std::vector<Path> tileFilesIn(std::span<const Path> filesAndFolders);

} // namespace curlscape::detail
