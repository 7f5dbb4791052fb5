#pragma once

#include "curlscape/io/files.h"

/// The hidden files that AtomicFile writes before it renames them, and folders of scratch files.
namespace curlscape::detail {

/// A name in `folder` that this process has not used. It says whose the file is.
Path nextTemporaryIn(const Path& folder);

/// Removes those that a killed program left: at once if it ran on this machine, or else after a
/// day.
void sweepTemporariesIn(const Path& folder);

} // namespace curlscape::detail
