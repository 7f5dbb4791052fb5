#pragma once

#include <optional>

#include "curlscape/scene/scene.h"

namespace curlscape {

/// What a view is made of. Code asks for the part that it needs, so that a new view is one row.
struct ViewTraits {
  std::string_view name; ///< In a scene. It is empty past the last view.
  const char* label = "";
  std::string_view help{};
  bool hasMesh = false;    ///< The terrain as triangles, with its particles and gizmos.
  bool hasVolume = false;  ///< The 3D flow, with its obstacles.
  bool hasPicture = false; ///< The terrain as a flat texture.
  bool hasPlanet = false;  ///< In place of the mesh, for a scene whose shape is the sphere.

  [[nodiscard]] constexpr bool hasSurface() const { return hasMesh || hasPlanet; }
  [[nodiscard]] constexpr bool hasTerrain() const { return hasSurface() || hasPicture; }
  [[nodiscard]] constexpr bool hasParticles() const { return hasSurface() || hasVolume; }
};

/// The table of views.
constexpr ViewTraits traitsOf(View view) {
  switch (view) {
  case View::Surface:
    return {.name = "surface",
            .label = "Surface",
            .help = "The terrain, and the flow across it (1).",
            .hasMesh = true};
  case View::Flow:
    return {.name = "flow",
            .label = "Flow 3D",
            .help = "Curl noise in three dimensions (2).",
            .hasVolume = true};
  case View::Texture:
    return {.name = "texture",
            .label = "Texture",
            .help = "The noise as a flat picture (3).",
            .hasPicture = true};
  }
  return {};
}

inline constexpr int viewCount = 3;
static_assert(traitsOf(static_cast<View>(viewCount)).name.empty());

constexpr bool isSphere(const Scene& scene) { return scene.surface.shape == SurfaceShape::Sphere; }

constexpr ViewTraits viewOf(const Scene& scene) {
  ViewTraits traits = traitsOf(scene.view);
  traits.hasPlanet = traits.hasMesh && isSphere(scene);
  traits.hasMesh = traits.hasMesh && !isSphere(scene);
  return traits;
}

/// Whether a material's weight takes the place of the colours.
constexpr bool showsMask(const Scene& scene) {
  return scene.display.mask >= 0 && scene.display.mask < std::ssize(scene.surface.materials) &&
         scene.display.shading != Shading::Error;
}

/// The shading that is drawn. A mask has no light, water or air, so that its greys are its weights.
constexpr Shading shadingOf(const Scene& scene) {
  return showsMask(scene) ? Shading::Unlit : scene.display.shading;
}

/// Whether chunks that follow the camera take the place of the mesh. The error of a mesh's normals
/// can only be shown on the mesh.
constexpr bool showsDetail(const Scene& scene) {
  return viewOf(scene).hasMesh && scene.display.shading != Shading::Error &&
         (scene.display.detail || scene.display.extent != Extent::Square);
}

constexpr bool showsHorizon(const Scene& scene) {
  return showsDetail(scene) && scene.display.extent == Extent::Horizon;
}

constexpr bool showsOutline(const Scene& scene) {
  return showsDetail(scene) && scene.display.outline && scene.display.extent != Extent::Square;
}

/// The level water of `display.water`, or else the rivers' sea, whatever the shading.
constexpr std::optional<double> seaLevelOf(const Scene& scene) {
  if (scene.display.water) {
    return scene.display.waterLevel;
  }
  return scene.surface.rivers > 0 && !isSphere(scene) && scene.surface.sea && scene.display.rivers
             ? std::optional(scene.surface.seaLevel)
             : std::nullopt;
}

constexpr bool showsSurfaceFlow(const Scene& scene) {
  return viewOf(scene).hasSurface() && (scene.surfaceFlow.enabled || scene.gizmos.arrows);
}

/// Whether the 3D flow blows through the picture of the land.
constexpr bool showsWind(const Scene& scene) { return viewOf(scene).hasMesh && scene.flow.terrain; }

constexpr bool showsVolumeFlow(const Scene& scene) {
  return viewOf(scene).hasVolume || showsWind(scene);
}

/// Whether the particles or the arrows of the view depend on the land.
constexpr bool flowNeedsTerrain(const Scene& scene) {
  return showsSurfaceFlow(scene) || (showsVolumeFlow(scene) && scene.flow.terrain);
}

constexpr bool hasWeather(const Scene& scene) {
  return isSphere(scene) && scene.weather.kind != WeatherKind::None;
}

/// Gas hides the land, and takes the place of its colours.
constexpr bool isGasGiant(const Scene& scene) {
  return isSphere(scene) && scene.weather.kind == WeatherKind::Gas;
}

constexpr bool showsWeather(const Scene& scene) {
  return viewOf(scene).hasPlanet && hasWeather(scene) && !showsMask(scene) &&
         (isGasGiant(scene) ? scene.display.shading <= Shading::Unlit
                            : scene.display.shading == Shading::Lit);
}

constexpr bool movesWeather(const Scene& scene) {
  return showsWeather(scene) && scene.weather.loop > 0;
}

constexpr bool showsSky(const Scene& scene) {
  return viewOf(scene).hasMesh && scene.display.sky && shadingOf(scene) == Shading::Lit;
}

} // namespace curlscape
