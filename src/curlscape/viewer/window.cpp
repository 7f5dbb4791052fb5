#include "curlscape/viewer/window.h"

#include <GLFW/glfw3.h>
#include <glm/common.hpp>

#include "curlscape/render/gl.h"

namespace curlscape::viewer {
namespace {

bool isOnWayland() {
#ifdef GLFW_PLATFORM_WAYLAND
  return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
  return std::string_view(glfwGetVersionString()).find("Wayland") != std::string_view::npos;
#endif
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

Window::Window()
    : library_("'curlscape render welcome -o picture.png' needs none."),
      window_(createHiddenWindow("curlscape")), spare_(createHiddenWindow("offscreen")) {
  glfwMakeContextCurrent(handle());
  gl::load(glfwGetProcAddress);
  // Wayland never tears, and would hold a synchronised swap for as long as the window is hidden.
  glfwSwapInterval(isOnWayland() ? 0 : 1);
}

void Window::show(float uiScale) const {
  glm::ivec2 size = glm::vec2(1440, 900) * uiScale;
  if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
    glm::ivec2 corner(0);
    glm::ivec2 room(0);
    glfwGetMonitorWorkarea(monitor, &corner.x, &corner.y, &room.x, &room.y);
    if (room.x > 0 && room.y > 0) {
      glm::vec2 margin(0, 32 * desktopScale()); // For the title bar.
      if (isOnWayland()) {
        // It gives the whole screen, in pixels, with no word of its panels. Windows are in points.
        float pixelsPerPoint = 1;
        glfwGetMonitorContentScale(monitor, &pixelsPerPoint, nullptr);
        room = glm::vec2(room) / std::max(pixelsPerPoint, 1.0F);
        margin = {32, 96};
      }
      size = glm::max(glm::min(size, room - glm::ivec2(margin)), 1);
      corner += (room - size) / 2;
      glfwSetWindowPos(handle(), corner.x, corner.y);
    }
  }
  glfwSetWindowSize(handle(), size.x, size.y);
  glfwShowWindow(handle());
}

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
