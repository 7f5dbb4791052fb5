#pragma once

#include "curlscape/pipeline/strokes/gizmos.h"
#include "curlscape/scene/setting.h"
#include "curlscape/sphere/sphere_mesh.h"
#include "curlscape/sphere/weather.h"

namespace curlscape {

struct PlanetLand {
  SphereMesh mesh;
  CubeMap<float> heights; ///< A copy of the mesh's, for a shader to trace shadows through.
};

/// All that a shader needs to draw the weather at any time.
struct WeatherMaps {
  WeatherMaps(const WeatherSettings& settings, const Progress& progress);

  Weather weather;
  CubeMap<PackedColor> ends; ///< The two Tracers of Weather::sampleEnds(), as bytes.
};

/// The parts of Drawables that a sphere has.
struct PlanetDrawables {
  std::shared_ptr<const PlanetLand> land{};
  std::shared_ptr<const Gizmos> gizmos{};
  std::shared_ptr<const WeatherMaps> weather{}; ///< Null unless it shows.

  /// Without the parts that a change spoils.
  [[nodiscard]] PlanetDrawables without(Stale stales) const;
};

/// Adds the parts that are missing.
PlanetDrawables buildPlanet(const Scene& scene, const SphereField& land, PlanetDrawables planet,
                            const Progress& progress);

/// The scene, with a resolution that keeps up with a drag for each part that is not `kept`.
Scene draftOfPlanet(Scene scene, const PlanetDrawables& kept);

} // namespace curlscape
