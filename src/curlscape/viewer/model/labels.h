#pragma once

#include <string>

namespace curlscape::viewer {

/// A message with its keys and flags replaced by the labels that the window gives them.
std::string withLabels(std::string message);

} // namespace curlscape::viewer
