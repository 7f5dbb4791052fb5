#include "curlscape/scene/material_doubts.h"

#include <fmt/format.h>

namespace curlscape {

Warnings doubtMaterial(const Scene& scene, std::size_t index) {
  const Material& material = scene.surface.materials.at(index);
  Warnings doubts;
  const auto checkOrder = [&](std::string_view what, double least, double most) {
    if (least > most) {
      doubts.push_back(fmt::format("Its least {0}, {1}, is above its greatest, {2}, so little or "
                                   "none of it shows. Swap them.",
                                   what, least, most));
    }
  };
  checkOrder("height", material.minHeight, material.maxHeight);
  checkOrder("slope", material.minSlope, material.maxSlope);
  checkOrder("hollowness", material.minHollowness, material.maxHollowness);
  checkOrder("wetness", material.minWetness, material.maxWetness);

  if (material.minWetness > wettestHollow && scene.surface.rivers <= 0) {
    doubts.emplace_back(
        "Only rivers make ground that wet. Raise Rivers, or ask for a wetness below 0.4.");
  }
  return doubts;
}

Warnings doubtMaterials(const Scene& scene) {
  const std::vector<Material>& materials = scene.surface.materials;
  Warnings doubts;
  for (std::size_t index = 0; index < materials.size(); ++index) {
    for (const std::string& doubt :
         materials[index].enabled ? doubtMaterial(scene, index) : Warnings()) {
      doubts.push_back(fmt::format("materials.{}: {}", index, doubt));
    }
  }
  if (scene.display.mask >= std::ssize(materials)) {
    doubts.push_back(fmt::format("display.mask is {}, and the scene has {} materials, counted from "
                                 "0, so it shows its colours.",
                                 scene.display.mask, materials.size()));
  }
  return doubts;
}

} // namespace curlscape
