#include "curlscape/viewer/panels/inspector_layout.h"

#include <array>
#include <set>

namespace curlscape::viewer {
namespace {

/// Puts the settings of one view into panels, each at most once.
class PanelBuilder {
public:
  /// The keys in their order, then whatever is left of the sections.
  Panel panel(const char* title, std::initializer_list<std::string_view> keys,
              std::initializer_list<Section> sections = {}) {
    Panel panel{title, {}};
    const auto place = [&](const Setting& setting) {
      if (placed_.insert(&setting).second) {
        panel.rows.push_back(&setting);
      }
    };
    for (const std::string_view key : keys) {
      place(settingNamed(key));
    }
    for (const Section section : sections) {
      for (const Setting& setting : sceneSettings()) {
        if (setting.section == section) {
          place(setting);
        }
      }
    }
    return panel;
  }

  Tab sceneTab(Section camera) {
    Tab tab = {"Scene", {panel("Camera", {}, {camera}), panel("About", {}, {Section::About})}};
    if (camera == Section::SurfaceCamera) {
      tab.panels.push_back(panel("Scale", {}, {Section::World}));
    }
    return tab;
  }

private:
  std::set<const Setting*> placed_;
};

std::vector<Tab> surfaceTabs() {
  PanelBuilder builder;
  return {
      {"Shape",
       {builder.panel("Surface Creator",
                      {"surface.resolution", "noise.offset", "noise.rotation", "surface.strength",
                       "surface.damping", "noise.frequency", "noise.octaves", "noise.lacunarity",
                       "noise.persistence", "noise.dimensions", "noise.type", "surface.coloring",
                       "surface.coloring_for_strength", "gizmos.normals"},
                      {Section::Noise, Section::Surface}),
        builder.panel("Noise Shape", {}, {Section::NoiseShape})}},
      {"Layers", {builder.panel("Layers", {}, {Section::Layers})}},
      {"Erosion",
       {builder.panel("Erosion and Rock", {}, {Section::Erosion}),
        builder.panel("Rivers and Lakes", {}, {Section::Rivers})}},
      {"Materials", {builder.panel("Materials", {}, {Section::Materials})}},
      {"Normals", {builder.panel("Normals and Mesh", {}, {Section::Normals})}},
      {"Flow", {builder.panel("Surface Flow", {}, {Section::SurfaceFlow, Section::Arrows})}},
      {"Look",
       {builder.panel("Display", {}, {Section::Look, Section::Background}),
        builder.panel("Landscape", {}, {Section::Landscape, Section::Air}),
        builder.panel("Light", {}, {Section::Light})}},
      builder.sceneTab(Section::SurfaceCamera)};
}

std::vector<Tab> flowTabs() {
  PanelBuilder builder;
  return {{"Field",
           {builder.panel("Flow 3D",
                          {"flow.noise.offset", "flow.noise.rotation", "flow.strength",
                           "flow.damping", "flow.noise.frequency", "flow.noise.octaves",
                           "flow.noise.lacunarity", "flow.noise.persistence",
                           "flow.noise.dimensions", "flow.noise.type", "flow.morph_speed"},
                          {Section::FlowNoise}),
            builder.panel("Field", {}, {Section::Flow}),
            builder.panel("Noise Shape", {}, {Section::FlowNoiseShape})}},
          {"Particles",
           {builder.panel("Particles", {}, {Section::FlowParticles}),
            builder.panel("Display", {}, {Section::FlowLook})}},
          {"Obstacles", {builder.panel("Obstacles", {}, {Section::Obstacles})}},
          {"Arrows", {builder.panel("Velocity Arrows", {}, {Section::Arrows, Section::Slice})}},
          builder.sceneTab(Section::FlowCamera)};
}

std::vector<Tab> textureTabs() {
  PanelBuilder builder;
  return {
      {"Pattern",
       {builder.panel("Texture Creator",
                      {"texture.resolution", "noise.frequency", "noise.octaves", "noise.lacunarity",
                       "noise.persistence", "noise.dimensions", "noise.type", "surface.coloring"},
                      {Section::Noise, Section::Texture}),
        builder.panel("Noise Shape", {}, {Section::NoiseShape})}},
      {"Layers", {builder.panel("Layers", {}, {Section::Layers})}},
      {"Erosion",
       {builder.panel("Erosion", {"surface.slope_damping", "surface.gullies", "surface.gully_scale",
                                  "surface.gully_detail", "surface.island"}),
        builder.panel("Rivers and Lakes", {}, {Section::Rivers})}},
      {"Look", {builder.panel("Display", {}, {Section::Background})}},
      builder.sceneTab(Section::TextureCamera)};
}

} // namespace

const std::vector<Tab>& tabsOf(View view) {
  static const std::array<std::vector<Tab>, 3> all = {surfaceTabs(), flowTabs(), textureTabs()};
  return all[static_cast<int>(view)];
}

} // namespace curlscape::viewer
