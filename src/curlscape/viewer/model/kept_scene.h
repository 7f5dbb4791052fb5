#pragma once

#include <optional>

#include "curlscape/io/files.h"
#include "curlscape/scene/scene.h"

namespace curlscape::viewer {

struct KeptScene {
  Scene scene;
  Path file; ///< Empty if it has none.
  bool unsaved = false;
  bool isTrifle =
      false; ///< Its changes come back next time, but are not worth a file of their own.

  bool operator==(const KeptScene&) const = default;
};

/// $XDG_STATE_HOME/curlscape, or its usual place on this system.
Path userStateFolder();

/// Holds the current scene from one run to the next, and unsaved scenes that were replaced.
class StateFolder {
public:
  explicit StateFolder(const Path& folder)
      : current_(folder / "last-scene.toml"), unsaved_(folder / "unsaved") {}

  /// Nothing on the first run. Throws InputError if the file is damaged.
  std::optional<KeptScene> restore();

  /// If that replaces unsaved work that was not restored here, such as another window's, this
  /// returns the file that now holds it.
  std::optional<Path> keep(const KeptScene& kept);

  /// Writes TOML under a new name, unless a file there holds it already, and returns the name.
  [[nodiscard]] Path setAside(std::string_view toml) const;

  struct SetAside {
    Path file;
    std::filesystem::file_time_type time;
  };

  /// Newest first.
  [[nodiscard]] std::vector<SetAside> scenesSetAside() const;

  [[nodiscard]] const Path& unsavedFolder() const { return unsaved_; }

private:
  [[nodiscard]] std::string read() const;

  Path current_, unsaved_;
  std::string ours_; ///< The text that this object last restored or wrote.
};

} // namespace curlscape::viewer
