#include "curlscape/viewer/model/kept_scene.h"

#include <algorithm>

#include <fmt/format.h>

#include "curlscape/io/os.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/viewer/model/percent_encoding.h"

namespace curlscape::viewer {
namespace {

// The kept file is a plain scene under one comment: one of these marks, then its path.
constexpr std::string_view savedMark = "# saved ";
constexpr std::string_view unsavedMark = "# unsaved ";
constexpr std::string_view trifleMark = "# touched ";

std::string_view markOf(const KeptScene& kept) {
  if (!kept.unsaved) {
    return savedMark;
  }
  return kept.isTrifle ? trifleMark : unsavedMark;
}

} // namespace

Path userStateFolder() {
  const Path chosen = os::pathFromEnvironment("XDG_STATE_HOME").value_or(Path());
  return (chosen.has_root_directory() ? chosen : os::stateFolder()) / "curlscape";
}

std::string StateFolder::read() const {
  std::error_code error;
  if (!exists(current_, error)) {
    return {};
  }
  return readBytes(openToRead(current_).get(), maxSceneBytes + 1, current_.string());
}

std::optional<KeptScene> StateFolder::restore() {
  const std::string text = read();
  if (text.empty()) {
    return std::nullopt;
  }
  KeptScene kept{parseScene(text, current_.string()),
                 {},
                 !text.starts_with(savedMark),
                 text.starts_with(trifleMark)};
  const std::string_view comment = split(text, '\n').front();
  if (const auto mark = markOf(kept); comment.starts_with(mark)) {
    kept.file = pathFromUtf8(percentDecoded(comment.substr(mark.size())));
  }
  ours_ = text;
  return kept;
}

std::optional<Path> StateFolder::keep(const KeptScene& kept) {
  std::optional<Path> rescued;
  if (const std::string old = read();
      !old.empty() && old != ours_ && !old.starts_with(savedMark) && !old.starts_with(trifleMark)) {
    rescued = setAside(old);
    ours_ = old;
  }
  std::string text =
      fmt::format("{}{}\n{}", markOf(kept), percentEncoded(kept.file.string()), toToml(kept.scene));
  std::error_code error; // The write reports a failure better.
  create_directories(current_.parent_path(), error);
  writeFile(current_, text);
  ours_ = std::move(text);
  return rescued;
}

std::vector<StateFolder::SetAside> StateFolder::scenesSetAside() const {
  std::vector<SetAside> found;
  std::error_code error;
  for (std::filesystem::directory_iterator at(unsaved_, error), end; !error && at != end;
       at.increment(error)) {
    if (std::error_code unreadable; extensionOf(at->path()) == ".toml") {
      found.push_back({at->path(), at->last_write_time(unreadable)});
    }
  }
  std::ranges::sort(found, [](const SetAside& a, const SetAside& b) {
    return std::tie(a.time, a.file) > std::tie(b.time, b.file);
  });
  return found;
}

Path StateFolder::setAside(std::string_view toml) const {
  std::error_code error;
  for (const auto& [file, time] : scenesSetAside()) {
    if (file_size(file, error) == toml.size() &&
        readBytes(openToRead(file).get(), toml.size(), file.string()) == toml) {
      last_write_time(file, decltype(time)::clock::now(), error);
      return file;
    }
  }
  create_directories(unsaved_, error);
  Path path = timestampedPath(unsaved_, "scene", ".toml");
  writeFile(path, toml);
  return path;
}

} // namespace curlscape::viewer
