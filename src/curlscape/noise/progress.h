#pragma once

#include <atomic>
#include <stdexcept>

namespace curlscape {

struct Cancelled : std::runtime_error {
  Cancelled() : std::runtime_error("cancelled") {}
};

/// Shared between long work and whoever waits for it. Any thread, or a signal handler, may call it.
class Progress {
public:
  void cancel() { cancelled_ = true; }
  void reset() {
    cancelled_ = false;
    fraction_ = 0;
  }

  /// Throws Cancelled once cancel() has been called.
  void check() const {
    if (cancelled_) {
      throw Cancelled();
    }
  }

  /// Records how much is done, from 0 to 1, then checks.
  void report(double fraction) const {
    fraction_ = static_cast<float>(fraction);
    check();
  }

  [[nodiscard]] float fraction() const { return fraction_; }

private:
  std::atomic<bool> cancelled_ = false;
  mutable std::atomic<float> fraction_ = 0;
};

} // namespace curlscape
