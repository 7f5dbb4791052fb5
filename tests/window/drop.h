#pragma once

#include <string>

namespace curlscape::test {

/// Drops a file on a window as a file manager does, by the XDND protocol. `uri` is percent-encoded.
void dropUri(const std::string& displayName, unsigned long target, const std::string& uri);

} // namespace curlscape::test
