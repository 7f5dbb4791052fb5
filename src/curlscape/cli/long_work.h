#pragma once

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "curlscape/noise/progress.h"

namespace curlscape::cli {

/// While it lives, Ctrl+C cancels the work instead of killing it, so that no litter is left; and a
/// terminal shows the progress.
class LongWork {
public:
  /// Work that writes nothing can leave Ctrl+C to end the program.
  enum class OnStop : std::uint8_t { Cancel, End };
  explicit LongWork(OnStop onStop = OnStop::Cancel);
  ~LongWork();
  LongWork(const LongWork&) = delete;
  LongWork& operator=(const LongWork&) = delete;

  /// Names the next stage, and gives what it should report to.
  Progress& begin(std::string stage);

private:
  void show();

  std::mutex mutex_;
  std::condition_variable wake_;
  std::string stage_;
  bool done_ = false;
  std::thread thread_;
};

} // namespace curlscape::cli
