#pragma once

#include <functional>
#include <future>

#include "curlscape/noise/progress.h"
#include "curlscape/viewer/model/notices.h"

namespace curlscape::viewer {

/// Long work on a thread of its own. Destruction cancels it, and waits.
class Job {
public:
  /// `work` returns what to tell the user.
  Job(std::string title, const std::function<std::string(Progress&, Warnings&)>& work)
      : title_(std::move(title)),
        result_(std::async(std::launch::async, work, std::ref(progress_), std::ref(warnings_))) {}
  ~Job() { cancel(); }
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  void cancel() { progress_.cancel(); }
  [[nodiscard]] const std::string& title() const { return title_; }
  [[nodiscard]] float fraction() const { return progress_.fraction(); }

  /// If the work has ended, tells how, and returns true.
  bool reportIfDone(Notices& notices) const {
    if (result_.wait_for(Clock::duration::zero()) != std::future_status::ready) {
      return false;
    }
    notices.attempt(
        [&] {
          try {
            notices.tell(result_.get());
            notices.warn(warnings_);
          } catch (const Cancelled&) {
            notices.tell("Cancelled. No file was changed.");
          }
        },
        Notices::Kind::Failure);
    return true;
  }

private:
  std::string title_;
  Progress progress_;
  Warnings warnings_;
  std::shared_future<std::string> result_;
};

} // namespace curlscape::viewer
