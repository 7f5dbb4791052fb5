#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "support/process.h"

namespace curlscape::waits {

struct Box {
  int left = 0, top = 0, width = 0, height = 0;
};

/// An Xvfb screen whose pixels are read from memory, and whose pointer moves with no helper
/// process. Neither takes a noticeable share of the processor from the program that is timed.
class Screen {
public:
  Screen();
  ~Screen();
  Screen(const Screen&) = delete;
  Screen& operator=(const Screen&) = delete;

  /// The value for DISPLAY.
  [[nodiscard]] const std::string& name() const { return name_; }
  /// Where the largest window is.
  [[nodiscard]] Box window() const;

  void movePointer(int x, int y);
  void setButton(unsigned button, bool isDown);

  /// The bytes of a sparse grid of the box's pixels.
  [[nodiscard]] std::vector<std::uint8_t> glance(const Box& box) const;

private:
  struct Connection;

  test::TempFolder folder_;
  test::Process server_;
  std::string name_;
  std::unique_ptr<Connection> connection_;
};

} // namespace curlscape::waits
