#include "curlscape/noise/parallel.h"

#include <algorithm>

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "curlscape/noise/detail/require.h"

namespace curlscape {

void detail::runRanges(std::size_t count, std::size_t grain, RangeCallback callback,
                       const void* body) {
  require(grain > 0, "curlscape::parallelFor: the grain must be at least 1");
  const std::size_t runs = (count + grain - 1) / grain;
  const auto run = [&](std::size_t index) {
    callback(body, index * grain, std::min(grain, count - index * grain));
  };
  if (runs == 1) {
    run(0);
  } else {
    tbb::parallel_for(std::size_t{0}, runs, run);
  }
}

int threadCount() {
  return static_cast<int>(
      tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
}

void keepThreadsUntilExit() {
  // oneTBB ends its threads when the last arena goes, so this one is never destroyed.
  static auto* const arena = new tbb::task_arena;
  arena->initialize();
}

struct ThreadLimit::Control : tbb::global_control {
  using tbb::global_control::global_control;
};

ThreadLimit::ThreadLimit(int threads)
    : control_(std::make_unique<Control>(tbb::global_control::max_allowed_parallelism,
                                         static_cast<std::size_t>(std::max(threads, 1)))) {}

ThreadLimit::~ThreadLimit() = default;

} // namespace curlscape
