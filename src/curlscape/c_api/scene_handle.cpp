#include "curlscape/c_api/scene_handle.h"

#include <algorithm>

#include "curlscape/elevation/elevation.h"
#include "curlscape/scene/planet.h"
#include "curlscape/scene/views.h"
#include "curlscape/scene/wind.h"

namespace curlscape::c_api {

SceneState::SceneState(Scene settings, Warnings aboutInput,
                       std::shared_ptr<TerrainBuilder> terrains)
    : scene(std::move(settings)), inputWarnings(std::move(aboutInput)),
      terrains_(std::move(terrains)) {}

const Noise& SceneState::noise() const {
  return noise_.get([&] { return Noise(scene.noise); });
}

const SharedTerrain& SceneState::terrain() const {
  return terrain_.get([&] { return terrains_->build(scene); });
}

const MaterialPainter& SceneState::painter() const {
  return painter_.get([&] {
    return MaterialPainter(terrain()->field, scene.surface.materials, scene.surface.metres);
  });
}

const Scatterer& SceneState::scatterer() const {
  return scatterer_.get([&] { return Scatterer(scene, square()); });
}

const VelocityField& SceneState::flowAtStart() const {
  return flow_.get([&] {
    const FlowSettings flow = withoutWindOverSphere(scene).flow;
    return VelocityField(flow, flow.terrain ? windTerrainOf(scene, *terrain()) : nullptr);
  });
}

const HeightField& SceneState::square() const {
  if (isSphere(scene)) {
    throw InputError("this needs surface.shape to be square. A sphere is sampled by direction.");
  }
  return terrain()->field;
}

const SphereField& SceneState::sphere() const {
  if (const std::optional<SphereField>& land = terrain()->sphere) {
    return *land;
  }
  throw InputError("this needs surface.shape to be sphere.");
}

const Weather& SceneState::weather() const {
  if (!hasWeather(scene)) {
    throw InputError("the scene has no weather. Set surface.shape to sphere, and weather.kind to "
                     "clouds or gas.");
  }
  return weather_.get([&] { return Weather(scene.weather); });
}

SharedState stateOf(const CurlscapeScene* scene) { return notNull(scene, "the scene")->state(); }

} // namespace curlscape::c_api

using namespace curlscape;
using namespace curlscape::c_api;

CurlscapeScene::CurlscapeScene(Scene scene, Warnings warnings)
    : terrains_(std::make_shared<TerrainBuilder>(loadLayerHeights)),
      state_(std::make_shared<SceneState>(std::move(scene), std::move(warnings), terrains_)) {}

SharedState CurlscapeScene::state() const {
  const std::lock_guard lock(mutex_);
  return state_;
}

void CurlscapeScene::change(const std::function<void(Scene&, Warnings&)>& edit) {
  constexpr std::size_t mostWarnings = 100; // A game may set a value in every frame.
  const std::lock_guard lock(mutex_);
  Scene scene = state_->scene;
  Warnings warnings = state_->inputWarnings;
  edit(scene, warnings);
  warnings.resize(std::min(warnings.size(), mostWarnings));
  if (scene != state_->scene) {
    state_ = std::make_shared<SceneState>(std::move(scene), std::move(warnings), terrains_);
  }
}
