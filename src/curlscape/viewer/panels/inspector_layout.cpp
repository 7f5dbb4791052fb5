#include "curlscape/viewer/panels/inspector_layout.h"

#include <array>
#include <set>

namespace curlscape::viewer {
namespace {

/// Deals out the settings of one view, each at most once.
class Dealer {
public:
  /// The keys in their order, then whatever is left of the sections.
  Panel panel(const char* title, std::initializer_list<std::string_view> keys,
              std::initializer_list<Section> sections = {}) {
    Panel panel{title, {}};
    const auto deal = [&](const Setting& setting) {
      if (dealt_.insert(&setting).second) {
        panel.rows.push_back(&setting);
      }
    };
    for (const std::string_view key : keys) {
      deal(settingNamed(key));
    }
    for (const Section section : sections) {
      for (const Setting& setting : allSettings()) {
        if (setting.section == section) {
          deal(setting);
        }
      }
    }
    return panel;
  }

  Tab sceneTab(Section camera) {
    return {"Scene", {panel("Camera", {}, {camera}), panel("About", {}, {Section::About})}};
  }

private:
  std::set<const Setting*> dealt_;
};

std::vector<Tab> surfaceTabs() {
  Dealer dealer;
  return {{"Shape",
           {dealer.panel("Surface Creator",
                         {"surface.resolution", "noise.offset", "noise.rotation",
                          "surface.strength", "surface.damping", "noise.frequency", "noise.octaves",
                          "noise.lacunarity", "noise.persistence", "noise.dimensions", "noise.type",
                          "surface.coloring", "surface.coloring_for_strength", "gizmos.normals"},
                         {Section::Noise, Section::Surface}),
            dealer.panel("Noise Shape", {}, {Section::NoiseShape})}},
          {"Erosion", {dealer.panel("Erosion and Rock", {}, {Section::Erosion})}},
          {"Normals", {dealer.panel("Normals and Mesh", {}, {Section::Normals})}},
          {"Flow", {dealer.panel("Surface Flow", {}, {Section::SurfaceFlow, Section::Arrows})}},
          {"Look",
           {dealer.panel("Display", {}, {Section::Look, Section::Background}),
            dealer.panel("Light", {}, {Section::Light})}},
          dealer.sceneTab(Section::SurfaceCamera)};
}

std::vector<Tab> flowTabs() {
  Dealer dealer;
  return {{"Field",
           {dealer.panel("Flow 3D",
                         {"flow.noise.offset", "flow.noise.rotation", "flow.strength",
                          "flow.damping", "flow.noise.frequency", "flow.noise.octaves",
                          "flow.noise.lacunarity", "flow.noise.persistence",
                          "flow.noise.dimensions", "flow.noise.type", "flow.morph_speed"},
                         {Section::FlowNoise}),
            dealer.panel("Field", {}, {Section::Flow}),
            dealer.panel("Noise Shape", {}, {Section::FlowNoiseShape})}},
          {"Particles",
           {dealer.panel("Particles", {}, {Section::FlowParticles}),
            dealer.panel("Display", {}, {Section::FlowLook})}},
          {"Obstacles", {dealer.panel("Obstacles", {}, {Section::Obstacles})}},
          {"Arrows", {dealer.panel("Velocity Arrows", {}, {Section::Arrows, Section::Slice})}},
          dealer.sceneTab(Section::FlowCamera)};
}

std::vector<Tab> textureTabs() {
  Dealer dealer;
  return {
      {"Pattern",
       {dealer.panel("Texture Creator",
                     {"texture.resolution", "noise.frequency", "noise.octaves", "noise.lacunarity",
                      "noise.persistence", "noise.dimensions", "noise.type", "surface.coloring"},
                     {Section::Noise, Section::Texture}),
        dealer.panel("Noise Shape", {}, {Section::NoiseShape})}},
      {"Erosion",
       {dealer.panel("Erosion", {"surface.slope_damping", "surface.gullies", "surface.gully_scale",
                                 "surface.gully_detail", "surface.island"})}},
      {"Look", {dealer.panel("Display", {}, {Section::Background})}},
      dealer.sceneTab(Section::TextureCamera)};
}

} // namespace

const std::vector<Tab>& tabsOf(View view) {
  static const std::array<std::vector<Tab>, 3> all = {surfaceTabs(), flowTabs(), textureTabs()};
  return all[static_cast<int>(view)];
}

} // namespace curlscape::viewer
