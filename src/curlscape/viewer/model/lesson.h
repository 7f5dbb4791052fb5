#pragma once

#include <optional>

#include "curlscape/scene/presets.h"
#include "curlscape/scene/setting.h"

namespace curlscape::viewer {

/// The preset that a scene began as, going by its title. Null if there is none.
const Preset* presetBehind(const Scene& scene);

/// The lessons, in their order.
std::span<const Preset> theTour();

/// The scene's place in theTour().
std::optional<std::size_t> lessonOf(const Scene& scene);

/// A note names the controls of one view: its preset's, or else that in which the scene opened.
bool noteSuitsView(const Scene& scene, const Scene& opened);

/// False for the view and the cameras, which only look at a scene.
bool isContent(const Setting& setting);

/// True for a lesson whose own controls have been tried, and few others.
bool isOnlyTriedLesson(const Scene& scene);

} // namespace curlscape::viewer
