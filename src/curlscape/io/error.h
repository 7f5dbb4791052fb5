#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace curlscape {

/// Something that the user typed or supplied is wrong. The message names the cause.
struct InputError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Sentences about results that are probably not what the user meant. Each says what to do.
using Warnings = std::vector<std::string>;

} // namespace curlscape
