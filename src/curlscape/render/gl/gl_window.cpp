#include "curlscape/render/gl/gl_window.h"

#include <cstdlib>
#include <stdexcept>

#include <GLFW/glfw3.h>
#include <fmt/format.h>

#include "curlscape/io/os.h"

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
#ifdef GLFW_PLATFORM_WAYLAND
  // Trying Wayland with nothing set would make its library print an error of its own.
  if (glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE &&
      std::getenv("XDG_RUNTIME_DIR") == nullptr && std::getenv("WAYLAND_DISPLAY") == nullptr) {
    glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
  }
#endif
  if (glfwInit() == GLFW_FALSE) {
    throw std::runtime_error(
        fmt::format("there is no display to open a window on ({}). {}", lastError(), advice));
  }
  os::keepGamepadLibrary();
}

GlfwLibrary::~GlfwLibrary() { glfwTerminate(); }

void CloseWindow::operator()(GLFWwindow* window) const { glfwDestroyWindow(window); }

WindowHandle createHiddenWindow(const char* title, int width, int height) {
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
  WindowHandle window(glfwCreateWindow(width, height, title, nullptr, nullptr));
  if (!window) {
    throw std::runtime_error(fmt::format(
        "this display has no OpenGL 3.3 ({}). Update the graphics driver, or install Mesa's "
        "software renderer.",
        lastError()));
  }
  return window;
}

} // namespace curlscape
