#include "curlscape/viewer/model/carried_materials.h"

#include <algorithm>
#include <optional>

namespace curlscape::viewer {
namespace {

std::optional<Material> materialCarriedBy(const Layer& layer) {
  if (layer.type == LayerType::Line && layer.blend == Blend::Replace) {
    return Material{.name = "Road",
                    .color = rgb(0x9a9184),
                    .secondColor = rgb(0x7b7468),
                    .mottle = 1,
                    .maxSlope = 20,
                    .ragged = 0.15,
                    .relief = MaterialRelief::Rough,
                    .reliefSize = 1e-4,
                    .reliefStrength = 0.05};
  }
  if (layer.type == LayerType::Shape && layer.shape == Shape::Volcano) {
    return Material{.name = "Lava",
                    .color = rgb(0x2e2a29),
                    .secondColor = rgb(0x4d362e),
                    .mottle = 1,
                    .minHollowness = -0.1,
                    .softness = 0.05,
                    .relief = MaterialRelief::Rough,
                    .reliefSize = 4e-4};
  }
  return std::nullopt;
}

} // namespace

void addCarriedMaterial(Layer& layer, SurfaceSettings& surface) {
  const std::optional<Material> material = materialCarriedBy(layer);
  if (!material || surface.materials.empty()) {
    return;
  }
  if (std::ranges::count(surface.materials, material->name, &Material::name) == 0) {
    if (surface.materials.size() >= maxMaterials) {
      return;
    }
    surface.materials.push_back(*material);
  } else if (std::ranges::count(surface.layers, material->name, &Layer::material) == 0) {
    return; // It lies by its own ranges, and would vanish from everywhere else.
  }
  layer.material = material->name;
}

} // namespace curlscape::viewer
