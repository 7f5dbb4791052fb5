#pragma once

#include <optional>

#include "curlscape/scene/history.h"
#include "curlscape/viewer/model/kept_scene.h"

namespace curlscape::viewer {

/// The scene being edited, with its file and its undo history. Opening another is a step too.
class Document {
public:
  /// A file or a preset. Throws InputError.
  explicit Document(const Path& source);
  explicit Document(const KeptScene& kept);

  [[nodiscard]] Scene& scene() { return state_.scene; }
  [[nodiscard]] const Scene& scene() const { return state_.scene; }

  /// Empty for a preset or a picture, which saving must not overwrite.
  [[nodiscard]] const Path& file() const { return state_.origin->file; }

  /// Looking round a scene that has no file is not work to save.
  [[nodiscard]] bool isUnsaved() const;

  /// Takes over another document's scene and file.
  void replaceWith(const Document& other);

  /// Throws std::runtime_error, and changes nothing, if it cannot write.
  void saveAs(const Path& path);

  /// Call it now and then. True, once, when the file has changed elsewhere and then stayed the same
  /// from one call to the next, so that a half-written file is not read.
  bool fileHasChanged();

  void commit() { history_.commit(state_); }
  void undo() { history_.undo(state_); }
  void redo() { history_.redo(state_); }
  [[nodiscard]] bool canUndo() const { return history_.canUndo(); }
  [[nodiscard]] bool canRedo() const { return history_.canRedo(); }

private:
  struct Stamp {
    std::filesystem::file_time_type time{};
    std::uintmax_t size = 0;

    bool operator==(const Stamp&) const = default;
  };

  /// Shared by the steps of one scene, so that undo does not take back a save.
  struct Origin {
    Path file;
    std::optional<Scene> saved;
    Stamp known{};
  };

  struct State {
    Scene scene;
    std::shared_ptr<Origin> origin;

    bool operator==(const State&) const = default;
  };

  static Stamp stampOf(const Path& file);
  static State load(const Path& source);
  static State resume(const KeptScene& kept);

  State state_;
  History<State> history_{state_};
  Stamp lastSeen_;
};

} // namespace curlscape::viewer
