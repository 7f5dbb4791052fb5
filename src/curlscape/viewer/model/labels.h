#pragma once

#include <string>

namespace curlscape::viewer {

/// A message with its keys and flags replaced by the labels that the window gives them.
std::string withLabels(std::string message);

/// With a capital letter at its start.
std::string asSentence(std::string words);

} // namespace curlscape::viewer
