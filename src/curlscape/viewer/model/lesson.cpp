#include "curlscape/viewer/model/lesson.h"

#include <algorithm>

namespace curlscape::viewer {

namespace {

struct PresetCaption {
  About about;
  View view;
};

const std::vector<PresetCaption>& presetCaptions() {
  static const std::vector<PresetCaption> captions = [] {
    std::vector<PresetCaption> all;
    for (const Preset& preset : allPresets()) {
      const Scene scene = preset.scene();
      all.push_back({scene.about, scene.view});
    }
    return all;
  }();
  return captions;
}

} // namespace

const Preset* presetBehind(const Scene& scene) {
  const auto& captions = presetCaptions();
  const auto found = std::ranges::find_if(
      captions, [&](const PresetCaption& each) { return each.about.title == scene.about.title; });
  return found == captions.end() ? nullptr : &allPresets()[found - captions.begin()];
}

bool noteSuitsView(const Scene& scene, const Scene& opened) {
  for (const PresetCaption& caption : presetCaptions()) {
    if (caption.about.note == scene.about.note) {
      return scene.view == caption.view;
    }
  }
  return scene.view == opened.view || scene.about.note != opened.about.note;
}

std::span<const Preset> theTour() {
  const auto presets = allPresets();
  const auto first = std::ranges::find(presets, true, &Preset::isLesson);
  return {first, std::ranges::find(first, presets.end(), false, &Preset::isLesson)};
}

std::optional<std::size_t> lessonOf(const Scene& scene) {
  const Preset* preset = presetBehind(scene);
  return preset != nullptr && preset->isLesson
             ? std::optional<std::size_t>(preset - theTour().data())
             : std::nullopt;
}

bool isContent(const Setting& setting) {
  return setting.key != "view" && !setting.key.starts_with("camera.");
}

bool isOnlyTriedLesson(const Scene& scene) {
  constexpr int mostOtherChanges = 3;
  const Preset* preset = presetBehind(scene);
  if (preset == nullptr || !preset->isLesson) {
    return false;
  }
  const Scene lesson = preset->scene();
  int others = 0;
  for (const Setting& setting : sceneSettings()) {
    if (isContent(setting) && setting.differs(lesson, scene) &&
        std::ranges::count(preset->controls, setting.key) == 0) {
      // One ramp, list or text can take long to make.
      const bool isLong = setting.isSequence();
      others += isLong ? mostOtherChanges + 1 : 1;
    }
  }
  return others <= mostOtherChanges;
}

} // namespace curlscape::viewer
