#pragma once

namespace curlscape {

/// An OpenGL 3.3 core context that needs no display, current on this thread while it lives.
class HeadlessContext {
public:
  /// Throws std::runtime_error if no driver gives one.
  HeadlessContext();
  ~HeadlessContext();
  HeadlessContext(const HeadlessContext&) = delete;
  HeadlessContext& operator=(const HeadlessContext&) = delete;

private:
  bool tryDisplay(void* display);

  void* display_ = nullptr;
  void* context_ = nullptr;
};

} // namespace curlscape
