#include "curlscape/elevation/detail/tile_files.h"

#include <algorithm>

#include <fmt/format.h>

#include "curlscape/elevation/formats/table.h"

namespace curlscape::detail {
namespace {

bool isNamedAsHeights(const Path& file) {
  return heightFormatOf(file, "") != nullptr && !file.filename().string().starts_with('.');
}

/// Those directly in it, or else those of its folders, as in a web map's ZOOM/X/Y.png.
std::vector<Path> tileFilesOfFolder(const Path& folder, int depth) {
  std::vector<Path> files;
  std::vector<Path> folders;
  std::error_code error;
  for (std::filesystem::directory_iterator at(folder, error), end; !error && at != end;
       at.increment(error)) {
    if (std::error_code unknown; at->is_directory(unknown)) {
      folders.push_back(at->path());
    } else if (at->is_regular_file(unknown) && isNamedAsHeights(at->path())) {
      files.push_back(at->path());
    }
  }
  // Beside real surveys, these are previews, or another list of the same tiles.
  const auto isExtra = [](const Path& file) {
    const std::string extension = extensionOf(file);
    return extension == ".vrt" || extension == ".jpg" || extension == ".jpeg" ||
           extension == ".zip";
  };
  if (!std::ranges::all_of(files, isExtra)) {
    std::erase_if(files, isExtra);
  }
  const bool looksDeeper = files.empty() && depth > 0;
  for (std::size_t i = 0; looksDeeper && i < folders.size() && files.size() <= maxImageTiles; ++i) {
    std::ranges::copy(tileFilesOfFolder(folders[i], depth - 1), std::back_inserter(files));
  }
  std::ranges::sort(files);
  return files;
}

bool isCompanion(const Path& file) {
  static constexpr std::string_view extensions[] = {".tfw",  ".tifw", ".pgw", ".jgw",
                                                    ".wld",  ".prj",  ".hdr", ".xml",
                                                    ".json", ".msk",  ".ovr", ".stx"};
  return std::ranges::count(extensions, extensionOf(file)) > 0;
}

} // namespace

std::vector<Path> tileFilesIn(std::span<const Path> filesAndFolders) {
  constexpr int deepestFolder = 2;
  std::vector<Path> files;
  for (const Path& path : filesAndFolders) {
    std::error_code error;
    const std::vector<Path> found =
        is_directory(path, error) ? tileFilesOfFolder(path, deepestFolder) : std::vector{path};
    if (found.empty()) {
      throw InputError(fmt::format("{} is a folder with no file of heights in it.", path.string()));
    }
    for (const Path& file : found) {
      if (exists(file, error) && !is_regular_file(file, error)) {
        throw InputError(
            fmt::format("cannot read {}: it is a device or a pipe, not a file.", file.string()));
      }
      if (files.size() <= maxImageTiles && std::ranges::count(files, file) == 0) {
        files.push_back(file);
      }
    }
  }
  if (files.size() > maxImageTiles) {
    throw InputError(
        fmt::format("{} and the rest are more than {} tiles, which is the limit. Choose fewer.",
                    files[0].string(), maxImageTiles));
  }
  if (!std::ranges::all_of(files, isCompanion)) {
    std::erase_if(files, isCompanion);
  }
  return files;
}

} // namespace curlscape::detail
