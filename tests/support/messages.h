#pragma once

#include <exception>
#include <string>

namespace curlscape::test {

/// The message of the `Error` that `action` throws, or "(nothing was thrown)".
template <typename Error = std::exception, typename Action>
std::string messageOf(const Action& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "(nothing was thrown)";
}

} // namespace curlscape::test
