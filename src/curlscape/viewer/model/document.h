#pragma once

#include <optional>

#include "curlscape/io/error.h"
#include "curlscape/noise/progress.h"
#include "curlscape/scene/history.h"
#include "curlscape/viewer/model/kept_scene.h"

namespace curlscape::viewer {

/// The scene being edited, with its file and its undo history. Opening another is a step too.
/// Moving a camera or switching the view is not.
class Document {
public:
  /// A scene, a file of heights or a preset. Throws InputError or Cancelled.
  explicit Document(const Path& source, const Progress& progress = {});
  Document(std::span<const Path> sources, Encoding encoding, const Progress& progress);
  explicit Document(const KeptScene& kept);

  [[nodiscard]] Scene& scene() { return state_.scene; }
  [[nodiscard]] const Scene& scene() const { return state_.scene; }

  /// Empty for a preset, a picture or a file of heights, which saving must not overwrite.
  [[nodiscard]] const Path& file() const { return state_.origin->file; }

  /// Looking round a scene that has no file is not work to save.
  [[nodiscard]] bool isUnsaved() const;

  /// True if replacing the scene would lose more than a view of it, or a try at a lesson.
  [[nodiscard]] bool holdsWork() const;

  /// The scene as it was opened, which saving does not change.
  [[nodiscard]] const Scene& opened() const { return state_.origin->opened; }

  /// Makes the scene, as the command line left it, the one that was opened.
  void startHere();

  /// About the file that it was made from.
  [[nodiscard]] const Warnings& warnings() const { return warnings_; }

  /// Takes over another document's scene and file.
  void replaceWith(const Document& other);

  /// Throws std::runtime_error, and changes nothing, if it cannot write.
  void saveAs(const Path& path);

  /// Call it now and then. True, once, when the file has changed elsewhere and then stayed the same
  /// from one call to the next, so that a half-written file is not read.
  bool fileHasChanged();

  void commit() { history_.commit(state_); }
  void undo();
  void redo();
  /// Takes back what has changed since the last commit.
  void abandonEdit();
  [[nodiscard]] bool canUndo() const { return history_.canUndo(); }
  [[nodiscard]] bool canRedo() const { return history_.canRedo(); }

private:
  /// Shared by the steps of one scene, so that undo does not take back a save.
  struct Origin {
    Path file;
    std::optional<Scene> saved;
    Scene opened;
    FileStamp known{};
    bool isFromCommandLine = false; ///< The same command gives `opened` again.
  };

  struct State {
    Scene scene;
    std::shared_ptr<Origin> origin;

    bool operator==(const State& other) const;
  };

  static State load(std::span<const Path> sources, Encoding encoding, Warnings& warnings,
                    const Progress& progress = {});
  static State resume(const KeptScene& kept);
  void keepLookingAs(const State& before);

  Warnings warnings_;
  State state_;
  History<State> history_{state_};
  FileStamp lastSeen_;
};

} // namespace curlscape::viewer
