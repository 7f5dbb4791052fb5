#pragma once

#include <memory>

struct GLFWwindow;

namespace curlscape {

/// GLFW is ready while it lives.
struct GlfwLibrary {
  /// Throws std::runtime_error, ending in `advice`, if there is no display.
  explicit GlfwLibrary(const char* advice);
  ~GlfwLibrary();
  GlfwLibrary(const GlfwLibrary&) = delete;
  GlfwLibrary& operator=(const GlfwLibrary&) = delete;
};

struct CloseWindow {
  void operator()(GLFWwindow* window) const;
};
using WindowHandle = std::unique_ptr<GLFWwindow, CloseWindow>;

/// With an OpenGL 3.3 core context. Throws std::runtime_error if the driver has none.
WindowHandle createHiddenWindow(const char* title, int width = 64, int height = 64);

} // namespace curlscape
