#include "window/desktop.h"

#include <algorithm>
#include <cmath>
#include <csignal>
#include <sstream>
#include <thread>

#include "curlscape/scene/scene_file.h"
#include "support/waiting.h"
#include "window/drop.h"

namespace curlscape::test {
namespace {

void require(bool holds, const std::string& what) {
  if (!holds) {
    throw std::runtime_error("waited in vain for " + what);
  }
}

} // namespace

Desktop::Desktop()
    : server_({"Xvfb", "-displayfd", "1", "-screen", "0", "1366x768x24", "-nolisten", "tcp",
               "-noreset"}) {
  require(eventually([&] { return server_.outputSoFar().ends_with('\n'); }), "Xvfb");
  display_ = "DISPLAY=:" + std::to_string(std::stoi(server_.outputSoFar()));
}

Desktop::~Desktop() {
  if (viewer && viewer->id() != 0) {
    askToStop();
  }
  server_.stop(SIGTERM);
}

void Desktop::askToStop() {
  // Under Wine, only SIGINT becomes a request that a Windows program can answer.
  const Outcome outcome =
      viewer->stop(std::getenv("WINDOWS_PROGRAM") != nullptr ? SIGINT : SIGTERM);
  EXPECT_EQ(outcome.code, 0) << outcome.err;
}

Words Desktop::command(const Words& words, const Words& settings) const {
  return Words{"env",
               "-C",
               folder.path(),
               "-u",
               "WAYLAND_DISPLAY",
               "-u",
               "XDG_RUNTIME_DIR",
               display_,
               "XDG_STATE_HOME=" + folder / "state",
               "CURLSCAPE_LAYOUT_FILE=" + folder / "layout"} +
         settings + Words{programUnderTest(CURLSCAPE_PROGRAM), "--screenshot-dir", shots.path()} +
         words;
}

void Desktop::start(const Words& words, const Words& settings) {
  std::filesystem::remove(folder / "layout");
  viewer = std::make_unique<Process>(command(words, settings));
  settle(-1, true);
  window = std::to_string(std::stol(outputOf(xdotool({"search", "--name", " - curlscape"}))));
  act({"mousemove", "--window", "WINDOW", "3", "300"});
}

void Desktop::quit() {
  outputOf(xdotool({"key", "ctrl+q"}));
  EXPECT_EQ(viewer->wait().code, 0);
}

std::string Desktop::grab(const std::string& control) {
  const auto [left, top, width, height] = await(control);
  const std::string area = std::to_string(width) + "x" + std::to_string(height) + "+" +
                           std::to_string(left) + "+" + std::to_string(top);
  outputOf(onDisplay({"import", "-window", window, "-crop", area, "+repage", folder / "grab.png"}));
  return folder / "grab.png";
}

std::string Desktop::reported(const std::string& name) const {
  const std::string lines = "\n" + contentsOf(folder / "layout");
  const std::size_t at = lines.rfind("\n" + name + "\t"); // A dialog's controls come last.
  return at == std::string::npos ? "" : lines.substr(at + name.size() + 2);
}

long Desktop::state(const std::string& name) const {
  const std::string text = reported(name);
  return text.empty() ? -1 : std::stol(text);
}

void Desktop::settle(long marksBefore, bool waitsForWork) const {
  require(eventually([&] {
            return state("marks") > marksBefore &&
                   state(waitsForWork ? "settled" : "responded") == 1;
          }),
          "the viewer");
}

void Desktop::act(Words words, bool waitsForWork) {
  std::ranges::replace(words, std::string("WINDOW"), window);
  outputOf(xdotool(words));
  // Events arrive in order, so once the viewer has seen this key it has seen all before it.
  const long marks = state("marks");
  outputOf(xdotool({"key", "Pause"}));
  settle(marks, waitsForWork);
}

std::optional<Desktop::Box> Desktop::find(const std::string& control) const {
  Box box;
  if (std::istringstream(reported(control)) >> box.left >> box.top >> box.width >> box.height) {
    return box;
  }
  return std::nullopt;
}

Desktop::Box Desktop::await(const std::string& control) const {
  std::optional<Box> box;
  require(eventually([&] { return (box = find(control)).has_value(); }), control);
  return box.value_or(Box());
}

Words Desktop::onto(const std::string& control, double across) {
  const Box box = await(control);
  return {"mousemove", "--window", "WINDOW",
          std::to_string(box.left + std::lround(across * box.width)),
          std::to_string(box.top + box.height / 2)};
}

void Desktop::click(const std::string& control, double across, const std::string& button) {
  act(onto(control, across) + Words{"click", button});
}

void Desktop::drag(const std::string& control, double from, double to) {
  const Words end = onto(control, to);
  const Words midway = onto(control, (from + to) / 2);
  act(onto(control, from) + Words{"mousedown", "1"});
  act(midway);
  act(end + Words{"mouseup", "1"});
}

void Desktop::type(const std::string& text) {
  act({"type", text});
  press("Return");
}

void Desktop::drop(const std::string& encodedPath) {
  dropUri(display_.substr(display_.find(':')), std::stoul(window), "file://" + encodedPath);
}

bool Desktop::fallsIdle() const {
  return eventually([&] {
    const long frames = state("frames");
    std::this_thread::sleep_for(std::chrono::seconds(1));
    return state("frames") == frames;
  });
}

std::string Desktop::screenshot() {
  const Words before = shots.names();
  press("F12");
  for (const std::string& name : shots.names()) {
    if (std::ranges::count(before, name) == 0) {
      return shots / name;
    }
  }
  throw std::runtime_error("F12 saved nothing");
}

Scene Desktop::scene() { return loadScene(screenshot()); }

} // namespace curlscape::test
