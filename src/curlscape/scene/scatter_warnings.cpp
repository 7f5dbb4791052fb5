#include "curlscape/scene/scatter_warnings.h"

#include <fmt/format.h>

#include "curlscape/io/text.h"

namespace curlscape {
namespace {

std::string describeMissingMaterial(const Scene& scene, const std::string& name) {
  std::vector<std::string_view> names;
  for (const Material& material : scene.surface.materials) {
    if (material.name == name) {
      return fmt::format("The material {} is switched off", inQuotes(name));
    }
    if (!material.name.empty()) {
      names.emplace_back(material.name);
    }
  }
  return fmt::format("No material is named {} (there {})", inQuotes(name),
                     names.empty() ? "are none with names" : "is " + listOf(names));
}

} // namespace

std::optional<std::size_t> materialNamed(const Scene& scene, std::string_view name) {
  const std::vector<Material>& materials = scene.surface.materials;
  for (std::size_t index = materials.size(); index-- > 0;) {
    if (materials[index].enabled && materials[index].name == name) {
      return index;
    }
  }
  return std::nullopt;
}

std::optional<std::size_t> reliefReplacedBy(const Scene& scene, const Scatter& entry) {
  const bool standsTall = entry.kind != ScatterKind::Grass && entry.kind != ScatterKind::Rock;
  const auto index = entry.enabled && standsTall && !entry.material.empty()
                         ? materialNamed(scene, entry.material)
                         : std::nullopt;
  return index && scene.surface.materials[*index].relief == MaterialRelief::Trees ? index
                                                                                  : std::nullopt;
}

Warnings warnIfScatterMisfits(const Scene& scene, std::size_t index) {
  const Scatter& entry = scene.scatter.at(index);
  Warnings found;
  if (!entry.material.empty() && !materialNamed(scene, entry.material)) {
    found.push_back(describeMissingMaterial(scene, entry.material) + ", so nothing is placed.");
  }
  if (entry.size > mostScatterSpacings * entry.spacing) {
    found.push_back(
        fmt::format("Its size is held to {} spacings, which is {:.6g}. Raise the spacing.",
                    mostScatterSpacings, entry.tallest()));
  }
  if (entry.spacing > 0.5) {
    found.push_back(fmt::format("Its spacing is in world units, where the square is 1 wide. For "
                                "metres, give \"{:.6g} m\".",
                                entry.spacing));
  }
  return found;
}

Warnings warnIfScatterMisfits(const Scene& scene) {
  Warnings found;
  for (std::size_t index = 0; index < scene.scatter.size(); ++index) {
    for (const std::string& warning :
         scene.scatter[index].enabled ? warnIfScatterMisfits(scene, index) : Warnings()) {
      found.push_back(fmt::format("scatter.{}: {}", index, warning));
    }
  }
  for (std::size_t index = 0; index < scene.surface.layers.size(); ++index) {
    const Layer& layer = scene.surface.layers[index];
    if (layer.enabled && !layer.material.empty() && !materialNamed(scene, layer.material)) {
      found.push_back(fmt::format("layers.{}: {}, so it carries none.", index,
                                  describeMissingMaterial(scene, layer.material)));
    }
  }
  return found;
}

} // namespace curlscape
