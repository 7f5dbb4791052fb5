#pragma once

#include <stdexcept>

namespace curlscape {

/// Something that the user typed or supplied is wrong. The message names the cause.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

} // namespace curlscape
