#pragma once

#include <cstddef>
#include <memory>

namespace curlscape {
namespace detail {

using RangeCallback = void (*)(const void* body, std::size_t first, std::size_t count);
void runRanges(std::size_t count, std::size_t grain, RangeCallback callback, const void* body);

} // namespace detail

/// Calls `body(first, count)` for each run of `grain` items, across the cores. The runs are the
/// same for any thread count. An exception from `body` reaches the caller.
template <typename Body> void parallelFor(std::size_t count, std::size_t grain, const Body& body) {
  detail::runRanges(
      count, grain,
      [](const void* erased, std::size_t first, std::size_t length) {
        (*static_cast<const Body*>(erased))(first, length);
      },
      &body);
}

/// How many threads a computation may use now.
int threadCount();

/// Keeps the worker threads from ending with the last thread that used them. A program built with
/// MinGW should call it: there, a worker that ends together with a std::thread can deadlock.
void keepThreadsUntilExit();

/// While it lives, no computation in the process uses more than this many threads.
class ThreadLimit {
public:
  explicit ThreadLimit(int threads);
  ~ThreadLimit();
  ThreadLimit(const ThreadLimit&) = delete;
  ThreadLimit& operator=(const ThreadLimit&) = delete;

private:
  struct Control;
  std::unique_ptr<Control> control_;
};

} // namespace curlscape
