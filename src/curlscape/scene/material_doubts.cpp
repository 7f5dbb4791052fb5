#include "curlscape/scene/material_doubts.h"

#include <fmt/format.h>

namespace curlscape {

Warnings doubtMaterial(const Scene& scene, std::size_t index) {
  const Material& material = scene.surface.materials.at(index);
  Warnings found;
  const auto checkOrder = [&](std::string_view what, double least, double most) {
    if (least > most) {
      found.push_back(fmt::format("Its least {0}, {1}, is above its greatest, {2}, so little or "
                                  "none of it shows. Swap them.",
                                  what, least, most));
    }
  };
  checkOrder("height", material.minHeight, material.maxHeight);
  checkOrder("elevation", material.minMetres, material.maxMetres);
  checkOrder("slope", material.minSlope, material.maxSlope);
  checkOrder("hollowness", material.minHollowness, material.maxHollowness);
  checkOrder("latitude", material.minLatitude, material.maxLatitude);
  checkOrder("wetness", material.minWetness, material.maxWetness);

  if (material.minWetness > wettestHollow && scene.surface.rivers <= 0) {
    found.emplace_back(
        "Only rivers make ground that wet. Raise Rivers, or ask for a wetness below 0.4.");
  }
  return found;
}

Warnings doubtMaterials(const Scene& scene) {
  const std::vector<Material>& materials = scene.surface.materials;
  Warnings found;
  for (std::size_t index = 0; index < materials.size(); ++index) {
    for (const std::string& warning :
         materials[index].enabled ? doubtMaterial(scene, index) : Warnings()) {
      found.push_back(fmt::format("materials.{}: {}", index, warning));
    }
  }
  if (scene.display.mask >= std::ssize(materials)) {
    found.push_back(fmt::format("display.mask is {}, and the scene has {} materials, counted from "
                                "0, so it shows its colours.",
                                scene.display.mask, materials.size()));
  }
  return found;
}

} // namespace curlscape
