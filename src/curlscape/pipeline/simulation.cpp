#include "curlscape/pipeline/simulation.h"

#include <algorithm>
#include <utility>

#include <glm/common.hpp>

#include "curlscape/flow/loop.h"
#include "curlscape/scene/planet.h"
#include "curlscape/scene/setting.h"
#include "curlscape/scene/views.h"

namespace curlscape {

void Simulation::configure(const Scene& given, const SharedTerrain& terrain) {
  const Scene scene = withoutWindOverSphere(given);
  const Stale stales =
      staleBetween(scene_, scene) | (partsDiffer(terrain_, terrain) ? stale::terrain : 0);
  if ((stales & stale::ground) != 0 || seaLevelOf(scene_) != seaLevelOf(scene)) {
    land_.reset();
  }
  const bool hasZoomed = scene.camera.surface.distance != scene_.camera.surface.distance;
  const bool areTrailsStale =
      showsHorizon(scene) != showsHorizon(scene_) || (showsHorizon(scene) && hasZoomed);
  scene_ = scene;
  isSurfaceStale_ |= (stales & stale::surfaceFlow) != 0 || areTrailsStale;
  isSphereStale_ |= (stales & stale::surfaceFlow) != 0;
  isVolumeStale_ |= (stales & stale::volumeFlow) != 0;
  terrain_ = terrain ? terrain : terrain_;
  configureSurface();
  configureSphere();
  if (showsVolumeFlow(scene)) {
    configureVolume();
  }
}

void Simulation::configureSurface() {
  const bool isShown = viewOf(scene_).hasMesh;
  if (!scene_.surfaceFlow.enabled) {
    surface_.reset();
    surfaceSteps_ = 0;
  } else if (isShown && !surface_) {
    surface_.emplace(ground(), scene_.surfaceFlow);
    trails_ = {};
    trails_.configure(scene_, ground(), *surface_);
  } else if (isShown && surface_ && isSurfaceStale_) {
    surface_->configure(ground(), scene_.surfaceFlow);
    trails_.configure(scene_, ground(), *surface_);
  }
  isSurfaceStale_ &= !isShown;
}

void Simulation::configureSphere() {
  if (!scene_.surfaceFlow.enabled || !isSphere(scene_) || isGasGiant(scene_)) {
    sphere_.reset();
  } else if (viewOf(scene_).hasPlanet && std::exchange(isSphereStale_, false) && sphere_) {
    sphere_->configure(planet(), scene_.surfaceFlow);
  } else if (viewOf(scene_).hasPlanet && !sphere_) {
    sphere_.emplace(planet(), scene_.surfaceFlow);
    planetSteps_ = 0;
  }
}

void Simulation::configureVolume() {
  FlowGround ground;
  if (scene_.flow.terrain) {
    land_ = land_ ? land_ : windTerrainOf(scene_, *terrain_);
    ground = {land_,
              scene_.flow.emitter == Emitter::Ground ? windFocusOf(scene_, *terrain_) : Region()};
  }
  if (!volume_ || volume_->field().settings().terrain != scene_.flow.terrain) {
    volume_.emplace(scene_.flow, ground);
    volumeSteps_ = 0;
    isSettled_ = false;
  } else if (isVolumeStale_ || ground != volume_->ground()) {
    volume_->configure(scene_.flow, ground);
  }
  isVolumeStale_ = false;
}

void Simulation::restart() {
  surface_.reset();
  sphere_.reset();
  volume_.reset();
  surfaceSteps_ = planetSteps_ = volumeSteps_ = 0;
  isSettled_ = false;
  if (terrain_ || !flowNeedsTerrain(scene_)) { // Or else there has been no scene yet.
    configure(scene_, terrain_);
  }
}

void Simulation::advance(long steps) {
  for (long done = 0; done < steps && surface_ && viewOf(scene_).hasMesh; ++done) {
    surface_->step();
    trails_.follow(*surface_);
    ++surfaceSteps_;
  }
  for (long done = 0; done < steps && sphere_ && viewOf(scene_).hasPlanet; ++done) {
    sphere_->step();
  }
  planetSteps_ += sphere() != nullptr || movesWeather(scene_) ? steps : 0;
  if (volume_ && showsVolumeFlow(scene_)) {
    volume_->advance(steps);
    volumeSteps_ += steps;
  }
}

void Simulation::runTo(double time, Progress& progress) {
  const bool settles = volume_ && showsVolumeFlow(scene_) && scene_.flow.loop > 0 &&
                       !std::exchange(isSettled_, true);
  if (settles) {
    const ProgressPart part(progress, 0, 0.5);
    volume_->settleIntoLoop(progress);
  }
  const ProgressPart rest(progress, settles ? 0.5 : 0, 1);
  const long steps =
      particles() == nullptr && !movesWeather(scene_) ? 0 : stepsIn(time) - stepsIn(seconds());
  const bool isOverLand = volume() != nullptr && scene_.flow.terrain;
  for (long done = 0, batch = stepsAtOnce() * (isOverLand ? 8 : 1); done < steps; done += batch) {
    progress.report(static_cast<double>(done) / static_cast<double>(steps));
    advance(std::min(batch, steps - done));
  }
}

long Simulation::stepsAtOnce() const {
  constexpr double particleSteps = 2e6;
  const double each = std::max(scene_.flow.particles * std::ceil(scene_.flow.timeScale), 1.0);
  return volume() != nullptr && scene_.flow.terrain && surface() == nullptr
             ? static_cast<long>(std::clamp(particleSteps / each, 1.0, 32.0))
             : 1;
}

double Simulation::seconds() const {
  const long onLand = isSphere(scene_) ? planetSteps_ : surfaceSteps_;
  return static_cast<double>(showsVolumeFlow(scene_) ? volumeSteps_ : onLand) * stepSeconds;
}

const SurfaceFlow* Simulation::surface() const {
  return surface_ && viewOf(scene_).hasMesh ? &*surface_ : nullptr;
}

const SphereFlow* Simulation::sphere() const {
  return sphere_ && viewOf(scene_).hasPlanet ? &*sphere_ : nullptr;
}

const VolumeFlow* Simulation::volume() const {
  return volume_ && showsVolumeFlow(scene_) ? &*volume_ : nullptr;
}

const Particles* Simulation::particles() const {
  if (const SurfaceFlow* flow = surface()) {
    return &flow->particles();
  }
  if (const SphereFlow* flow = sphere()) {
    return &flow->particles();
  }
  return volume() != nullptr ? &volume()->particles() : nullptr;
}

EdgeFade Simulation::windEdge() const {
  if (!volume_ || !scene_.flow.terrain || scene_.flow.emitter != Emitter::Ground) {
    return {};
  }
  const Region& focus = volume_->ground().focus;
  const GroundBounds covered{focus.center - focus.extent / 2, focus.center + focus.extent / 2};
  const GroundBounds land =
      scene_.display.extent == Extent::Horizon ? covered : shownBoundsOf(scene_, *terrain_);
  const bool coversAll = scene_.display.extent != Extent::Horizon &&
                         covered.contains(land.low, 1e-9) && covered.contains(land.high, 1e-9);
  return {glm::max(covered.low, land.low), glm::min(covered.high, land.high),
          static_cast<float>(1 / ((coversAll ? 0.04 : 0.2) * focus.extent))};
}

double developedSeconds(const Scene& scene) {
  constexpr double longest = 12;
  if (viewOf(scene).hasPicture || (viewOf(scene).hasPlanet && !scene.surfaceFlow.enabled)) {
    return 0;
  }
  if (showsVolumeFlow(scene)) {
    const FlowSettings& flow = scene.flow;
    const double lives =
        flow.bursts > 0 ? 1 - 0.6 / flow.bursts : 1; // The last burst is under way.
    return std::min(lives * flow.lifetime / std::max(flow.timeScale, 1e-3), longest);
  }
  return std::min(scene.surfaceFlow.lifetime / 2, longest);
}

double loopSeconds(const Scene& scene) {
  if (showsVolumeFlow(scene)) {
    return scene.flow.loop;
  }
  if (movesWeather(scene)) {
    return scene.weather.loop;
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
