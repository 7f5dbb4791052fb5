#include "curlscape/viewer/model/lesson.h"

#include <algorithm>

namespace curlscape::viewer {

const Preset* presetBehind(const Scene& scene) {
  static const std::vector<std::string> titles = [] {
    std::vector<std::string> all;
    for (const Preset& preset : allPresets()) {
      all.push_back(preset.scene().about.title);
    }
    return all;
  }();
  const auto found = std::ranges::find(titles, scene.about.title);
  return found == titles.end() ? nullptr : &allPresets()[found - titles.begin()];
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
