#include "curlscape/viewer/model/inspector_layout.h"

#include <algorithm>
#include <array>
#include <set>

#include "curlscape/scene/views.h"

namespace curlscape::viewer {
namespace {

using Keys = std::initializer_list<std::string_view>;
using Sections = std::initializer_list<Section>;

Panel onlyIf(bool (*isShown)(const Scene&), Panel panel) {
  panel.isShown = isShown;
  return panel;
}

/// Puts the settings of one view into panels. A key that is named may be in several.
class PanelBuilder {
public:
  /// The keys in their order, then whatever is left of the sections.
  Panel panel(const char* title, Keys keys, Sections sections = {}) {
    return {title, rowsFor(keys, sections)};
  }

  /// The first keys show, and the rest is folded away.
  Panel folded(const char* title, Keys first, Keys more, Sections sections = {}) {
    return {title, rowsFor(first, {}), rowsFor(more, sections)};
  }

  Panel rivers() {
    return folded("Rivers and Lakes", {"surface.rivers", "surface.lakes", "surface.river_slope"},
                  {}, {Section::Rivers});
  }

  Panel emitter() {
    return folded("Emitter", {"flow.emitter", "flow.emitter_radius"}, {}, {Section::Emitter});
  }

  Panel smoke() {
    return onlyIf(
        [](const Scene& s) { return showsVolumeFlow(s) && s.flow.look != FlowLook::Streaks; },
        folded("Smoke and Fire", {"flow.density", "flow.smoke_coloring", "flow.growth"}, {},
               {Section::Smoke}));
  }

  Tab sceneTab(Section camera) {
    Tab tab = {"Scene", {panel("Camera", {}, {camera}), panel("About", {}, {Section::About})}};
    if (camera == Section::SurfaceCamera) {
      tab.panels.push_back(panel("Scale", {}, {Section::World}));
    }
    return tab;
  }

private:
  std::vector<const Setting*> rowsFor(Keys keys, Sections sections) {
    std::vector<const Setting*> rows;
    for (const std::string_view key : keys) {
      placed_.insert(rows.emplace_back(&settingNamed(key)));
    }
    for (const Section section : sections) {
      for (const Setting& setting : sceneSettings()) {
        if (setting.section == section && placed_.insert(&setting).second) {
          rows.push_back(&setting);
        }
      }
    }
    return rows;
  }

