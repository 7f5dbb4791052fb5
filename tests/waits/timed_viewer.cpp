#include "waits/timed_viewer.h"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <numeric>
#include <sstream>
#include <utility>

#include "support/waiting.h"

namespace curlscape::waits {
namespace {

using namespace std::chrono_literals;
using test::operator+; // NOLINT(misc-unused-using-decls): it joins Words.

constexpr unsigned leftButton = 1;
constexpr unsigned wheelDown = 5;

long distance(const std::vector<std::uint8_t>& one, const std::vector<std::uint8_t>& other) {
  return std::transform_reduce(one.begin(), one.end(), other.begin(), 0L, std::plus(),
                               [](int a, int b) { return std::abs(a - b); });
}

} // namespace

TimedViewer::TimedViewer(Screen& screen, const test::Words& arguments)
    : screen_(screen),
      viewer_(test::Words{"env", "-u", "WAYLAND_DISPLAY", "DISPLAY=" + screen.name(),
                          "XDG_STATE_HOME=" + folder_ / "state",
                          "CURLSCAPE_LAYOUT_FILE=" + folder_ / "layout",
                          test::programUnderTest(CURLSCAPE_PROGRAM)} +
              arguments) {
  if (!test::eventually([&] { return reported("settled") == "1"; })) {
    throw std::runtime_error("the viewer did not settle: " + viewer_.stop(SIGTERM).err);
  }
  window_ = screen_.window();
  watched_ = reveal("view");
  watched_.width = watched_.width * 3 / 5; // Tooltips may cover the rest.
  watchUntilSettled();
}

TimedViewer::~TimedViewer() { viewer_.stop(SIGTERM); }

std::string TimedViewer::reported(const std::string& name) const {
  const std::string lines = "\n" + test::contentsOf(folder_ / "layout");
  const std::size_t at = lines.rfind("\n" + name + "\t");
  const std::size_t start = at + name.size() + 2;
  return at == std::string::npos ? "" : lines.substr(start, lines.find('\n', start) - start);
}

std::optional<Box> TimedViewer::find(const std::string& control) const {
  Box box;
  if (std::istringstream(reported(control)) >> box.left >> box.top >> box.width >> box.height) {
    return Box{window_.left + box.left, window_.top + box.top, box.width, box.height};
  }
  return std::nullopt;
}

Box TimedViewer::reveal(const std::string& control) {
  constexpr int statusBarHeight = 50;
  for (int turns = 0; turns < 30; ++turns) {
    const std::optional<Box> box = find(control);
    if (box && box->top < window_.top + window_.height - 2 * statusBarHeight) {
      return *box;
    }
    screen_.movePointer(window_.left + window_.width - 360, window_.top + window_.height / 2);
    screen_.setButton(wheelDown, true);
    screen_.setButton(wheelDown, false);
    std::this_thread::sleep_for(200ms);
  }
  throw std::runtime_error("there is no control " + control);
}

std::vector<TimedViewer::Picture> TimedViewer::watch(const std::function<bool(double)>& act) const {
  constexpr double transferSeconds = 0.005; // One picture may be seen while it is half copied.
  std::vector<Picture> pictures{{-1, screen_.glance(watched_)}};
  const auto start = std::chrono::steady_clock::now();
  const auto seconds = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  };
  while (act(seconds())) {
    std::this_thread::sleep_for(2ms);
    if (auto pixels = screen_.glance(watched_); pixels != pictures.back().pixels) {
      if (seconds() - pictures.back().seconds < transferSeconds) {
        pictures.pop_back();
      }
      pictures.push_back({seconds(), std::move(pixels)});
    }
  }
  return pictures;
}

std::vector<TimedViewer::Picture>
TimedViewer::watchUntilSettled(const std::function<void()>& start) const {
  constexpr double calmSeconds = 0.8;
  constexpr double pollSeconds = 0.05;
  bool hasStarted = !start;
  busyAt_ = 0;
  double polledAt = 0;
  return watch([&](double seconds) {
    if (!std::exchange(hasStarted, true)) {
      start();
    }
    if (seconds > polledAt + pollSeconds) {
      polledAt = seconds;
      busyAt_ = reported("settled") == "1" ? busyAt_ : seconds;
    }
    return seconds < busyAt_ + calmSeconds;
  });
}

TimedViewer::Wait TimedViewer::click(const std::string& control, double across, bool isMoving) {
  const Box box = reveal(control);
  screen_.movePointer(box.left + static_cast<int>(across * box.width), box.top + box.height / 2);
  std::this_thread::sleep_for(100ms);
  const std::vector<Picture> pictures = watchUntilSettled([&] {
    screen_.setButton(leftButton, true);
    screen_.setButton(leftButton, false);
  });
  // Smoke takes its new place last, so a picture of it is judged by an early one of the new land.
  constexpr double earlyShare = 0.5;
  const auto later =
      std::ranges::lower_bound(pictures, earlyShare * busyAt_, {}, &Picture::seconds);
  const Picture& goal = isMoving && later != pictures.begin() ? *(later - 1) : pictures.back();
  const auto first = std::ranges::find_if(pictures, [&](const Picture& picture) {
    return distance(picture.pixels, goal.pixels) <
           distance(picture.pixels, pictures.front().pixels);
  });
  return {first == pictures.end() ? NAN : first->seconds,
          pictures.size() > 1 ? pictures.back().seconds : NAN, busyAt_};
}

double TimedViewer::pace() const {
  constexpr double watchedSeconds = 4;
  const std::vector<Picture> pictures =
      watch([](double seconds) { return seconds < watchedSeconds; });
  return static_cast<double>(pictures.size() - 1) / watchedSeconds;
}

double TimedViewer::drag(const std::string& control, double from, double to) {
  constexpr double dragSeconds = 2.5;
  constexpr double mouseSeconds = 0.008; // A mouse reports 125 times a second.
  const Box box = reveal(control);
  const auto moveTo = [&](double share) {
    screen_.movePointer(box.left + static_cast<int>(std::lerp(from, to, share) * box.width),
                        box.top + box.height / 2);
  };
  moveTo(0);
  std::this_thread::sleep_for(100ms);
  screen_.setButton(leftButton, true);
  double movedAt = 0;
  const std::vector<Picture> pictures = watch([&](double seconds) {
    if (seconds > movedAt + mouseSeconds) {
      movedAt = seconds;
      moveTo(seconds / dragSeconds);
    }
    return seconds < dragSeconds;
  });
  screen_.setButton(leftButton, false);
  watchUntilSettled();
  return dragSeconds / static_cast<double>(pictures.size() - 1);
}

} // namespace curlscape::waits
