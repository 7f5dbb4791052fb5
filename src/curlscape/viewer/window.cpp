#include "curlscape/viewer/window.h"

#include <GLFW/glfw3.h>
#include <glm/common.hpp>

#include "curlscape/render/gl/gl.h"

namespace curlscape::viewer {
namespace {

bool isOnWayland() {
#ifdef GLFW_PLATFORM_WAYLAND
  return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
  return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
}

/// It is made at its full size, because Wayland places a window by its first picture.
WindowHandle createFittingWindow(std::optional<double> uiScale) {
  const glm::vec2 usualSize(1440, 900);
#ifdef __APPLE__
  constexpr bool isInPoints = true;
#else
  const bool isInPoints = isOnWayland();
#endif
  glm::ivec2 corner(0);
  glm::ivec2 room(0);
  float screenScale = 1;
  if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
    glfwGetMonitorWorkarea(monitor, &corner.x, &corner.y, &room.x, &room.y);
    glfwGetMonitorContentScale(monitor, &screenScale, nullptr);
    screenScale = std::max(screenScale, 1.0F);
  }
  const float scale = isInPoints ? 1 : screenScale;
  glm::ivec2 size = usualSize * static_cast<float>(uiScale.value_or(scale));
  glm::ivec2 margin(0, 32 * scale); // For the title bar.
  if (isOnWayland()) { // It gives the whole screen, in pixels, with no word of its panels.
    room = glm::vec2(room) / screenScale;
    margin = {32, 96};
  }
  const bool knowsRoom = room.x > 0 && room.y > 0;
  size = knowsRoom ? glm::max(glm::min(size, room - margin), 1) : size;
  WindowHandle window = createHiddenWindow("curlscape", size.x, size.y);
  if (knowsRoom && !isOnWayland()) {
    corner += (room - size + glm::ivec2(0, margin.y)) / 2;
    glfwSetWindowPos(window.get(), corner.x, corner.y);
  }
  return window;
}

} // namespace

void SpareContext::lock() {
  mutex_.lock();
  glfwMakeContextCurrent(hidden_.get());
}

void SpareContext::unlock() {
  glfwMakeContextCurrent(nullptr);
  mutex_.unlock();
}

Window::Window(std::optional<double> uiScale)
    : library_("'curlscape render summits -o picture.png' needs none."),
      window_(createFittingWindow(uiScale)) {
  glfwMakeContextCurrent(handle());
  gl::load(glfwGetProcAddress);
  // Wayland never tears, and would hold a synchronised swap for as long as the window is hidden.
  glfwSwapInterval(isOnWayland() ? 0 : 1);
}

void Window::show() const { glfwShowWindow(handle()); }

glm::ivec2 Window::framebufferSize() const {
  glm::ivec2 size(0);
  if (glfwGetWindowAttrib(handle(), GLFW_ICONIFIED) == GLFW_FALSE &&
      glfwGetWindowAttrib(handle(), GLFW_VISIBLE) == GLFW_TRUE) {
    glfwGetFramebufferSize(handle(), &size.x, &size.y);
  }
  return size;
}

float Window::pixelRatio() const {
  int units = 0;
  int pixels = 0;
  glfwGetWindowSize(handle(), &units, nullptr);
  glfwGetFramebufferSize(handle(), &pixels, nullptr);
  return units > 0 && pixels > 0 ? static_cast<float>(pixels) / static_cast<float>(units) : 1;
}

float Window::desktopScale() const {
  if (isOnWayland()) {
    return 1;
  }
  float scale = 1;
  glfwGetWindowContentScale(handle(), &scale, nullptr);
  return glm::clamp(scale / pixelRatio(), 1.0F, 4.0F);
}

} // namespace curlscape::viewer
