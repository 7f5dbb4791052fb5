#include "curlscape/scene/presets.h"

#include <algorithm>

#include "curlscape/io/embedded.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/scene_file.h"

namespace curlscape {

std::span<const EmbeddedFile> presetFiles();

Scene Preset::scene() const { return parseScene(toml, name); }

std::span<const Preset> allPresets() {
  static const std::vector<Preset> presets = [] {
    std::vector<Preset> found;
    for (const std::string_view list : {"SHOWPIECES", "TOUR", "OTHERS"}) {
      for (const std::string_view line : split(trim(contentsOf(presetFiles(), list)), '\n')) {
        const std::vector<std::string_view> words = split(line, ' ');
        found.push_back({words[0],
                         contentsOf(presetFiles(), std::string(words[0]) + ".toml"),
                         list == "TOUR",
                         list != "OTHERS",
                         {words.begin() + 1, words.end()}});
      }
    }
    return found;
  }();
  return presets;
}

const Preset* findPreset(std::string_view name) {
  const auto presets = allPresets();
  const std::string lower = lowerCase(name);
  // `lakes` was released under another name.
  const auto found =
      std::ranges::find(presets, lower == "welcome" ? "lakes" : lower, &Preset::name);
  return found == presets.end() ? nullptr : &*found;
}

std::span<const NamedRamp> allRamps() {
  static const std::vector<NamedRamp> ramps = [] {
    const auto ground = [](std::string_view name) {
      return findPreset(name)->scene().surface.coloring;
    };
    const auto air = [](std::string_view name) { return findPreset(name)->scene().flow.coloring; };
    return std::vector<NamedRamp>{
        {"Tutorial", SurfaceSettings().coloring},
        {"Highland", ground("lakes")},
        {"Alpine", ground("alps")},
        {"Tropical", ground("island")},
        {"Sand", ground("dunes")},
        {"Sandstone", ground("canyon")},
        {"Ice", ground("glacier")},
        {"Marble", ground("marble")},
        {"Grey", {{0, rgb(0x000000)}, {1, rgb(0xffffff)}}},
        {"Embers", air("embers")},
        {"Smoke", air("smoke")},
        {"Nebula", air("nebula")},
    };
  }();
  return ramps;
}

std::span<const MaterialSet> allMaterialSets() {
  static const std::vector<MaterialSet> sets = [] {
    const auto of = [](const char* name, std::string_view preset) {
      const Scene scene = findPreset(preset)->scene();
      return MaterialSet{name, scene.surface.materials, scene.scatter};
    };
    return std::vector{of("Alpine", "summits"), of("Desert", "badlands"),
                       of("Volcanic", "ashlands"), of("Arctic", "icefjord")};
  }();
  return sets;
}

std::span<const MaterialSet> planetMaterialSets() {
  static const std::vector<MaterialSet> sets = {
      {"Living World", findPreset("living-world")->scene().surface.materials, {}},
      {"Moon", findPreset("moon")->scene().surface.materials, {}}};
  return sets;
}

} // namespace curlscape
