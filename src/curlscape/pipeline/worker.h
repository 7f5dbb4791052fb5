#pragma once

#include <condition_variable>
#include <functional>
#include <mutex>
#include <string>
#include <thread>

namespace curlscape {

/// A thread that calls `work` after each poke(). Pokes that come during a call make one more call.
/// Declare it last in its owner, so that it stops before what `work` uses is gone.
class Worker {
public:
  /// `onIdle` is called, on the thread, after each call of `work`.
  Worker(std::function<void()> work, std::function<void()> onIdle);
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  void poke();
  [[nodiscard]] bool busy() const;

  /// The message of an exception that `work` threw since the last call, or nothing.
  std::string takeError();

private:
  void loop();

  std::function<void()> work_, onIdle_;
  mutable std::mutex mutex_;
  std::condition_variable wake_;
  bool poked_ = false;
  bool working_ = false;
  bool stopping_ = false;
  std::string error_;
  std::thread thread_;
};

} // namespace curlscape
