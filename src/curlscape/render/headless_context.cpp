#include "curlscape/render/headless_context.h"

#include <array>
#include <cstdlib>
#include <stdexcept>

#include "curlscape/render/gl.h"

#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>

namespace curlscape {

HeadlessContext::HeadlessContext() {
  setenv("EGL_LOG_LEVEL", "fatal", 0); // Mesa warns about each driver that it passes over.
  bool found = tryDisplay(
      eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr));

  // Drivers other than Mesa's are reached as devices.
  const auto queryDevices =
      reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
  std::array<EGLDeviceEXT, 8> devices{};
  EGLint count = 0;
  if (!found && queryDevices != nullptr) {
    queryDevices(devices.size(), devices.data(), &count);
  }
  for (int i = 0; i < count && !found; ++i) {
    found = tryDisplay(eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[i], nullptr));
  }
  if (!found) {
    throw std::runtime_error("no EGL driver here gives OpenGL 3.3. On Debian, the packages "
                             "libegl-mesa0 and libgl1-mesa-dri give one that needs no GPU.");
  }
  gl::load(eglGetProcAddress);
}

HeadlessContext::~HeadlessContext() {
  eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
  eglDestroyContext(display_, context_);
}

bool HeadlessContext::tryDisplay(void* display) {
  if (display == EGL_NO_DISPLAY || eglInitialize(display, nullptr, nullptr) == EGL_FALSE ||
      eglBindAPI(EGL_OPENGL_API) == EGL_FALSE) {
    return false;
  }
  constexpr std::array<EGLint, 9> attributes = {EGL_CONTEXT_MAJOR_VERSION,
                                                3,
                                                EGL_CONTEXT_MINOR_VERSION,
                                                3,
                                                EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                                EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                                EGL_CONTEXT_OPENGL_FORWARD_COMPATIBLE,
                                                EGL_TRUE,
                                                EGL_NONE};
  display_ = display;
  context_ = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
  return context_ != EGL_NO_CONTEXT &&
         eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context_) == EGL_TRUE;
}

} // namespace curlscape
