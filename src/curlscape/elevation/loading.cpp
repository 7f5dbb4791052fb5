#include <algorithm>
#include <mutex>

#include "curlscape/elevation/detail/reading.h"
#include "curlscape/elevation/detail/sidecar.h"
#include "curlscape/elevation/detail/tile_files.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/elevation/formats/table.h"
#include "curlscape/elevation/gdal/gdal_programs.h"
#include "curlscape/elevation/geo/placement.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/presets.h"

namespace curlscape {
namespace {

/// The files in use, and the refusals of recent ones, so that a slider reads no file again.
class HeightFileCache {
public:
  struct Key {
    std::vector<Path> paths;
    Encoding encoding;
    std::vector<FileStamp> stamps; ///< Of those, and of the files that go with them.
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

HeightFileCache::Key keyOf(std::span<const Path> files, Encoding encoding) {
  HeightFileCache::Key key{{}, encoding, {}};
  for (const Path& file : files) {
    std::error_code error;
    const Path whole = weakly_canonical(absolute(file, error), error);
    key.paths.push_back(error ? file : whole);
    key.stamps.insert(key.stamps.end(), {stampOf(file), stampOf(detail::sidecarOf(file))});
    // A slider asks on every step, so a mosaic is spared the rarer ones.
    for (const Path& other : files.size() == 1 ? detail::placeFilesOf(file) : std::vector<Path>()) {
      key.stamps.push_back(stampOf(other));
    }
  }
  return key;
}

SharedHeightFile loadTiles(std::span<const Path> given, Encoding encoding,
                           const Progress& progress) {
  static HeightFileCache cache;
  const std::vector<Path> files = detail::tileFilesIn(given);
  const HeightFileCache::Key key = keyOf(files, encoding);
  if (SharedHeightFile known = cache.find(key)) {
    return known;
  }
  for (const Path& file : files) {
    (void)openToRead(file); // This failure may pass with no change to the file.
  }
  try {
    auto file =
        std::make_shared<const HeightFile>(detail::readHeightFiles(files, encoding, progress));
    cache.add(key, file, "");
    return file;
  } catch (const detail::GdalIsMissing&) {
    throw;
  } catch (const InputError& refusal) {
    cache.add(key, nullptr, refusal.what());
    throw;
  }
}

} // namespace

SharedHeightFile loadHeightFile(const Path& path, Encoding encoding, const Progress& progress) {
  return loadTiles({&path, 1}, encoding, progress);
}

SharedHeightFile loadLayerHeights(const Layer& layer, const Progress& progress) {
  return loadTiles(filesOfLayer(layer), layer.encoding, progress);
}

bool mayHoldHeights(const Path& path) {
  std::error_code error;
  return is_directory(path, error) ? findPreset(path.string()) == nullptr
                                   : detail::heightFormatOf(path) != nullptr;
}

std::vector<std::string_view> heightFileExtensions() {
  std::vector<std::string_view> extensions;
  for (const detail::HeightFormat& format : detail::heightFormats()) {
    extensions.insert(extensions.end(), format.extensions.begin(), format.extensions.end());
  }
  return extensions;
}

} // namespace curlscape
