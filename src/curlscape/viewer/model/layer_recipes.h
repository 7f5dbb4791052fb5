#pragma once

#include <span>

#include "curlscape/scene/height_file.h"
#include "curlscape/scene/scene.h"
#include "curlscape/terrain/height_field.h"

namespace curlscape::viewer {

/// Where a new layer goes, and the land that is there.
struct Site {
  glm::dvec2 center{0};
  double scale = 1;  ///< Less when the camera is close.
  double ground = 0; ///< The mean height round the centre.
  Interval heights;  ///< Of the dry land on the whole square.
  double yaw = 0;    ///< The camera's.
  int seed = 0;
};

/// Where the camera looks, and beside any layer that is there already.
Site siteIn(const Scene& scene, const HeightField& land);

/// One button of the Add menu: a layer that looks right at once.
struct LayerRecipe {
  const char* label;
  std::string_view help;
  Layer (*make)(const Site&);
};
std::span<const LayerRecipe> layerRecipes();

/// A stamp of the file, with a soft edge. The caller names the file.
Layer imageLayerAt(const Site& site, const HeightFile& file);

} // namespace curlscape::viewer
