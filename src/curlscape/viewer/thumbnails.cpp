#include "curlscape/viewer/thumbnails.h"

#include <cstring>
#include <utility>

#include <stb_image.h>

#include "curlscape/elevation/elevation.h"
#include "curlscape/io/embedded.h"
#include "curlscape/render/capture.h"

namespace curlscape {

std::span<const EmbeddedFile> thumbnailFiles();

namespace viewer {
namespace {

Scene lightened(Scene scene) {
  scene.surface.resolution = std::min(scene.surface.resolution, 200);
  scene.texture.resolution = std::min(scene.texture.resolution, 512);
  scene.flow.particles = std::min(scene.flow.particles, 30000);
  scene.surfaceFlow.particles = std::min(scene.surfaceFlow.particles, 10000);
  return scene;
}

void upload(const gl::Texture& texture, const Picture& picture) {
  gl::upload(texture, GL_RGBA8, {picture.width, picture.height}, {.data = picture.pixels.data()});
}

} // namespace

Picture presetThumbnail(std::string_view name) {
  const std::string_view bytes = contentsOf(thumbnailFiles(), std::string(name) + ".jpg");
  glm::ivec2 size(0);
  const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
      stbi_load_from_memory(reinterpret_cast<const stbi_uc*>(bytes.data()),
                            static_cast<int>(bytes.size()), &size.x, &size.y, nullptr, 4),
      stbi_image_free);
  if (!pixels) {
    throw std::runtime_error("the thumbnail of " + std::string(name) + " cannot be read.");
  }
  Picture picture(size.x, size.y);
  std::memcpy(picture.pixels.data(), pixels.get(),
              picture.pixels.size() * sizeof(picture.pixels[0]));
  return picture;
}

Thumbnails::Thumbnails(std::function<void()> onChange)
    : worker_([this] { renderNext(); }, std::move(onChange)) {}

GLuint Thumbnails::textureOf(const Preset& preset) {
  const auto [entry, isNew] = presets_.try_emplace(preset.name);
  if (isNew) {
    upload(entry->second, presetThumbnail(preset.name));
  }
  return entry->second;
}

GLuint Thumbnails::textureOf(const std::string& name, const Scene& scene, glm::ivec2 size) {
  const std::lock_guard lock(mutex_);
  Slot& slot = slots_[name];
  if (!slot.started) {
    slot.size = size;
    slot.scene = lightened(scene);
    waiting_.push_back(&slot);
    worker_.poke();
  }
  if (!slot.picture.pixels.empty()) {
    upload(slot.texture.emplace(), std::exchange(slot.picture, {}));
  }
  return slot.texture ? static_cast<GLuint>(*slot.texture) : 0;
}

void Thumbnails::clearQueue() {
  const std::lock_guard lock(mutex_);
  waiting_.clear();
}

void Thumbnails::renderNext() {
  std::unique_lock lock(mutex_);
  if (waiting_.empty()) {
    return;
  }
  Slot& slot = *waiting_.front();
  slot.started = true;
  waiting_.erase(waiting_.begin());
  worker_.poke();
  lock.unlock();

  const Scene& scene = slot.scene;
  const SharedTerrain terrain = TerrainBuilder(loadLayerHeights).buildDraft(scene, progress_);
  const Drawables drawables = buildDrawables(scene, terrain, {}, progress_);
  Simulation simulation(scene, terrain);
  simulation.runTo(developedSeconds(scene), progress_);
  FlowStrokes flow;
  drawFlow(simulation, maxStrokes, flow);
  const std::lock_guard current(context_);
  Picture picture =
      PictureCapture().capture({scene, drawables, flow}, {.size = slot.size}, progress_);

  lock.lock();
  slot.picture = std::move(picture);
}

} // namespace viewer
} // namespace curlscape
