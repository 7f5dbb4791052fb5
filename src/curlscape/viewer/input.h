#pragma once

#include <array>
#include <deque>
#include <utility>
#include <vector>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <set>

#include "curlscape/io/files.h"
#include "curlscape/viewer/model/notices.h"

struct GLFWwindow;

namespace curlscape::viewer {

struct KeyPress {
  int key; ///< A GLFW key. Letters are those of the user's keyboard layout.
  bool control;
  bool shift;
  bool isSteering = false; ///< It is in the place of W, A, S, D, Q or E, without Ctrl.
};

/// Queues the window's events and hands them to ImGui a few at a time. ImGui 1.86 looks only at the
/// state at each frame, so on a slow machine it would miss quick clicks and keys.
class Input {
public:
  explicit Input(GLFWwindow* window);
  ~Input();
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  /// Call it between the back end's NewFrame and ImGui's.
  void feedFrame();

  [[nodiscard]] bool isPending() const { return !events_.empty() || !dropped_.empty(); }
  /// Whether anything but moves of the pointer is pending.
  [[nodiscard]] bool hasMoreThanMoves() const;
  [[nodiscard]] double secondsQuiet() const;

  /// Of this frame.
  [[nodiscard]] const std::vector<KeyPress>& presses() const { return presses_; }
  /// Right, up and ahead, by the keys in the places of D, A, E, Q, W and S.
  [[nodiscard]] glm::dvec3 steering() const;

  std::vector<Path> takeDropped() { return std::exchange(dropped_, {}); }

private:
  struct Event {
    enum class Kind : std::uint8_t { Move, Button, Wheel, Key, Letter, Damage } kind;
    int code = 0;
    int action = 0;
    int modifiers = 0;
    glm::dvec2 amount{0};
    int scancode = 0;

    [[nodiscard]] bool needsOwnFrame() const;
  };

  static void queue(GLFWwindow* window, const Event& event);
  void feed(const Event& event);
  void feedKey(const Event& event);

  GLFWwindow* window_;
  std::deque<Event> events_;
  std::vector<KeyPress> presses_;
  std::vector<Path> dropped_;
  glm::vec2 cursor_;
  std::array<bool, 3> buttons_{};
  std::set<int> heldKeys_;
  std::set<int> tappedKeys_; ///< Pressed in this frame, and perhaps let go already.
  bool restsNextFrame_ = false;
  Clock::time_point lastEvent_ = Clock::now();
};

} // namespace curlscape::viewer
