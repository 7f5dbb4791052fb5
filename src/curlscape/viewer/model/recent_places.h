#pragma once

#include <map>
#include <vector>

#include "curlscape/io/files.h"

namespace curlscape::viewer {

/// The folder that each file dialog was last in, and the files last used. They are kept in the
/// state folder from run to run, if it can be written.
class RecentPlaces {
public:
  RecentPlaces(const Path& stateFolder, Path firstFolder);

  /// The first folder, until that dialog has been used, or if its folder has gone.
  [[nodiscard]] Path folderFor(const std::string& dialog) const;
  /// Those that still exist, newest first.
  [[nodiscard]] std::vector<Path> files() const;

  void noteChoice(const std::string& dialog, const Path& chosen);
  /// It ignores what is not a file, such as a preset's name.
  void noteFile(const Path& file);

private:
  void putFirst(const Path& file);
  void save() const;

  Path store_, firstFolder_;
  std::map<std::string, Path> folders_;
  std::vector<Path> files_;
};

} // namespace curlscape::viewer
