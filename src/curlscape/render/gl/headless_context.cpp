#include "curlscape/render/gl/headless_context.h"

#include <array>
#include <cstdlib>
#include <stdexcept>
#include <vector>

#include "curlscape/render/gl/gl.h"

#ifdef CURLSCAPE_HAS_EGL
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#else
#include <GLFW/glfw3.h>

#include "curlscape/render/gl/gl_window.h"
#endif

namespace curlscape {

#ifdef CURLSCAPE_HAS_EGL

struct HeadlessContext::Owner {
  Owner() {
    setenv("EGL_LOG_LEVEL", "fatal", 0); // Mesa warns about each driver that it passes over.
    EGLDisplay software = EGL_NO_DISPLAY;
    for (EGLDisplay each : allDisplays()) {
      if (!open(each)) {
        continue;
      }
      if (!gl::isSoftware() || std::getenv("LIBGL_ALWAYS_SOFTWARE") != nullptr) {
        return;
      }
      software = software == EGL_NO_DISPLAY ? each : software;
      close();
    }
    if (!open(software)) {
      throw std::runtime_error("no EGL driver here gives OpenGL 3.3. On Debian, the packages "
                               "libegl-mesa0 and libgl1-mesa-dri give one that needs no GPU.");
    }
  }
  ~Owner() { close(); }
  Owner(const Owner&) = delete;
  Owner& operator=(const Owner&) = delete;

  /// Mesa's own choice, then each device, which is how other drivers are reached.
  static std::vector<EGLDisplay> allDisplays() {
    // The extension's form of each call also works in EGL 1.4.
    const auto displayOn = reinterpret_cast<PFNEGLGETPLATFORMDISPLAYEXTPROC>(
        eglGetProcAddress("eglGetPlatformDisplayEXT"));
    if (displayOn == nullptr) {
      return {eglGetDisplay(EGL_DEFAULT_DISPLAY)};
    }
    std::vector displays = {displayOn(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr)};
    const auto queryDevices =
        reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
    const auto describe = reinterpret_cast<PFNEGLQUERYDEVICESTRINGEXTPROC>(
        eglGetProcAddress("eglQueryDeviceStringEXT"));
    std::array<EGLDeviceEXT, 8> devices{};
    EGLint count = 0;
    if (queryDevices != nullptr && describe != nullptr) {
      queryDevices(devices.size(), devices.data(), &count);
    }
    for (EGLDeviceEXT device : std::span(devices).first(count)) {
      const char* features = describe(device, EGL_EXTENSIONS);
      if (features == nullptr ||
          std::string_view(features).find("EGL_MESA_device_software") == std::string_view::npos) {
        displays.push_back(displayOn(EGL_PLATFORM_DEVICE_EXT, device, nullptr));
      }
    }
    return displays;
  }

  bool open(EGLDisplay on) {
    if (on == EGL_NO_DISPLAY || eglInitialize(on, nullptr, nullptr) == EGL_FALSE ||
        eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) {
      return false;
    }
    constexpr std::array<EGLint, 9> attributes = {EGL_CONTEXT_MAJOR_VERSION,
                                                  3,
                                                  EGL_CONTEXT_MINOR_VERSION,
                                                  3,
                                                  EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                                  EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                                  EGL_CONTEXT_FLAGS_KHR,
                                                  EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE_BIT_KHR,
                                                  EGL_NONE};
    display = on;
    context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
    if (context == EGL_NO_CONTEXT ||
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context) == EGL_FALSE) {
      return false;
    }
    gl::load(eglGetProcAddress);
    return true;
  }

  void close() const {
    eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    eglDestroyContext(display, context);
  }

  EGLDisplay display = EGL_NO_DISPLAY;
  EGLContext context = EGL_NO_CONTEXT;
};

#else

struct HeadlessContext::Owner {
  Owner() {
    glfwMakeContextCurrent(window.get());
    gl::load(glfwGetProcAddress);
  }

  GlfwLibrary library{"On this system, render needs one."};
  WindowHandle window = createHiddenWindow("offscreen");
};

#endif

HeadlessContext::HeadlessContext() : owner_(std::make_unique<Owner>()) {}
HeadlessContext::~HeadlessContext() = default;

Warnings warnIfGpuUnused(bool hasGpu) {
  if (!hasGpu || !gl::isSoftware()) {
    return {};
  }
  return {
      "this machine has a GPU, but OpenGL fell back to a software renderer, which is slower. "
      "Check the graphics driver, and on Linux that you may use /dev/dri (the group 'render')."};
}

} // namespace curlscape
