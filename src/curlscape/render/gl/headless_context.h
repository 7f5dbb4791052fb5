#pragma once

#include <memory>

#include "curlscape/io/error.h"

namespace curlscape {

/// An OpenGL 3.3 core context that shows nothing, current on this thread while it lives. Through
/// EGL it needs no display. Where there is no EGL, it belongs to a hidden window.
class HeadlessContext {
public:
  /// Throws std::runtime_error if no driver gives one.
  HeadlessContext();
  ~HeadlessContext();
  HeadlessContext(const HeadlessContext&) = delete;
  HeadlessContext& operator=(const HeadlessContext&) = delete;

private:
  struct Owner;
  std::unique_ptr<Owner> owner_;
};

/// A warning if the current context draws on the CPU although the machine has a GPU.
Warnings warnIfGpuUnused(bool hasGpu);

} // namespace curlscape
