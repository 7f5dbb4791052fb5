#include "curlscape/cli/long_work.h"

#include <array>
#include <csignal>
#include <cstdio>

#include <unistd.h>

namespace curlscape::cli {
namespace {

constexpr std::array stopSignals = {SIGINT, SIGTERM, SIGHUP};

Progress sharedProgress;
std::atomic<int> caughtSignal = 0;

void cancel(int number) {
  caughtSignal = number;
  sharedProgress.cancel();
}

void handleStops(void (*handler)(int)) {
  for (const int number : stopSignals) {
    if (std::signal(number, handler) == SIG_IGN && number == SIGHUP) {
      std::signal(number, SIG_IGN); // Under nohup.
    }
  }
}

} // namespace

LongWork::LongWork() {
  handleStops(cancel);
  if (isatty(STDERR_FILENO) != 0) {
    thread_ = std::thread([this] { show(); });
  }
}

LongWork::~LongWork() {
  {
    const std::lock_guard lock(mutex_);
    done_ = true;
  }
  wake_.notify_one();
  if (thread_.joinable()) {
    thread_.join();
  }
}

Progress& LongWork::begin(std::string stage) {
  const std::lock_guard lock(mutex_);
  stage_ = std::move(stage);
  sharedProgress.report(0);
  return sharedProgress;
}

void LongWork::passOnSignal() {
  handleStops(SIG_DFL);
  std::raise(caughtSignal);
}

void LongWork::show() {
  std::unique_lock lock(mutex_);
  while (!wake_.wait_for(lock, std::chrono::milliseconds(250), [this] { return done_; })) {
    std::fprintf(stderr, "\r%s %3.0f%%\033[K", stage_.c_str(), 100.0 * sharedProgress.fraction());
  }
  std::fputs("\r\033[K", stderr);
}

} // namespace curlscape::cli
