#include "curlscape/pipeline/simulation.h"

#include <algorithm>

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
    gliders_ = {};
    gliders_.configure(scene, ground(), *surface_);
  } else if (isShown && surface_ && isSurfaceStale_) {
    surface_->configure(ground(), scene.surfaceFlow);
    gliders_.configure(scene, ground(), *surface_);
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
  if (terrain_ || !viewOf(scene_).hasMesh) { // Or else there has been no scene yet.
    configure(scene_, terrain_);
  }
}

void Simulation::step() {
  if (surface_ && viewOf(scene_).hasMesh) {
    surface_->step();
    gliders_.follow(*surface_);
    ++surfaceSteps_;
  } else if (volume_ && viewOf(scene_).hasVolume) {
    volume_->step();
    ++volumeSteps_;
  }
}

void Simulation::runTo(double time, Progress& progress) {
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
  if (viewOf(scene).hasVolume) {
    return std::min(scene.flow.lifetime / std::max(scene.flow.timeScale, 1e-3), longest);
  }
  return std::min(scene.surfaceFlow.lifetime / 2, longest);
}

} // namespace curlscape
