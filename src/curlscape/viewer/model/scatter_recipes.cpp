#include "curlscape/viewer/model/scatter_recipes.h"

#include <algorithm>

#include "curlscape/scene/scatter_warnings.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {
namespace {

double toTwoDigits(double value) { return roundedTo(value, std::floor(std::log10(value)) - 1); }

/// Trees keep to a forest, and other plants to the lowest material, which the rest lie over.
std::string materialFor(ScatterKind kind, const Scene& scene) {
  const bool isTree = kind == ScatterKind::Conifer || kind == ScatterKind::Broadleaf;
  std::string chosen;
  for (const Material& material : scene.surface.materials) {
    const bool suits = chosen.empty() || (isTree && material.relief == MaterialRelief::Trees);
    chosen = material.enabled && suits && !material.name.empty() ? material.name : chosen;
  }
  return kind == ScatterKind::Rock || kind == ScatterKind::Model ? "" : chosen;
}

} // namespace

Scatter scatterFitting(ScatterKind kind, const Scene& scene) {
  constexpr double treeInDistances = 0.014; // Any smaller, and it would hardly show.
  constexpr double smallestShare = 0.3;     // Of that, for lower things.
  const ScatterTraits traits = traitsOf(kind);
  const double share =
      std::max(traits.metresTall / traitsOf(ScatterKind::Conifer).metresTall, smallestShare);
  const double visible = treeInDistances * share * std::min(scene.camera.surface.distance, 3.0);
  const double size =
      toTwoDigits(std::clamp(showsDetail(scene) ? traits.metresTall / scene.surface.metres : 0,
                             std::max(visible, 1e-5), 0.05));
  const bool isSparse =
      kind == ScatterKind::Rock || kind == ScatterKind::Bush || kind == ScatterKind::Model;
  return {.kind = kind,
          .material = materialFor(kind, scene),
          .spacing = toTwoDigits(size / traits.spacingsTall),
          .coverage = isSparse ? 0.3 : 1,
          .clumping = 0.6,
          .size = size,
          .sizeRange = kind == ScatterKind::Rock ? 0.8 : 0.4,
          .color = traits.colors[0],
          .secondColor = traits.colors[1],
          .maxSlope = kind == ScatterKind::Rock ? 90.0 : 45.0};
}

void plantSet(const MaterialSet& set, Scene& scene) {
  std::erase_if(scene.scatter, [&](const Scatter& entry) {
    return std::ranges::count(set.scatter, entry.name, &Scatter::name) > 0 ||
           (!entry.material.empty() && !materialNamed(scene, entry.material));
  });
  const double scale = scene.surface.materials.at(0).reliefSize / set.materials.at(0).reliefSize;
  for (Scatter entry : set.scatter) {
    entry.spacing = scale == 1 ? entry.spacing : toTwoDigits(entry.spacing * scale);
    entry.size = scale == 1 || entry.size == 0 ? entry.size : toTwoDigits(entry.size * scale);
    if (scene.scatter.size() < maxScatterEntries) {
      scene.scatter.push_back(std::move(entry));
    }
  }
}

} // namespace curlscape::viewer
