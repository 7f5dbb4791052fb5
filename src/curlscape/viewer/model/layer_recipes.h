#pragma once

#include <span>

#include "curlscape/scene/height_file.h"
#include "curlscape/viewer/model/layer_site.h"

namespace curlscape::viewer {

/// One button of the Add menu: a layer that looks right at once.
struct LayerRecipe {
  const char* label;
  std::string_view help;
  double size; ///< The room that it needs, for a view of the whole square.
  Layer (*make)(const Site&, double size);
};
std::span<const LayerRecipe> layerRecipes();

/// A new layer goes last, but a plain or a noise goes beneath the landforms, which it would erase.
std::size_t placeInStack(const Layer& layer, std::span<const Layer> layers);

inline constexpr double imageLayerSize = 0.6;
/// A stamp of the file, with a soft edge. The caller names the file.
Layer imageLayerAt(const Site& site, const HeightFile& file);

} // namespace curlscape::viewer
