#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include <glm/vec2.hpp>

#include "curlscape/render/gl/gl_window.h"

namespace curlscape::viewer {

/// Another OpenGL context, for one background thread at a time. Locking it makes it current. Only
/// the main thread may make or destroy one.
class SpareContext {
public:
  void lock();
  void unlock();

private:
  WindowHandle hidden_ = createHiddenWindow("offscreen");
  std::mutex mutex_;
};

/// The window, with its OpenGL context current.
class Window {
public:
  /// Hidden, at a size that suits the screen. Throws std::runtime_error if there is no display or
  /// no OpenGL 3.3.
  explicit Window(std::optional<double> uiScale);

  void show() const;

  [[nodiscard]] GLFWwindow* handle() const { return window_.get(); }

  /// 0×0 while it is minimised.
  [[nodiscard]] glm::ivec2 framebufferSize() const;

  /// Framebuffer pixels for each unit of the cursor's position.
  [[nodiscard]] float pixelRatio() const;

  /// The scale that the desktop asks for, beyond pixelRatio().
  [[nodiscard]] float desktopScale() const;

private:
  GlfwLibrary library_;
  WindowHandle window_;
};

} // namespace curlscape::viewer
