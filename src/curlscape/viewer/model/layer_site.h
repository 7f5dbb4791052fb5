#pragma once

#include <optional>

#include "curlscape/scene/scene.h"
#include "curlscape/terrain/height_field.h"

namespace curlscape::viewer {

/// Where a new layer goes, and the land that is there.
struct Site {
  glm::dvec2 center{0};
  double scale = 1;   ///< Less when the camera is close, or there is little room.
  double ground = 0;  ///< The mean height under the layer.
  double foot = 0;    ///< That of the low ground there.
  double hilltop = 0; ///< That of the high ground.
  Interval heights;   ///< Of the dry land on the whole square.
  double span = 1;    ///< The height that a terrace there would divide into steps.
  std::optional<double> waterLevel{};
  double yaw = 0; ///< The camera's.
  int seed = 0;
  bool hasRivers = false;
  std::optional<Layer> landform{}; ///< The chosen layer, if it is a shape with any height.
};

/// What can be told without the land.
Site blankSiteIn(const Scene& scene, std::optional<std::size_t> chosenLayer);
/// Fills in the ground, from sorted heights under the layer. Its `heights` must be known.
void measureGround(const std::vector<double>& under, Site& site);
/// Points spread evenly over a disc of radius 1, the first at its centre (Vogel's spiral).
glm::dvec2 onSpiral(int index, int count);

/// For a layer that is `size` wide at a scale of 1: near where the camera looks, on dry and even
/// land, and clear of the shapes that are there already.
Site siteIn(const Scene& scene, const HeightField& land, double size,
            std::optional<std::size_t> chosenLayer = {});

} // namespace curlscape::viewer
