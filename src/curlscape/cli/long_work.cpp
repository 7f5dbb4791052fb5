#include "curlscape/cli/long_work.h"

#include <fmt/format.h>

#include "curlscape/cli/commands.h"
#include "curlscape/io/os.h"

namespace curlscape::cli {
namespace {

Progress sharedProgress;

} // namespace

LongWork::LongWork(Afterwards afterwards) : afterwards_(afterwards) {
  os::onStopRequest([] { sharedProgress.cancel(); });
  if (os::isTerminal(stderr)) {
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
  if (afterwards_ == Afterwards::End) {
    os::forgetStopRequests();
    if (sharedProgress.isCancelled() && std::uncaught_exceptions() == 0) {
      os::dieOfStopRequest(); // It came too late to cancel anything.
    }
  }
}

Progress& LongWork::begin(std::string stage) {
  const std::lock_guard lock(mutex_);
  stage_ = std::move(stage);
  sharedProgress.report(0);
  return sharedProgress;
}

// Spaces wipe the line, as not every console takes escape codes.
void LongWork::show() {
  std::unique_lock lock(mutex_);
  std::size_t width = 0;
  while (!wake_.wait_for(lock, std::chrono::milliseconds(250), [this] { return done_; })) {
    const std::string line = fmt::format("{} {:3.0f}%", stage_, 100.0 * sharedProgress.fraction());
    width = std::max(width, line.size());
    printAside(fmt::format("\r{:{}}", line, width));
  }
  printAside(width > 0 ? fmt::format("\r{:{}}\r", "", width) : "");
}

} // namespace curlscape::cli
