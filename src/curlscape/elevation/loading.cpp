#include <algorithm>
#include <mutex>

#include <fmt/format.h>

#include "curlscape/elevation/detail/height_file.h"
#include "curlscape/elevation/detail/sidecar.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/elevation/formats/table.h"

namespace curlscape {
namespace {

/// The files in use, and the refusals of recent ones, so that a slider reads no file again.
class HeightFileCache {
public:
  struct Key {
    Path path;
    Encoding encoding;
    FileStamp stamp, sidecarStamp;
    bool operator==(const Key&) const = default;
  };

  /// Null if it has to be read. Throws the InputError that reading it did.
  SharedHeightFile find(const Key& key) {
    const std::lock_guard lock(mutex_);
    for (const Entry& entry : entries_) {
      if (entry.key == key && !entry.refusal.empty()) {
        throw InputError(entry.refusal);
      }
      if (SharedHeightFile file = entry.file.lock(); file && entry.key == key) {
        return file;
      }
    }
    return nullptr;
  }

  void add(const Key& key, const SharedHeightFile& file, const std::string& refusal) {
    const std::lock_guard lock(mutex_);
    const bool isFull = entries_.size() > 4 * maxLayers;
    std::erase_if(entries_, [&](const Entry& entry) {
      return entry.file.expired() && (entry.refusal.empty() || isFull);
    });
    entries_.push_back({key, file, refusal});
    last_ = file ? file : last_;
  }

private:
  struct Entry {
    Key key;
    std::weak_ptr<const HeightFile> file;
    std::string refusal;
  };

  std::mutex mutex_;
  std::vector<Entry> entries_;
  SharedHeightFile last_; ///< A file is opened as a scene before any terrain holds it.
};

} // namespace

SharedHeightFile loadHeightFile(const Path& path, Encoding encoding, const Progress& progress) {
  static HeightFileCache cache;
  std::error_code error;
  if (exists(path, error) && !is_regular_file(path, error) && !is_directory(path, error)) {
    throw InputError(
        fmt::format("cannot read {}: it is a device or a pipe, not a file.", path.string()));
  }
  const HeightFileCache::Key key = {weakly_canonical(absolute(path, error), error), encoding,
                                    stampOf(path), stampOf(detail::sidecarOf(path))};
  if (SharedHeightFile known = error ? nullptr : cache.find(key)) {
    return known;
  }
  const File opened = openToRead(path);
  try {
    auto file = std::make_shared<const HeightFile>(
        detail::readHeightFile({opened.get(), key.stamp.size, path, progress}, encoding));
    cache.add(key, file, "");
    return file;
  } catch (const InputError& refusal) {
    cache.add(key, nullptr, refusal.what());
    throw;
  }
}

bool mayHoldHeights(const Path& path) {
  std::error_code error;
  if (!is_regular_file(path, error)) { // A look inside a pipe would use it up.
    return detail::heightFormatOf(path, "") != nullptr;
  }
  return detail::heightFormatOf(path, readBytes(openToRead(path).get(), detail::longestSignature,
                                                path.string())) != nullptr;
}

std::vector<std::string_view> heightFileExtensions() {
  std::vector<std::string_view> extensions;
  for (const detail::HeightFormat& format : detail::heightFormats()) {
    extensions.insert(extensions.end(), format.extensions.begin(), format.extensions.end());
  }
  return extensions;
}

} // namespace curlscape
