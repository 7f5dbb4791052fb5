#pragma once

#include <optional>
#include <vector>

#include "curlscape/io/picture.h"
#include "curlscape/noise/progress.h"
#include "curlscape/render/gl.h"
#include "curlscape/stage/worker.h"
#include "curlscape/viewer/window.h"

namespace curlscape::viewer {

/// Small pictures of the presets, rendered in the background while they are on show.
class Thumbnails {
public:
  Thumbnails(SpareContext& context, std::function<void()> onChange);
  ~Thumbnails() { progress_.cancel(); }
  Thumbnails(const Thumbnails&) = delete;
  Thumbnails& operator=(const Thumbnails&) = delete;

  /// The texture for a place in allPresets(), or 0 until it is ready.
  GLuint textureOf(std::size_t preset, glm::ivec2 size);

  /// Call it before each frame, so that no time goes on pictures that have left the screen.
  void forgetWishes();

  [[nodiscard]] bool busy() const { return worker_.busy(); }
  std::string takeError() { return worker_.takeError(); }

private:
  struct Slot {
    glm::ivec2 size{0};
    bool started = false;
    Picture picture;
    std::optional<gl::Texture> texture;
  };

  void renderNext();

  SpareContext& context_;
  std::mutex mutex_;
  std::vector<Slot> slots_;
  std::vector<std::size_t> waiting_;
  Progress progress_;
  Worker worker_;
};

} // namespace curlscape::viewer
