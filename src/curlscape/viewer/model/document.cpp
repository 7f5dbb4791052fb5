#include "curlscape/viewer/model/document.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/setting.h"

namespace curlscape::viewer {
namespace {

bool isSceneText(const Path& path) {
  std::error_code error;
  return is_regular_file(path, error) &&
         readBytes(openToRead(path).get(), 4, path.string()) != "\x89PNG";
}

} // namespace

Document::Document(const Path& source) : state_(load(source)) {}
Document::Document(const KeptScene& kept) : state_(resume(kept)) {}

Document::Stamp Document::stampOf(const Path& file) {
  std::error_code error;
  const Stamp stamp{last_write_time(file, error), file_size(file, error)};
  return error ? Stamp{} : stamp;
}

Document::State Document::load(const Path& source) {
  const Stamp stamp = stampOf(source);
  const Scene scene = loadScene(source);
  return {scene, std::make_shared<Origin>(
                     Origin{isSceneText(source) ? absolute(source) : Path(), scene, stamp})};
}

Document::State Document::resume(const KeptScene& kept) {
  if (kept.file.empty()) {
    return {kept.scene, std::make_shared<Origin>(
                            Origin{{}, kept.unsaved ? std::nullopt : std::optional(kept.scene)})};
  }
  try {
    State state = load(kept.file);
    if (kept.unsaved) {
      state.scene = kept.scene;
    }
    return state;
  } catch (const InputError&) {
    // The file is gone or broken, so the kept scene is the only good copy.
    return {kept.scene, std::make_shared<Origin>(Origin{kept.file, std::nullopt})};
  }
}

bool Document::isUnsaved() const {
  const std::optional<Scene>& saved = state_.origin->saved;
  if (!saved || !file().empty()) {
    return saved != scene();
  }
  return std::ranges::any_of(allSettings(), [&](const Setting& setting) {
    const bool onlyLooks = setting.key == "view" || setting.key.starts_with("camera.");
    return !onlyLooks && setting.differs(*saved, scene());
  });
}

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
  *state_.origin = {absolute(path), scene(), stampOf(path)};
}

bool Document::fileHasChanged() {
  if (file().empty()) {
    return false;
  }
  const Stamp now = stampOf(file());
  const bool isSettled = std::exchange(lastSeen_, now) == now;
  return isSettled && std::exchange(state_.origin->known, now) != now;
}

} // namespace curlscape::viewer
