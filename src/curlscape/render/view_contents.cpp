#include "curlscape/render/view_contents.h"

#include "curlscape/render/items/gizmo_strokes.h"
#include "curlscape/render/items/noise_texture.h"
#include "curlscape/render/items/obstacle_spheres.h"
#include "curlscape/render/items/scattered_objects.h"
#include "curlscape/render/items/sky_dome.h"
#include "curlscape/render/items/surface_streaks.h"
#include "curlscape/render/items/terrain_chunks.h"
#include "curlscape/render/items/terrain_mesh.h"
#include "curlscape/render/items/volume_streaks.h"
#include "curlscape/render/items/wind_ribbons.h"
#include "curlscape/render/planet/planet_mesh.h"
#include "curlscape/render/planet/planet_streaks.h"
#include "curlscape/render/planet/space.h"
#include "curlscape/render/planet/weather_shell.h"

namespace curlscape {
namespace {

template <typename... Items> SceneItems listOf() {
  SceneItems items;
  (items.push_back(std::make_unique<Items>()), ...);
  return items;
}

} // namespace

ViewContents makeContents(View view) {
  switch (view) {
  case View::Surface:
    return {listOf<ScatteredObjects, TerrainMesh, TerrainChunks, ObstacleSpheres, SkyDome,
                   PlanetMesh, Space>(),
            listOf<SurfaceStreaks, WindRibbons, WeatherShell, PlanetStreaks, GizmoStrokes>()};
  case View::Flow:
    return {listOf<ObstacleSpheres>(), listOf<VolumeStreaks>()};
  case View::Texture:
    return {listOf<NoiseTexture>(), {}};
  }
  return {};
}

Grading gradingOf(const Scene& scene) {
  constexpr float flowSkyDimming = 0.6F;
  const DisplaySettings& display = scene.display;
  const glm::vec3 top = toLinear(display.backgroundTop);
  const glm::vec3 bottom = toLinear(display.backgroundBottom);
  const bool burns = showsVolumeFlow(scene) && scene.flow.look == FlowLook::Fire;
  const bool hasStreaks = scene.flow.look == FlowLook::Streaks;
  switch (scene.view) {
  case View::Surface:
    return {shadingOf(scene) == Shading::Lit ? ToneCurve::Filmic : ToneCurve::None,
            burns ? display.glow : 0, top, bottom, burns};
  case View::Flow:
    return {hasStreaks ? ToneCurve::Reinhard : ToneCurve::Filmic,
            hasStreaks || burns ? display.glow : 0,
            toLinear(display.flowBackground) * flowSkyDimming, toLinear(display.flowBackground),
            hasStreaks || burns};
  case View::Texture:
    return {ToneCurve::None, 0, top, bottom};
  }
  return {};
}

} // namespace curlscape
