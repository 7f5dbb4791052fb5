#include "curlscape/pipeline/simulation.h"

#include <algorithm>
#include <utility>

#include "curlscape/flow/loop.h"
#include "curlscape/scene/setting.h"
#include "curlscape/scene/views.h"

namespace curlscape {

void Simulation::configure(const Scene& scene, const SharedTerrain& terrain) {
  const Stale stales = staleBetween(scene_, scene);
  const bool isShown = viewOf(scene).hasMesh;
  scene_ = scene;
  isSurfaceStale_ |= (stales & stale::surfaceFlow) != 0 || partsDiffer(terrain_, terrain);
  terrain_ = isShown ? terrain : terrain_;
  if (!scene.surfaceFlow.enabled) {
    surface_.reset();
    surfaceSteps_ = 0;
  } else if (isShown && !surface_) {
    surface_.emplace(ground(), scene.surfaceFlow);
    trails_ = {};
    trails_.configure(scene, ground(), *surface_);
  } else if (isShown && surface_ && isSurfaceStale_) {
    surface_->configure(ground(), scene.surfaceFlow);
    trails_.configure(scene, ground(), *surface_);
  }
  isSurfaceStale_ &= !isShown;
  if (volume_ && (stales & stale::volumeFlow) != 0) {
    volume_->configure(scene.flow);
  } else if (!volume_ && viewOf(scene).hasVolume) {
    volume_.emplace(scene.flow);
  }
}

void Simulation::restart() {
  surface_.reset();
  volume_.reset();
  surfaceSteps_ = volumeSteps_ = 0;
  isSettled_ = false;
  if (terrain_ || !viewOf(scene_).hasMesh) { // Or else there has been no scene yet.
    configure(scene_, terrain_);
  }
}

void Simulation::step() {
  if (surface_ && viewOf(scene_).hasMesh) {
    surface_->step();
    trails_.follow(*surface_);
    ++surfaceSteps_;
  } else if (volume_ && viewOf(scene_).hasVolume) {
    volume_->step();
    ++volumeSteps_;
  }
}

void Simulation::runTo(double time, Progress& progress) {
  const bool settles = volume_ && viewOf(scene_).hasVolume && scene_.flow.loop > 0 &&
                       !std::exchange(isSettled_, true);
  if (settles) {
    const ProgressPart part(progress, 0, 0.5);
    volume_->settleIntoLoop(progress);
  }
  const ProgressPart rest(progress, settles ? 0.5 : 0, 1);
  const long steps = particles() == nullptr ? 0 : stepsIn(time) - stepsIn(seconds());
  for (long done = 0; done < steps; ++done) {
    progress.report(static_cast<double>(done) / static_cast<double>(steps));
    step();
  }
}

double Simulation::seconds() const {
  return static_cast<double>(viewOf(scene_).hasVolume ? volumeSteps_ : surfaceSteps_) * stepSeconds;
}

const SurfaceFlow* Simulation::surface() const {
  return surface_ && viewOf(scene_).hasMesh ? &*surface_ : nullptr;
}

const VolumeFlow* Simulation::volume() const {
  return volume_ && viewOf(scene_).hasVolume ? &*volume_ : nullptr;
}

const Particles* Simulation::particles() const {
  if (const SurfaceFlow* flow = surface()) {
    return &flow->particles();
  }
  return volume() != nullptr ? &volume()->particles() : nullptr;
}

double developedSeconds(const Scene& scene) {
  constexpr double longest = 12;
  if (viewOf(scene).hasPicture) {
    return 0;
  }
  if (viewOf(scene).hasVolume) {
    return std::min(scene.flow.lifetime / std::max(scene.flow.timeScale, 1e-3), longest);
  }
  return std::min(scene.surfaceFlow.lifetime / 2, longest);
}

double loopSeconds(const Scene& scene) {
  if (viewOf(scene).hasVolume) {
    return scene.flow.loop;
  }
  return morphsTexture(scene) ? scene.texture.loop : 0;
}

bool morphsTexture(const Scene& scene) {
  return viewOf(scene).hasPicture && scene.texture.morphSpeed != 0 && scene.noise.dimensions == 3;
}

Scene morphed(Scene scene, double seconds) {
  if (!morphsTexture(scene)) {
    return scene;
  }
  const double loop = scene.texture.loop;
  const double lap = scene.texture.morphSpeed * loop;
  const double laps = loop > 0 ? std::fmod(seconds, loop) / loop : 0;
  glm::dvec3 offset = morphOffset(loop > 0 ? laps * lap : scene.texture.morphSpeed * seconds, lap);
  if (loop > 0 && scene.noise.seamless) { // It repeats along z, so it needs no circle, which sways.
    offset = {0, 0, laps * std::copysign(std::max(std::abs(std::round(lap)), 1.0), lap)};
  }
  scene.noise.offset = Noise(scene.noise).shifted(offset).settings().offset;
  scene.texture.morphSpeed = 0;
  return scene;
}

} // namespace curlscape
