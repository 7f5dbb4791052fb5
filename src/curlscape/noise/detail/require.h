#pragma once

#include <stdexcept>

namespace curlscape::detail {

/// Checks an argument of a public function.
inline void require(bool holds, const char* message) {
  if (!holds) {
    throw std::invalid_argument(message);
  }
}

} // namespace curlscape::detail
