#include "curlscape/viewer/model/recent_places.h"

#include <algorithm>
#include <fstream>

#include <fmt/format.h>

#include "curlscape/viewer/model/percent_encoding.h"

namespace curlscape::viewer {
namespace {

// Each line is a dialog's name, or this word, then a space and a path.
constexpr std::string_view recentFileMark = "file";
constexpr std::size_t mostRecentFiles = 40;

Path normalPathOf(const Path& path) {
  std::error_code error;
  return absolute(path, error).lexically_normal();
}

} // namespace

RecentPlaces::RecentPlaces(const Path& stateFolder, Path firstFolder)
    : store_(stateFolder / "recent.txt"), firstFolder_(std::move(firstFolder)) {
  std::ifstream lines(store_);
  for (std::string mark, rest; lines >> mark && std::getline(lines >> std::ws, rest);) {
    const Path path = pathFromUtf8(percentDecoded(rest));
    if (mark != recentFileMark) {
      folders_[mark] = path;
    } else if (files_.size() < mostRecentFiles) {
      files_.push_back(path);
    }
  }
}

Path RecentPlaces::folderFor(const std::string& dialog) const {
  const auto found = folders_.find(dialog);
  std::error_code error;
  return found != folders_.end() && is_directory(found->second, error) ? found->second
                                                                       : firstFolder_;
}

std::vector<Path> RecentPlaces::files() const {
  std::vector<Path> existing = files_;
  std::erase_if(existing, [](const Path& file) {
    std::error_code error;
    return !is_regular_file(file, error);
  });
  return existing;
}

void RecentPlaces::noteChoice(const std::string& dialog, const Path& chosen) {
  folders_[dialog] = normalPathOf(chosen).parent_path();
  putFirst(chosen);
  save();
}

void RecentPlaces::noteFile(const Path& file) {
  if (std::error_code error; is_regular_file(file, error)) {
    putFirst(file);
    save();
  }
}

void RecentPlaces::putFirst(const Path& file) {
  std::erase(files_, normalPathOf(file));
  files_.insert(files_.begin(), normalPathOf(file));
  files_.resize(std::min(files_.size(), mostRecentFiles));
}

void RecentPlaces::save() const {
  std::string text;
  for (const auto& [dialog, folder] : folders_) {
    text += fmt::format("{} {}\n", dialog, percentEncoded(folder.string()));
  }
  for (const Path& file : files_) {
    text += fmt::format("{} {}\n", recentFileMark, percentEncoded(file.string()));
  }
  try {
    create_directories(store_.parent_path());
    writeFile(store_, text);
  } catch (
      const std::runtime_error&) { // Keeping the scene reports a folder that cannot be written.
  }
}

} // namespace curlscape::viewer
