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
  /// Afterwards, Ctrl+C goes on cancelling, so that a finished file is still reported, or it ends
  /// the program again.
  enum class Afterwards : std::uint8_t { Cancel, End };
  explicit LongWork(Afterwards afterwards = Afterwards::Cancel);
  ~LongWork();
  LongWork(const LongWork&) = delete;
  LongWork& operator=(const LongWork&) = delete;

  /// Names the next stage, and gives what it should report to.
  Progress& begin(std::string stage);

private:
  void show();

  Afterwards afterwards_;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::string stage_;
  bool done_ = false;
  std::thread thread_;
};

} // namespace curlscape::cli
