#pragma once

#include "curlscape/viewer/model/layer_recipes.h"

namespace curlscape::viewer {

bool fitsSphere(const LayerRecipe& recipe);

/// The recipe's layer for a sphere: on the side that the camera sees, on dry land if there is any,
/// and clear of the shapes that are there already.
Layer layerOnGlobe(const LayerRecipe& recipe, const Scene& scene,
                   std::optional<std::size_t> chosenLayer = {});

/// The stereographic map about a layer's centre, on which its size is measured.
struct LayerChart {
  explicit LayerChart(const glm::dvec2& center);

  [[nodiscard]] glm::dvec3 direction(const glm::dvec2& offset) const;
  [[nodiscard]] glm::dvec2 offset(const glm::dvec3& point) const;

  glm::dvec3 east, north, up;
};

} // namespace curlscape::viewer
