#pragma once

#include "curlscape/scene/presets.h"
#include "curlscape/scene/setting.h"

namespace curlscape::test {

/// A small scene on which nearly every key has an effect.
inline Scene sceneWithEverything() {
  Scene scene;
  scene.noise = {.type = NoiseType::Perlin, .frequency = 2.5, .octaves = 3};
  scene.surface = {.resolution = 12,
                   .strength = 0.3,
                   .gullies = 0.5,
                   .gullyDetail = 2,
                   .rock = 0.5,
                   .layers = {{.size = 0.4}},
                   .rivers = 1,
                   .riverGrid = minRiverGrid,
                   .lakes = 0.5,
                   .sea = true,
                   .seaLevel = -0.04,
                   .materials = {{.mottle = 1,
                                  .opacity = 0.6,
                                  .minSlope = 15,
                                  .relief = MaterialRelief::Beds,
                                  .reliefSize = 0.02}}};
  scene.surfaceFlow.particles = scene.flow.particles = 40;
  scene.flow.obstacles = {{}};
  scene.scatter = {{.spacing = 0.15}};
  scene.gizmos.normals = true;
  scene.texture.resolution = 16;
  scene.display.contours = scene.display.sky = true;
  scene.display.mist = scene.display.clouds = 0.4;
  return scene;
}

/// The scene with other values for one setting: each of its choices, or else one.
inline std::vector<Scene> variantsOf(const Scene& scene, const Setting& setting) {
  // Low on the slider, where sizes and counts are cheap.
  const auto number = [&](double old) {
    const auto [low, high] = setting.slider;
    const auto at = [&, low = low, high = high](double share) {
      return setting.logarithmic ? low * std::pow(high / low, share) : std::lerp(low, high, share);
    };
    return std::abs(at(0.13) - old) > std::abs(at(0.13) - at(0.2)) ? at(0.13) : at(0.4);
  };
  std::vector<Scene> variants(std::max<std::size_t>(setting.names.size(), 2) - 1, scene);
  for (std::size_t index = 0; index < variants.size(); ++index) {
    std::visit(
        Overloaded{[](bool* value) { *value = !*value; },
                   [&](int* value) { *value += *value < setting.limit.max ? 1 : -1; },
                   [&](double* value) { *value = number(*value); },
                   [&](Choice* value) { *value = (*value + index + 1) % setting.names.size(); },
                   [&](glm::dvec3* value) { value->x = number(value->x); },
                   [&](glm::dvec2* value) { value->x = number(value->x); },
                   [](Color* value) { value->red ^= 128; },
                   [](Ramp* value) {
                     *value = {{0, rgb(0xff00ff)}, {1, rgb(0x00ff00)}};
                   },
                   [](Polyline* value) { value->emplace_back(1, 0.5); },
                   [](std::string* value) { *value += "x"; },
                   [](std::vector<std::string>* value) { value->emplace_back("x"); },
                   []<ListItem Item>(std::vector<Item>* items) { items->emplace_back(); }},
        setting.field(variants[index]));
  }
  return variants;
}

/// Calls `visit(key, changed)` for every row of the settings table, and for those of each list's
/// first item.
template <typename Visit> void forEachChange(const Scene& scene, const Visit& visit) {
  for (const Setting& row : sceneSettings()) {
    std::vector<const Setting*> settings = {&row};
    for (std::size_t index = 0; !row.items.empty() && index < row.items[0].size(); ++index) {
      settings.push_back(&row.items[0][index]);
    }
    for (const Setting* setting : settings) {
      for (const Scene& changed : variantsOf(scene, *setting)) {
        visit(setting->key, changed);
      }
    }
  }
}

} // namespace curlscape::test
