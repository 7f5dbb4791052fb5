#include "curlscape/pipeline/planet/planet_drawables.h"

#include "curlscape/pipeline/drawables.h"
#include "curlscape/pipeline/planet/planet_strokes.h"
#include "curlscape/scene/views.h"

namespace curlscape {
namespace {

std::shared_ptr<const PlanetLand> planetLandFor(const Scene& scene, const SphereField& field,
                                                const Progress& progress) {
  constexpr int resolutionUnderGas = 32; // It only hides what lies behind it.
  constexpr int finestShadows = 512;
  SurfaceSettings surface = shownSurface(scene);
  if (isGasGiant(scene)) {
    surface = {.resolution = resolutionUnderGas,
               .coloring = {{0, colorAt(scene.weather.coloring, 0.5)}}};
  }
  auto land = std::make_shared<PlanetLand>();
  buildSphereMesh(field, surface, land->mesh, progress);
  land->heights = CubeMap<float>(std::clamp(surface.resolution, resolutionUnderGas, finestShadows));
  land->heights.fill(progress, [&](const VectorRun& directions, std::span<float> heights) {
    for (std::size_t i = 0; i < heights.size(); ++i) {
      heights[i] = land->mesh.heightAt(directions[i]);
    }
  });
  return land;
}

} // namespace

WeatherMaps::WeatherMaps(const WeatherSettings& settings, const Progress& progress)
    : weather(settings, progress), ends(settings.resolution) {
  ends.fill(progress, [&](const VectorRun& origins, std::span<PackedColor> texels) {
    std::array<std::array<Tracers, 2>, VectorRun::capacity> found;
    weather.sampleEnds(origins, found);
    for (std::size_t i = 0; i < texels.size(); ++i) {
      const glm::uvec4 bytes =
          glm::clamp(glm::vec4(found[i][0], found[i][1]), 0.0F, 1.0F) * 255.0F + 0.5F;
      texels[i] = bytes.r | bytes.g << 8 | bytes.b << 16 | bytes.a << 24;
    }
  });
}

PlanetDrawables PlanetDrawables::without(Stale stales) const {
  constexpr Stale meshInputs = stale::heights | stale::normals | stale::colors;
  return {(stales & meshInputs) == 0 ? land : nullptr,
          (stales & (meshInputs | stale::gizmos)) == 0 ? gizmos : nullptr,
          (stales & stale::weather) == 0 ? weather : nullptr};
}

PlanetDrawables buildPlanet(const Scene& scene, const SphereField& land, PlanetDrawables planet,
                            const Progress& progress) {
  if (!planet.land) {
    planet.land = planetLandFor(scene, land, progress);
  }
  if (!planet.gizmos) {
    planet.gizmos = std::make_shared<Gizmos>(buildGizmos(
        planet.land->mesh, isGasGiant(scene) ? GizmoSettings() : scene.gizmos, progress));
  }
  if (!planet.weather && showsWeather(scene)) {
    planet.weather = std::make_shared<WeatherMaps>(scene.weather, progress);
  }
  return planet;
}

Scene draftOfPlanet(Scene scene, const PlanetDrawables& kept) {
  constexpr int quickMesh = 80;
  constexpr int quickWeather = 192;
  if (!kept.land && !isGasGiant(scene)) {
    scene.surface.resolution = std::min(scene.surface.resolution, quickMesh);
  }
  if (!kept.weather && showsWeather(scene)) {
    scene.weather.resolution = std::min(scene.weather.resolution, quickWeather);
  }
  return scene;
}

} // namespace curlscape
