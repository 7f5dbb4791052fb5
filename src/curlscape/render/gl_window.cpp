#include "curlscape/render/gl_window.h"

#include <stdexcept>

#include <GLFW/glfw3.h>
#include <fmt/format.h>

namespace curlscape {
namespace {

const char* lastError() {
  const char* description = nullptr;
  glfwGetError(&description);
  return description != nullptr ? description : "no reason given";
}

} // namespace

GlfwLibrary::GlfwLibrary(const char* advice) {
  glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
  if (glfwInit() == GLFW_FALSE) {
    throw std::runtime_error(
        fmt::format("there is no display to open a window on ({}). {}", lastError(), advice));
  }
}

GlfwLibrary::~GlfwLibrary() { glfwTerminate(); }

void CloseWindow::operator()(GLFWwindow* window) const { glfwDestroyWindow(window); }

WindowHandle createHiddenWindow(const char* title) {
  glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
  glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
  glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
  glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
  glfwWindowHint(GLFW_DEPTH_BITS, 0);
  glfwWindowHint(GLFW_STENCIL_BITS, 0);
  glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
  glfwWindowHintString(GLFW_X11_CLASS_NAME, title);
  glfwWindowHintString(GLFW_X11_INSTANCE_NAME, title);
#ifdef GLFW_WAYLAND_APP_ID
  glfwWindowHintString(GLFW_WAYLAND_APP_ID, title);
#endif
  WindowHandle window(glfwCreateWindow(64, 64, title, nullptr, nullptr));
  if (!window) {
    throw std::runtime_error(fmt::format(
        "this display has no OpenGL 3.3 ({}). Update the graphics driver, or install Mesa's "
        "software renderer.",
        lastError()));
  }
  return window;
}

} // namespace curlscape
