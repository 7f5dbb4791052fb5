#pragma once

#include <optional>

namespace curlscape::viewer {

/// Times what the user waits for, from a change to the screen. Times are in seconds, from any
/// start.
class WaitMeter {
public:
  void noteChange(double now);
  /// Call it once a frame is on the screen. `showsChange` says whether the picture has answered.
  void noteFrame(double now, bool showsChange, bool isFinished);

  /// From a change to the first picture of it. In a drag, that is the time between pictures.
  [[nodiscard]] std::optional<double> firstPicture() const { return firstPicture_; }
  /// From the last change to the finished picture, or nothing until that has come.
  [[nodiscard]] std::optional<double> finished() const { return finished_; }

private:
  std::optional<double> unanswered_; ///< The oldest change that no picture has shown yet.
  std::optional<double> unfinished_; ///< The newest.
  std::optional<double> firstPicture_, finished_;
};

} // namespace curlscape::viewer
