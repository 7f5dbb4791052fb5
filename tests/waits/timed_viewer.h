#pragma once

#include <functional>
#include <optional>

#include "waits/screen.h"

namespace curlscape::waits {

/// The real viewer in its default window, timed by what reaches the screen. Times are in seconds.
class TimedViewer {
public:
  /// Returns once the first picture is finished.
  TimedViewer(Screen& screen, const test::Words& arguments);
  ~TimedViewer();
  TimedViewer(const TimedViewer&) = delete;
  TimedViewer& operator=(const TimedViewer&) = delete;

  struct Wait {
    double first = 0;    ///< Until a picture is nearer to the last one than to the old one.
    double finished = 0; ///< Until the last change of a pixel.
    double settled = 0;  ///< Until the viewer has no more to do than to move its particles.
  };
  /// Clicks `across` the width of a control, which is first scrolled into view.
  Wait click(const std::string& control, double across = 0.5, bool isMoving = false);

  /// Drags from one share of a control's width to another. Returns the mean time between pictures.
  double drag(const std::string& control, double from, double to);

  /// The new pictures in a second, with no input.
  [[nodiscard]] double pace() const;

private:
  struct Picture {
    double seconds;
    std::vector<std::uint8_t> pixels;
  };

  [[nodiscard]] std::string reported(const std::string& name) const;
  [[nodiscard]] std::optional<Box> find(const std::string& control) const;
  Box reveal(const std::string& control);
  /// Calls `act` with the time until it returns false, and lists the pictures seen by then. The
  /// first is the one from before.
  std::vector<Picture> watch(const std::function<bool(double)>& act) const;
  std::vector<Picture> watchUntilSettled(const std::function<void()>& start = {}) const;

  Screen& screen_;
  test::TempFolder folder_;
  test::Process viewer_;
  Box window_, watched_;
  mutable double busyAt_ = 0; ///< When the last watch last found the viewer at work.
};

} // namespace curlscape::waits
