#pragma once

#include <atomic>
#include <stdexcept>
#include <string>

namespace curlscape {

struct Cancelled : std::runtime_error {
  Cancelled() : std::runtime_error("cancelled") {}

  [[nodiscard]] std::string outcome() const { return kept.empty() ? "No file was changed." : kept; }

  std::string kept; ///< A sentence about the files that were finished first. Most work leaves none.
};

/// Shared between long work and whoever waits for it. Any thread, or a signal handler, may call it.
class Progress {
public:
  void cancel() { cancelled_ = true; }
  void reset() {
    cancelled_ = false;
    fraction_ = 0;
  }

  [[nodiscard]] bool isCancelled() const { return cancelled_; }

  /// Throws Cancelled once cancel() has been called.
  void check() const {
    if (cancelled_) {
      throw Cancelled();
    }
  }

  /// Records how much is done, from 0 to 1, then checks.
  void report(double fraction) const {
    fraction_ = static_cast<float>(from_ + width_ * fraction);
    check();
  }

  [[nodiscard]] float fraction() const { return fraction_; }

private:
  friend class ProgressPart;

  std::atomic<bool> cancelled_ = false;
  mutable std::atomic<float> fraction_ = 0;
  mutable std::atomic<double> from_ = 0, width_ = 1;
};

/// While it lives, reports from 0 to 1 cover only that part of the work. Parts may nest.
class ProgressPart {
public:
  ProgressPart(const Progress& progress, double from, double to)
      : progress_(progress), outerFrom_(progress.from_), outerWidth_(progress.width_) {
    progress.from_ = outerFrom_ + outerWidth_ * from;
    progress.width_ = outerWidth_ * (to - from);
  }
  ~ProgressPart() {
    progress_.from_ = outerFrom_;
    progress_.width_ = outerWidth_;
  }
  ProgressPart(const ProgressPart&) = delete;
  ProgressPart& operator=(const ProgressPart&) = delete;

private:
  const Progress& progress_;
  double outerFrom_, outerWidth_;
};

} // namespace curlscape
