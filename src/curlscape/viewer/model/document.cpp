#include "curlscape/viewer/model/document.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "curlscape/elevation/elevation.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/scene_warnings.h"
#include "curlscape/viewer/model/lesson.h"

namespace curlscape::viewer {
namespace {

bool isSceneText(const Path& path) {
  std::error_code error;
  return is_regular_file(path, error) && !mayHoldHeights(path);
}

bool differInContent(const Scene& one, const Scene& other) {
  return one != other && std::ranges::any_of(sceneSettings(), [&](const Setting& setting) {
           return isContent(setting) && setting.differs(one, other);
         });
}

} // namespace

bool Document::State::operator==(const State& other) const {
  return origin == other.origin && !differInContent(scene, other.scene);
}

Document::Document(const Path& source, const Progress& progress)
    : Document({&source, 1}, Encoding::Auto, progress) {}
Document::Document(std::span<const Path> sources, Encoding encoding, const Progress& progress)
    : state_(load(sources, encoding, warnings_, progress)) {}
Document::Document(const KeptScene& kept) : state_(resume(kept)) {}

Document::State Document::load(std::span<const Path> sources, Encoding encoding, Warnings& warnings,
                               const Progress& progress) {
  const Path& source = sources.front();
  const FileStamp stamp = stampOf(source);
  const Scene scene = openSceneFrom(sources, encoding, warnings, progress);
  std::ranges::copy(warningsAbout(scene), std::back_inserter(warnings));
  return {scene, std::make_shared<Origin>(
                     Origin{sources.size() == 1 && isSceneText(source) ? absolute(source) : Path(),
                            scene, scene, stamp})};
}

Document::State Document::resume(const KeptScene& kept) {
  if (kept.file.empty()) {
    const Preset* preset = kept.unsaved ? presetBehind(kept.scene) : nullptr;
    const Scene opened = preset != nullptr ? preset->scene() : kept.scene;
    const bool isSafe = !kept.unsaved || preset != nullptr;
    return {kept.scene, std::make_shared<Origin>(
                            Origin{{}, isSafe ? std::optional(opened) : std::nullopt, opened})};
  }
  try {
    Warnings toldBefore;
    State state = load({&kept.file, 1}, Encoding::Auto, toldBefore);
    if (kept.unsaved) {
      state.scene = kept.scene;
    }
    return state;
  } catch (const InputError&) {
    // The file is gone or broken, so the kept scene is the only good copy.
    return {kept.scene, std::make_shared<Origin>(Origin{kept.file, std::nullopt, kept.scene})};
  }
}

bool Document::isUnsaved() const {
  const std::optional<Scene>& saved = state_.origin->saved;
  if (!saved || !file().empty()) {
    return saved != scene();
  }
  return differInContent(*saved, scene());
}

bool Document::holdsWork() const {
  if (state_.origin->isFromCommandLine && !differInContent(opened(), scene())) {
    return false;
  }
  const std::optional<Scene>& saved = state_.origin->saved;
  return (!saved || differInContent(*saved, scene())) &&
         (!file().empty() || !isOnlyTriedLesson(scene()));
}

void Document::startHere() {
  state_.origin->isFromCommandLine = true;
  state_.origin->opened = scene();
  history_ = History<State>(state_);
}

// Only a step to another scene brings its own view.
void Document::keepLookingAs(const State& before) {
  if (state_.origin == before.origin) {
    state_.scene.view = before.scene.view;
    // A view of the square does not suit a landscape or a planet, nor the other way round.
    const Camera own = state_.scene.camera.surface;
    state_.scene.camera = before.scene.camera;
    if (state_.scene.display.extent != before.scene.display.extent ||
        state_.scene.surface.shape != before.scene.surface.shape) {
      state_.scene.camera.surface = own;
    }
  }
}

void Document::undo() {
  const State before = state_;
  history_.undo(state_);
  keepLookingAs(before);
}

void Document::redo() {
  const State before = state_;
  history_.redo(state_);
  keepLookingAs(before);
}

void Document::abandonEdit() { keepLookingAs(std::exchange(state_, history_.committed())); }

void Document::replaceWith(const Document& other) {
  commit();
  if (!file().empty() && file() == other.file()) {
    *state_.origin = *other.state_.origin;
    state_.scene = other.scene();
  } else {
    state_ = other.state_;
  }
  commit();
}

void Document::saveAs(const Path& path) {
  saveScene(scene(), path);
  *state_.origin = {absolute(path), scene(), opened(), stampOf(path)};
}

bool Document::fileHasChanged() {
  if (file().empty()) {
    return false;
  }
  const FileStamp now = stampOf(file());
  const bool isSettled = std::exchange(lastSeen_, now) == now;
  return isSettled && std::exchange(state_.origin->known, now) != now;
}

} // namespace curlscape::viewer
