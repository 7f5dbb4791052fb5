#pragma once

#include <functional>
#include <future>

#include "curlscape/noise/progress.h"
#include "curlscape/viewer/model/notices.h"

namespace curlscape::viewer {

/// Long work on a thread of its own. Destruction cancels it, and waits.
class Job {
public:
  /// `work` returns what to tell the user, if anything. `then` follows it, on the thread that asks
  /// for the report.
  Job(std::string title, const std::function<std::string(Progress&, Warnings&)>& work,
      std::function<void()> then = {})
      : title_(std::move(title)), then_(std::move(then)),
        result_(std::async(std::launch::async, work, std::ref(progress_), std::ref(warnings_))) {}
  ~Job() { cancel(); }
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  void cancel() { progress_.cancel(); }
  /// Cancels it without a word. Even if the work has ended, nothing follows it.
  void abandon() {
    isAbandoned_ = true;
    cancel();
  }
  [[nodiscard]] const std::string& title() const { return title_; }
  [[nodiscard]] float fraction() const { return progress_.fraction(); }

  /// True if the work ends within that time. Throws what it threw.
  bool endsWithin(Clock::duration time) const {
    if (result_.wait_for(time) != std::future_status::ready) {
      return false;
    }
    result_.get();
    return true;
  }

  /// If the work has ended, tells how, and returns true.
  bool reportIfDone(Notices& notices) const {
    if (result_.wait_for(Clock::duration::zero()) != std::future_status::ready) {
      return false;
    }
    if (isAbandoned_) {
      return true;
    }
    notices.attempt(
        [&] {
          try {
            if (!result_.get().empty()) {
              notices.tell(result_.get());
            }
            notices.warn(warnings_);
            if (then_) {
              then_();
            }
          } catch (const Cancelled& cancelled) {
            notices.tell("Cancelled. " + cancelled.outcome());
          }
        },
        Notices::Kind::Failure);
    return true;
  }

  bool readsIntoScene = false; ///< It is of no use once another scene has been opened.

private:
  bool isAbandoned_ = false;
  std::string title_;
  std::function<void()> then_;
  Progress progress_;
  Warnings warnings_;
  std::shared_future<std::string> result_;
};

} // namespace curlscape::viewer
