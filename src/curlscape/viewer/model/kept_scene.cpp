#include "curlscape/viewer/model/kept_scene.h"

#include <charconv>
#include <cstdlib>

#include <fmt/format.h>

#include "curlscape/io/text.h"
#include "curlscape/scene/scene_file.h"

namespace curlscape::viewer {
namespace {

// The kept file is a plain scene under one comment: "# saved PATH" or "# unsaved PATH".
constexpr std::string_view savedMark = "# saved ";
constexpr std::string_view unsavedMark = "# unsaved ";

/// A path may hold any byte, and a comment may not.
std::string percentEncoded(std::string_view text) {
  std::string encoded;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool isPlain = byte >= ' ' && byte <= '~' && byte != '%';
    encoded += isPlain ? std::string(1, letter) : fmt::format("%{:02x}", byte);
  }
  return encoded;
}

std::string percentDecoded(std::string_view text) {
  std::string decoded;
  for (std::size_t at = 0; at < text.size(); ++at) {
    auto byte = static_cast<unsigned char>(text[at]);
    if (byte == '%' && at + 2 < text.size()) {
      std::from_chars(&text[at + 1], &text[at + 2] + 1, byte, 16);
      at += 2;
    }
    decoded += static_cast<char>(byte);
  }
  return decoded;
}

} // namespace

Path userStateFolder() {
  const char* state = std::getenv("XDG_STATE_HOME");
  if (state != nullptr && Path(state).is_absolute()) {
    return Path(state) / "curlscape";
  }
  const char* home = std::getenv("HOME");
  return Path(home != nullptr ? home : ".") / ".local/state/curlscape";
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
  KeptScene kept{parseScene(text, current_.string()), {}, !text.starts_with(savedMark)};
  const std::string_view comment = split(text, '\n').front();
  if (const auto mark = kept.unsaved ? unsavedMark : savedMark; comment.starts_with(mark)) {
    kept.file = percentDecoded(comment.substr(mark.size()));
  }
  ours_ = text;
  return kept;
}

std::optional<Path> StateFolder::keep(const KeptScene& kept) {
  std::optional<Path> rescued;
  if (const std::string old = read(); !old.empty() && old != ours_ && !old.starts_with(savedMark)) {
    rescued = setAside(old);
    ours_ = old;
  }
  std::string text = fmt::format("{}{}\n{}", kept.unsaved ? unsavedMark : savedMark,
                                 percentEncoded(kept.file.string()), toToml(kept.scene));
  std::error_code error; // The write reports a failure better.
  create_directories(current_.parent_path(), error);
  writeFile(current_, text);
  ours_ = std::move(text);
  return rescued;
}

Path StateFolder::setAside(std::string_view toml) const {
  std::error_code error;
  create_directories(unsaved_, error);
  Path path = timestampedPath(unsaved_, "scene", ".toml");
  writeFile(path, toml);
  return path;
}

} // namespace curlscape::viewer
