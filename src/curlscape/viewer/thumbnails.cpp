#include "curlscape/viewer/thumbnails.h"

#include <utility>

#include "curlscape/render/renderer.h"
#include "curlscape/scene/presets.h"

namespace curlscape::viewer {
namespace {

Scene lightened(Scene scene) {
  scene.surface.resolution = std::min(scene.surface.resolution, 200);
  scene.texture.resolution = std::min(scene.texture.resolution, 512);
  scene.flow.particles = std::min(scene.flow.particles, 30000);
  return scene;
}

} // namespace

Thumbnails::Thumbnails(SpareContext& context, std::function<void()> onChange)
    : context_(context), slots_(allPresets().size()),
      worker_([this] { renderNext(); }, std::move(onChange)) {}

GLuint Thumbnails::textureOf(std::size_t preset, glm::ivec2 size) {
  const std::lock_guard lock(mutex_);
  Slot& slot = slots_[preset];
  if (!slot.started) {
    slot.size = size;
    waiting_.push_back(preset);
    worker_.poke();
  }
  if (!slot.picture.pixels.empty()) {
    const Picture picture = std::exchange(slot.picture, {});
    gl::upload(slot.texture.emplace(), GL_RGBA8, slot.size, {.data = picture.pixels.data()});
  }
  return slot.texture ? static_cast<GLuint>(*slot.texture) : 0;
}

void Thumbnails::forgetWishes() {
  const std::lock_guard lock(mutex_);
  waiting_.clear();
}

void Thumbnails::renderNext() {
  std::unique_lock lock(mutex_);
  if (waiting_.empty()) {
    return;
  }
  const std::size_t preset = waiting_.front();
  const glm::ivec2 size = slots_[preset].size;
  slots_[preset].started = true;
  waiting_.erase(waiting_.begin());
  worker_.poke();
  lock.unlock();

  const Scene scene = lightened(allPresets()[preset].scene());
  const Scenery scenery = buildScenery(scene, {}, progress_);
  Simulation simulation(scene);
  simulation.runTo(developedSeconds(scene), progress_);
  FlowLayer flow;
  drawFlow(simulation, maxStrokes, flow);
  const std::lock_guard current(context_);
  Picture picture = Renderer().capture({scene, scenery, flow}, {.size = size}, progress_);

  lock.lock();
  slots_[preset].picture = std::move(picture);
}

} // namespace curlscape::viewer