  std::set<const Setting*> placed_;
};

std::vector<Tab> surfaceTabs() {
  PanelBuilder builder;
  const Panel weather = builder.folded("Weather",
                                       {"weather.kind", "weather.cover", "weather.coloring",
                                        "weather.bands", "weather.jets", "weather.eddies",
                                        "weather.eddy_size", "weather.storms", "weather.loop"},
                                       {}, {Section::Weather, Section::Clouds, Section::Gas});
  return {
      {"Shape",
       {builder.panel("Surface Creator",
                      {"surface.resolution", "noise.offset", "noise.rotation", "surface.strength",
                       "surface.damping", "noise.frequency", "noise.octaves", "noise.lacunarity",
                       "noise.persistence", "noise.dimensions", "noise.type", "surface.coloring",
                       "surface.coloring_for_strength", "gizmos.normals", "surface.shape"},
                      {Section::Noise, Section::Surface}),
        weather,
        builder.panel("Island and Sea", {"surface.island", "display.water", "display.water_level",
                                         "surface.sea", "surface.sea_level"}),
        builder.panel("Noise Shape", {}, {Section::NoiseShape})}},
      {"Layers", {builder.panel("Layers", {}, {Section::Layers})}},
      {"Erosion",
       {builder.panel("Impacts", {}, {Section::Craters}), builder.rivers(),
        builder.folded(
            "Gullies and Rock",
            {"surface.gullies", "surface.gully_scale", "surface.slope_damping", "surface.rock"}, {},
            {Section::Erosion})}},
      {"Materials", {builder.panel("Materials", {}, {Section::Materials})}},
      {"Scatter", {builder.panel("Scatter", {}, {Section::Scatter})}},
      {"Normals",
       {builder.panel("Normals and Mesh",
                      {"surface.normals", "gizmos.normals", "gizmos.tangents", "gizmos.compare"},
                      {Section::Normals})}},
      {"Flow",
       {builder.folded("Surface Flow",
                       {"surface_flow.enabled", "surface_flow.strength", "surface_flow.mode",
                        "surface_flow.particles", "surface_flow.color", "gizmos.arrows"},
                       {}, {Section::SurfaceFlow}),
        weather, builder.panel("Wind over the Land", {"flow.terrain"}),
        onlyIf(showsWind,
               builder.folded(
                   "Wind",
                   {"flow.wind", "flow.channel", "flow.strength", "flow.look", "flow.particles"},
                   {"flow.noise.frequency", "flow.noise.octaves", "flow.morph_speed", "flow.rise",
                    "flow.loop", "flow.time_scale", "display.brightness", "display.glow"},
                   {Section::FlowParticles})),
        builder.smoke(), onlyIf(showsWind, builder.emitter())}},
      {"Look",
       {builder.folded("Sun", {"light.azimuth", "light.elevation"}, {}, {Section::Light}),
        builder.panel("Space and Air", {}, {Section::Space}),
        onlyIf([](const Scene& s) { return !isSphere(s); },
               builder.folded("Sky and Air", {"display.sky", "display.clouds", "display.haze"}, {},
                              {Section::Air})),
        builder.folded(
            "Water", {"display.water", "display.water_level", "surface.sea_level"},
            {"surface.sea", "display.water_color", "display.water_clarity", "display.rivers"}),
        builder.folded("Display", {"display.shading", "display.detail", "display.extent"}, {},
                       {Section::Landscape, Section::Look, Section::Background})}},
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
            builder.folded("Field", {"flow.field", "flow.wind", "flow.rise", "flow.loop"}, {},
                           {Section::Flow, Section::Wind}),
            builder.panel("Noise Shape", {}, {Section::FlowNoiseShape})}},
          {"Particles",
           {builder.folded(
                "Particles",
                {"flow.look", "flow.particles", "flow.lifetime", "flow.size", "flow.coloring"}, {},
                {Section::FlowParticles}),
            builder.emitter(), builder.smoke(),
            onlyIf([](const Scene& s) { return s.flow.look != FlowLook::Streaks; },
                   builder.folded("Sun", {"light.azimuth", "light.elevation"},
                                  {"light.intensity", "light.color", "light.ambient", "light.sky",
                                   "light.ground", "light.shadows"})),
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
        builder.panel("Island", {"surface.island"}),
        builder.panel("Noise Shape", {}, {Section::NoiseShape})}},
      {"Layers", {builder.panel("Layers", {}, {Section::Layers})}},
      {"Erosion",
       {builder.rivers(),
        builder.panel("Gullies", {"surface.gullies", "surface.gully_scale", "surface.gully_detail",
                                  "surface.slope_damping"})}},
      {"Look", {builder.panel("Display", {}, {Section::Background})}},
      builder.sceneTab(Section::TextureCamera)};
}

} // namespace

const std::vector<Tab>& tabsOf(View view) {
  static const std::array<std::vector<Tab>, 3> all = {surfaceTabs(), flowTabs(), textureTabs()};
  return all[static_cast<int>(view)];
}

bool isBesideThePoint(const Setting& setting, const Scene& scene) {
  const bool isOfOtherWeather = setting.key.starts_with("weather.") && !setting.appliesTo(scene) &&
                                !(hasWeather(scene) && setting.key == "weather.storm_size");
  return (setting.onlyShape == SurfaceShape::Sphere && !isSphere(scene)) || isOfOtherWeather ||
         (setting.needsLand && isGasGiant(scene) && viewOf(scene).hasPlanet);
}

bool hasRowToShow(std::span<const Setting* const> rows, const Scene& scene) {
  return !std::ranges::all_of(rows,
                              [&](const Setting* row) { return isBesideThePoint(*row, scene); });
}

bool showsPanel(const Panel& panel, const Scene& scene) {
  return (panel.isShown == nullptr || panel.isShown(scene)) && hasRowToShow(panel.rows, scene);
}

bool isShownFirst(const Setting& settingOfItem, const Scene& scene) {
  const auto isOneOf = [key = settingOfItem.keyInItem()](Keys keys) {
    return std::ranges::count(keys, key) > 0;
  };
  if (settingOfItem.listKey == "scatter") {
    return settingOfItem.section == Section::Scatter;
  }
  if (settingOfItem.listKey == "materials") {
    return isOneOf({"name", "color", "min_height", "max_height", "min_slope", "max_slope"}) ||
           (isSphere(scene) ? isOneOf({"min_latitude", "max_latitude"}) : isOneOf({"relief"}));
  }
  const LayerType type = scene.surface.layers.at(settingOfItem.itemIndex).type;
  return isOneOf({"file", "flip", "shape", "points", "width", "steps", "sharpness", "curve",
                  "height", "resistance", "roughness", "seed", "size"}) ||
         (!traitsOf(type).hasPlace && isOneOf({"mask"})) ||
         (type == LayerType::Noise &&
          isOneOf({"base", "noise.frequency", "noise.octaves", "noise.type"}));
}

} // namespace curlscape::viewer
