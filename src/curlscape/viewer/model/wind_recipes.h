#pragma once

#include <span>

#include "curlscape/scene/terrain.h"

namespace curlscape::viewer {

struct WindSite;

/// A button that sets the whole 3D flow to one effect over the land, at a size that suits the
/// camera.
struct WindRecipe {
  const char* label;
  std::string_view help;
  void (*fill)(const WindSite& site, FlowSettings& flow);
};

/// The first shows the wind itself.
std::span<const WindRecipe> windRecipes();

/// It keeps the wind's direction, the loop and the obstacles.
void applyWindRecipe(const WindRecipe& recipe, Scene& scene, const Terrain& terrain);

/// A wind that crosses what the camera looks at in a few seconds.
double usualWindSpeed(const Scene& scene);

} // namespace curlscape::viewer
