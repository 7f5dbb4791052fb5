#pragma once

#include <chrono>
#include <thread>

namespace curlscape::test {

/// Waits for `condition`. The limit only ends a test that has hung: it measures nothing.
template <typename Condition> bool eventually(const Condition& condition) {
  using namespace std::chrono_literals;
  const auto limit = std::chrono::steady_clock::now() + 120s;
  while (!condition()) {
    if (std::chrono::steady_clock::now() > limit) {
      return false;
    }
    std::this_thread::sleep_for(5ms);
  }
  return true;
}

} // namespace curlscape::test
