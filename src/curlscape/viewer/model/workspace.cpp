#include "curlscape/viewer/model/workspace.h"

#include <optional>
#include <utility>

#include <fmt/format.h>

#include "curlscape/scene/presets.h"
#include "curlscape/scene/scene_file.h"

namespace curlscape::viewer {

Workspace::Workspace(std::span<const Path> sources, const Path& stateFolder, Encoding encoding)
    : state(stateFolder), document(start(sources, encoding)) {
  notices.warn(document.warnings());
}

Document Workspace::start(std::span<const Path> sources, Encoding encoding) {
  if (!sources.empty()) {
    return {sources, encoding, {}};
  }
  std::optional<KeptScene> kept;
  notices.attempt([&] { kept = state.restore(); });
  return Document(kept.value_or(KeptScene{allPresets().front().scene(), {}}));
}

void Workspace::replaceWith(const Document& other) {
  if (document.holdsWork() && document.scene() != other.scene()) {
    (void)state.setAside(toToml(document.scene()));
    notices.tell(
        "Ctrl+Z brings back your unsaved changes. They are also in the Gallery, under Unsaved.");
  }
  document.replaceWith(other);
  notices.dismiss(Notices::Kind::BrokenFile);
  notices.warn(other.warnings());
}

bool Workspace::followFile() {
  if (!document.fileHasChanged()) {
    return false;
  }
  notices.attempt(
      [&] {
        replaceWith(Document(document.file()));
        notices.tell(fmt::format("Reloaded {}", document.file().filename().string()));
      },
      Notices::Kind::BrokenFile);
  return true;
}

bool Workspace::keep() {
  if (!keepFailed_ && kept_ && kept_->scene == document.scene() && kept_->file == document.file() &&
      kept_->unsaved == document.isUnsaved()) {
    return true;
  }
  kept_ = {document.scene(), document.file(), document.isUnsaved(), !document.holdsWork()};
  try {
    if (state.keep(*kept_)) {
      notices.tell("Your last unsaved scene is in the Gallery, under Unsaved.");
    }
    keepFailed_ = false;
  } catch (const std::exception& error) {
    if (!std::exchange(keepFailed_, true)) {
      notices.add(Notices::Kind::Failure,
                  fmt::format("The scene will not come back next time: {}", error.what()));
    }
  }
  return !keepFailed_;
}

} // namespace curlscape::viewer
