#include "curlscape/viewer/window.h"

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <glm/common.hpp>

#include "curlscape/render/gl.h"

namespace curlscape::viewer {
namespace {

const char* lastError() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

WindowHandle createWindow(const char* title) {
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, title);
  glfwWindowHintString(GLFW_X11_INSTANCE_NAME, title);
  WindowHandle window(glfwCreateWindow(64, 64, title, nullptr, nullptr));
  if (!window) {
    throw std::runtime_error(fmt::format(
        "this display has no OpenGL 3.3 ({}). Update the graphics driver, or install Mesa's "
        "software renderer.",
        lastError()));
  }
  return window;
}

} // namespace

void CloseWindow::operator()(GLFWwindow* window) const { glfwDestroyWindow(window); }

void SpareContext::lock() {
  mutex_.lock();
  glfwMakeContextCurrent(hidden_.get());
}

void SpareContext::unlock() {
  glfwMakeContextCurrent(nullptr);
  mutex_.unlock();
}

Window::Library::Library() {
  if (glfwInit() == GLFW_FALSE) {
    throw std::runtime_error(fmt::format(
        "there is no display to open a window on ({}). 'curlscape render welcome -o picture.png' "
        "needs none.",
        lastError()));
  }
}

Window::Library::~Library() { glfwTerminate(); }

Window::Window() : window_(createWindow("curlscape")), spare_(createWindow("offscreen")) {
  glfwMakeContextCurrent(handle());
  gl::load(glfwGetProcAddress);
  glfwSwapInterval(1);
}

void Window::show(float uiScale) const {
  glm::ivec2 size = glm::vec2(1440, 900) * uiScale;
  if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
    glm::ivec2 corner(0);
    glm::ivec2 room(0);
    glfwGetMonitorWorkarea(monitor, &corner.x, &corner.y, &room.x, &room.y);
    if (room.x > 0 && room.y > 0) {
      constexpr int titleBar = 32;
      size = glm::max(glm::min(size, room - glm::ivec2(0, titleBar)), 1);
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
  float scale = 1;
  glfwGetWindowContentScale(handle(), &scale, nullptr);
  return glm::clamp(scale / pixelRatio(), 1.0F, 4.0F);
}

} // namespace curlscape::viewer
