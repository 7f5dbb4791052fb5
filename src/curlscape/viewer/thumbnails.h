#pragma once

#include <map>
#include <optional>
#include <vector>

#include "curlscape/io/picture.h"
#include "curlscape/noise/progress.h"
#include "curlscape/pipeline/worker.h"
#include "curlscape/render/gl/gl.h"
#include "curlscape/scene/presets.h"
#include "curlscape/viewer/window.h"

namespace curlscape::viewer {

/// From assets/thumbnails, which `scripts/pictures` renders and the build compiles in.
Picture presetThumbnail(std::string_view name);

/// Small pictures of scenes. A preset's is there at once. Any other is rendered in the background
/// while it is on show.
class Thumbnails {
public:
  explicit Thumbnails(std::function<void()> onChange);
  ~Thumbnails() { progress_.cancel(); }
  Thumbnails(const Thumbnails&) = delete;
  Thumbnails& operator=(const Thumbnails&) = delete;

  GLuint textureOf(const Preset& preset);
  /// The texture, or 0 until it is ready. A name must always stand for the same scene.
  GLuint textureOf(const std::string& name, const Scene& scene, glm::ivec2 size);

  /// Call it before each frame, so that no time goes on pictures that have left the screen.
  void clearQueue();

  [[nodiscard]] bool busy() const { return worker_.busy(); }
  std::string takeError() { return worker_.takeError(); }

private:
  struct Slot {
    glm::ivec2 size{0};
    Scene scene;
    bool started = false;
    Picture picture;
    std::optional<gl::Texture> texture;
  };

  void renderNext();

  SpareContext context_;
  std::map<std::string_view, gl::Texture> presets_;
  std::mutex mutex_;
  std::map<std::string, Slot> slots_;
  std::vector<Slot*> waiting_;
  Progress progress_;
  Worker worker_;
};

} // namespace curlscape::viewer
