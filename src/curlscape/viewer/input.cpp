#include "curlscape/viewer/input.h"

#include <algorithm>

#include <GLFW/glfw3.h>
#include <imgui.h>

#include "curlscape/viewer/imgui_backends.h"

namespace curlscape::viewer {
namespace {

constexpr float nowhere = -FLT_MAX;
constexpr int commandModifiers = GLFW_MOD_CONTROL | GLFW_MOD_SUPER;
/// Right and left, up and down, ahead and back.
constexpr std::array steeringKeys = {GLFW_KEY_D, GLFW_KEY_A, GLFW_KEY_E,
                                     GLFW_KEY_Q, GLFW_KEY_W, GLFW_KEY_S};

Input& inputOf(GLFWwindow* window) {
  return *static_cast<Input*>(glfwGetWindowUserPointer(window));
}

/// GLFW names keys by their place on a US keyboard, which would swap Ctrl+Y and Ctrl+Z in Germany.
int inUsersLayout(int key) {
  const char* name = key == GLFW_KEY_UNKNOWN ? nullptr : glfwGetKeyName(key, 0);
  return name != nullptr && *name >= 'a' && *name <= 'z' ? GLFW_KEY_A + (*name - 'a') : key;
}

} // namespace

Input::Input(GLFWwindow* window) : window_(window), cursor_(nowhere) {
  using Kind = Event::Kind;
  glfwSetWindowUserPointer(window, this);
  glfwSetCursorPosCallback(window, [](GLFWwindow* from, double x, double y) {
    queue(from, {.kind = Kind::Move, .amount = {x, y}});
  });
  glfwSetCursorEnterCallback(window, [](GLFWwindow* from, int entered) {
    glm::dvec2 cursor(nowhere);
    if (entered == GLFW_TRUE) {
      glfwGetCursorPos(from, &cursor.x, &cursor.y);
    }
    queue(from, {.kind = Kind::Move, .amount = cursor});
  });
  glfwSetMouseButtonCallback(window, [](GLFWwindow* from, int button, int action, int) {
    queue(from, {Kind::Button, button, action});
  });
  glfwSetScrollCallback(window, [](GLFWwindow* from, double x, double y) {
    queue(from, {.kind = Kind::Wheel, .amount = {x, y}});
  });
  glfwSetKeyCallback(window,
                     [](GLFWwindow* from, int key, int scancode, int action, int modifiers) {
                       queue(from, {Kind::Key,
                                    key == GLFW_KEY_KP_ENTER ? GLFW_KEY_ENTER : key,
                                    action,
                                    modifiers,
                                    {},
                                    scancode});
                     });
  glfwSetCharCallback(window, [](GLFWwindow* from, unsigned letter) {
    queue(from, {Kind::Letter, static_cast<int>(letter)});
  });
  glfwSetDropCallback(window, [](GLFWwindow* from, int count, const char** paths) {
    std::transform(paths, paths + count, std::back_inserter(inputOf(from).dropped_), pathFromUtf8);
    queue(from, {Kind::Damage});
  });
  glfwSetFramebufferSizeCallback(window,
                                 [](GLFWwindow* from, int, int) { queue(from, {Kind::Damage}); });
  glfwSetWindowRefreshCallback(window, [](GLFWwindow* from) { queue(from, {Kind::Damage}); });
  glfwSetWindowCloseCallback(window, [](GLFWwindow* from) { queue(from, {Kind::Damage}); });
}

Input::~Input() { glfwSetWindowUserPointer(window_, nullptr); }

void Input::queue(GLFWwindow* window, const Event& event) {
  if (glfwGetWindowUserPointer(window) != nullptr) {
    inputOf(window).events_.push_back(event);
  }
}

bool Input::Event::needsOwnFrame() const {
  const bool isCommand = (code >= GLFW_KEY_ESCAPE && code < GLFW_KEY_LEFT_SHIFT) ||
                         (modifiers & commandModifiers) != 0;
  return kind == Kind::Button || (kind == Kind::Key && action == GLFW_PRESS && isCommand);
}

void Input::feedFrame() {
  presses_.clear();
  tappedKeys_.clear();
  // A command key may move the focus, which takes ImGui one more frame.
  const bool rests = std::exchange(restsNextFrame_, false);
  for (bool isFirst = true; !rests && !events_.empty(); isFirst = false) {
    const Event event = events_.front();
    if (event.needsOwnFrame() && !isFirst) {
      break;
    }
    events_.pop_front();
    feed(event);
    if (event.needsOwnFrame()) {
      restsNextFrame_ = event.kind == Event::Kind::Key;
      break;
    }
  }
  ImGuiIO& io = ImGui::GetIO();
#if IMGUI_VERSION_NUM < 18700
  io.MousePos = {cursor_.x, cursor_.y};
  std::ranges::copy(buttons_, io.MouseDown);
#else
  io.ConfigInputTrickleEventQueue = false; // The queue here has done that.
  io.AddMousePosEvent(cursor_.x, cursor_.y);
  for (int button = 0; button < 3; ++button) {
    io.AddMouseButtonEvent(button, buttons_[button]);
  }
#endif
}

void Input::feedKey(const Event& event) {
  const int key = inUsersLayout(event.code);
#if IMGUI_VERSION_NUM < 18700
  ImGui_ImplGlfw_KeyCallback(window_, key, event.scancode, event.action, event.modifiers);
#else
  // This back end follows the layout by itself. It takes the modifiers as they are now, though, and
  // not as they were when the key went down.
  ImGui_ImplGlfw_KeyCallback(window_, event.code, event.scancode, event.action, event.modifiers);
  const std::tuple<ImGuiKey, int, int, int> modifiers[] = {
      {ImGuiMod_Ctrl, GLFW_MOD_CONTROL, GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL},
      {ImGuiMod_Shift, GLFW_MOD_SHIFT, GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT},
      {ImGuiMod_Alt, GLFW_MOD_ALT, GLFW_KEY_LEFT_ALT, GLFW_KEY_RIGHT_ALT},
      {ImGuiMod_Super, GLFW_MOD_SUPER, GLFW_KEY_LEFT_SUPER, GLFW_KEY_RIGHT_SUPER}};
  for (const auto& [modifier, bit, left, right] : modifiers) {
    const bool isOwnKey = key == left || key == right;
    ImGui::GetIO().AddKeyEvent(modifier, isOwnKey ? event.action != GLFW_RELEASE
                                                  : (event.modifiers & bit) != 0);
  }
#endif
  if (event.action == GLFW_RELEASE) {
    heldKeys_.erase(event.code);
  }
  if (event.action == GLFW_PRESS) {
    const bool hasControl = (event.modifiers & commandModifiers) != 0;
    const bool isSteering = !hasControl && std::ranges::count(steeringKeys, event.code) > 0;
    if (isSteering) {
      heldKeys_.insert(event.code);
      tappedKeys_.insert(event.code);
    }
    presses_.push_back({key, hasControl, (event.modifiers & GLFW_MOD_SHIFT) != 0, isSteering});
  }
}

void Input::feed(const Event& event) {
  lastEvent_ = Clock::now();
  switch (event.kind) {
  case Event::Kind::Move:
    // A drag goes on past the window's edge.
    if (event.amount.x != nowhere || buttons_ == std::array<bool, 3>{}) {
      cursor_ = event.amount;
    }
    break;
  case Event::Kind::Button:
    if (event.code < std::ssize(buttons_)) {
      buttons_[event.code] = event.action == GLFW_PRESS;
    }
    break;
  case Event::Kind::Wheel:
    ImGui_ImplGlfw_ScrollCallback(window_, event.amount.x, event.amount.y);
    break;
  case Event::Kind::Key:
    feedKey(event);
    break;
  case Event::Kind::Letter:
    ImGui_ImplGlfw_CharCallback(window_, event.code);
    break;
  case Event::Kind::Damage:
    break;
  }
}

glm::dvec3 Input::steering() const {
  glm::dvec3 way(0);
  for (int index = 0; index < std::ssize(steeringKeys); ++index) {
    if (const int key = steeringKeys[index]; heldKeys_.contains(key) || tappedKeys_.contains(key)) {
      way[index / 2] += index % 2 == 0 ? 1 : -1;
    }
  }
  return way;
}

bool Input::hasMoreThanMoves() const {
  return std::ranges::any_of(events_,
                             [](const Event& event) { return event.kind != Event::Kind::Move; });
}

double Input::secondsQuiet() const {
  return isPending() ? 0 : std::chrono::duration<double>(Clock::now() - lastEvent_).count();
}

} // namespace curlscape::viewer
