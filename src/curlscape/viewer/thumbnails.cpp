#include "curlscape/viewer/thumbnails.h"

#include <utility>

#include "curlscape/render/renderer.h"

namespace curlscape::viewer {
namespace {

Scene lightened(Scene scene) {
  scene.surface.resolution = std::min(scene.surface.resolution, 200);
  scene.texture.resolution = std::min(scene.texture.resolution, 512);
  scene.flow.particles = std::min(scene.flow.particles, 30000);
  scene.surfaceFlow.particles = std::min(scene.surfaceFlow.particles, 10000);
  return scene;
}

} // namespace

Thumbnails::Thumbnails(SpareContext& context, std::function<void()> onChange)
    : context_(context), worker_([this] { renderNext(); }, std::move(onChange)) {}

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
    const Picture picture = std::exchange(slot.picture, {});
    gl::upload(slot.texture.emplace(), GL_RGBA8, slot.size, {.data = picture.pixels.data()});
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
  const SharedTerrain terrain = TerrainBuilder().build(scene, progress_);
  const Drawables drawables = buildDrawables(scene, terrain, {}, progress_);
  Simulation simulation(scene, terrain);
  simulation.runTo(developedSeconds(scene), progress_);
  FlowStrokes flow;
  drawFlow(simulation, maxStrokes, flow);
  const std::lock_guard current(context_);
  Picture picture = Renderer().capture({scene, drawables, flow}, {.size = slot.size}, progress_);

  lock.lock();
  slot.picture = std::move(picture);
}

} // namespace curlscape::viewer
