#include "curlscape/terrain/mask_layers.h"

#include <algorithm>

namespace curlscape {
namespace {

bool coversEverything(const Material& material) {
  const auto rangesOf = [](const Material& m) {
    return std::array{m.opacity,       m.minHeight,     m.maxHeight,   m.minSlope,   m.maxSlope,
                      m.minHollowness, m.maxHollowness, m.minWetness,  m.maxWetness, m.facingWidth,
                      m.minMetres,     m.maxMetres,     m.minLatitude, m.maxLatitude};
  };
  return rangesOf(material) == rangesOf({});
}

} // namespace

MaskLayers::MaskLayers(std::span<const Material> all) {
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (all[index].enabled) {
      const std::string name = all[index].name.substr(0, all[index].name.find('\n'));
      materials.push_back(index);
      names.push_back(name.empty() ? "Material " + std::to_string(index + 1) : name);
    }
  }
  if (materials.empty() || !coversEverything(all[materials[0]])) {
    materials.insert(materials.begin(), theRamp);
    names.insert(names.begin(), "Ground");
  }
}

MaskLayers::Weights MaskLayers::weightsAt(const MaterialCover& cover, std::size_t sample) const {
  Weights weights{1};
  for (std::size_t layer = 1; layer < materials.size(); ++layer) {
    weights[layer] = cover.weights[materials[layer]][sample];
    weights[0] = std::max(weights[0] - weights[layer], 0.0F);
  }
  return weights;
}

} // namespace curlscape
