#pragma once

#include <memory>
#include <optional>

#include <gtest/gtest.h>

#include "curlscape/scene/scene.h"
#include "support/image.h"
#include "support/process.h"

namespace curlscape::test {

/// The real viewer on a 1366×768 Xvfb screen of its own, driven by xdotool.
class Desktop : public testing::Test {
protected:
  struct Box {
    int left = 0, top = 0, width = 0, height = 0;
  };

  Desktop();
  ~Desktop() override;

  [[nodiscard]] Words command(const Words& words, const Words& settings = {}) const;
  [[nodiscard]] Words onDisplay(const Words& words) const { return Words{"env", display_} + words; }
  [[nodiscard]] Words xdotool(const Words& words) const {
    return onDisplay(Words{"xdotool"} + words);
  }
  void start(const Words& words, const Words& settings = {});
  /// Presses Ctrl+Q, and expects a clean end.
  void quit();
  /// Sends the signal that asks it to end, and expects a clean end.
  void askToStop();
  /// What the screen shows in a control, as a file.
  std::string grab(const std::string& control);

  /// Runs xdotool, and waits until the viewer has answered. WINDOW stands for its window.
  void act(Words words, bool waitsForWork = true);
  void press(const std::string& keys) { act({"key", keys}); }
  void click(const std::string& control, double across = 0.5, const std::string& button = "1");
  void drag(const std::string& control, double from, double to);
  void type(const std::string& text);
  void drop(const std::string& encodedPath);
  /// Whether the viewer comes to draw no frames.
  [[nodiscard]] bool fallsIdle() const;

  /// The words that move the pointer onto a control.
  Words onto(const std::string& control, double across = 0.5);

  /// Where a control is, if it is visible. See viewer/widgets/layout_report.h.
  [[nodiscard]] std::optional<Box> find(const std::string& control) const;
  /// The same, once it appears.
  [[nodiscard]] Box await(const std::string& control) const;
  [[nodiscard]] long state(const std::string& name) const;

  /// Presses F12 and returns the new file.
  std::string screenshot();

  /// The scene as the viewer has it now.
  Scene scene();

  /// Puts the pointer on the status bar, where it brings up no probe and no tooltip.
  const Words offTheView{"mousemove", "--window", "WINDOW", "900", "730"};

  TempFolder folder, shots{"Bilder ä "};
  /// A scene that is quick to draw.
  std::string plain =
      folder.write("plain.toml", "format = 1\nsurface.resolution = 24\n"
                                 "surface_flow.enabled = false\nflow.particles = 2000\n");
  std::unique_ptr<Process> viewer;
  std::string window;

private:
  [[nodiscard]] std::string reported(const std::string& name) const;
  void settle(long marksBefore, bool waitsForWork) const;

  Process server_;
  std::string display_;
};

} // namespace curlscape::test
