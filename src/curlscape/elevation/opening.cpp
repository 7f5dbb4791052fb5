// Tells scenes from files of heights, and says what had to be guessed about the latter.

#include <algorithm>
#include <bit>

#include <fmt/format.h>

#include "curlscape/elevation/detail/survey_scene.h"
#include "curlscape/elevation/detail/tile_files.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/elevation/formats/table.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/scene_file.h"

namespace curlscape {
namespace {

/// Unity saves a square .raw of 2ⁿ + 1 samples a side, from the south.
bool mayBeFromUnity(const Path& path, const HeightFile& file) {
  const glm::ivec2 size = file.image->size();
  return extensionOf(path) == ".raw" && !file.isExport && size.x == size.y && size.x >= 33 &&
         std::has_single_bit(size.x - 1U);
}

void warnOfGuesses(const Path& path, const HeightFile& file, const Scene& scene,
                   Warnings& warnings) {
  const std::string name = path.filename().string();
  const Layer& layer = scene.surface.layers.front();
  if (mayBeFromUnity(path, file)) {
    warnings.push_back(fmt::format(
        "{} does not say which way its rows run, so the first is taken as north. If Unity saved "
        "it, turn on Flip under Layers (layers.0.flip).",
        name));
  }
  if (file.elevations && !file.width) {
    warnings.push_back(fmt::format(
        "{} has no scale{}, so its numbers are taken as metres, on land {:.6g} m wide, which looks "
        "like hills. For a true width of W m, set surface.metres to W, and multiply "
        "layers.0.height "
        "and layers.0.base by {:.6g}/W.",
        name, extensionOf(path) == ".asc" ? " (no cellsize)" : "", scene.surface.metres,
        scene.surface.metres));
  }
  if (file.isTakenAsFeet) {
    warnings.push_back(fmt::format(
        "{} gives its distances in feet and no unit for its heights, so those are taken as feet "
        "too. If they are metres, set layers.0.height to {:.6g} and layers.0.base to {:.6g}.",
        name, layer.height / detail::metresPerFoot, layer.base / detail::metresPerFoot));
  }
}

/// Under another name than text has, a scene must say "format" near its start.
bool mayHoldScene(const Path& path) {
  constexpr std::size_t sniffedBytes = 4096;
  const std::string extension = extensionOf(path);
  if (std::error_code error; !is_regular_file(path, error) || extension == ".toml") {
    return true;
  }
  const std::string start = readBytes(openToRead(path).get(), sniffedBytes, path.string());
  const bool isNamedAsText = extension.empty() || extension == ".txt" || extension == ".md";
  return start.empty() || start.find("format =") != std::string::npos ||
         (isNamedAsText && start.find('=') != std::string::npos);
}

Scene loadSceneOrExplain(const Path& path, Warnings& warnings) {
  try {
    return loadScene(path, warnings);
  } catch (const InputError&) {
    if (mayHoldScene(path)) {
      throw;
    }
    throw InputError(fmt::format("{} is neither a scene nor a file of heights that can be read. "
                                 "Those are {}. Unpack an archive first. GDAL or QGIS "
                                 "can save most other formats as a GeoTIFF.",
                                 path.string(), listOf(heightFileExtensions())));
  }
}

Scene openHeights(std::span<const Path> filesAndFolders, Encoding encoding, Warnings& warnings,
                  const Progress& progress) {
  const std::vector<Path> files = detail::tileFilesIn(filesAndFolders);
  Layer layer{.file = files.at(0).string(), .encoding = encoding};
  std::transform(files.begin() + 1, files.end(), std::back_inserter(layer.tiles),
                 [](const Path& file) { return file.string(); });
  const SharedHeightFile file = loadLayerHeights(layer, progress);
  Scene scene = detail::sceneOfSurvey(files, encoding, *file);
  warnOfGuesses(files[0], *file, scene, warnings);
  return scene;
}

} // namespace

Scene openSceneFrom(std::span<const Path> sources, Encoding encoding, Warnings& warnings,
                    const Progress& progress) {
  if (sources.size() == 1 && !mayHoldHeights(sources[0])) {
    return loadSceneOrExplain(sources[0], warnings);
  }
  std::error_code error;
  if (sources.size() == 1 && !is_directory(sources[0], error) &&
      detail::heightFormatOf(sources[0])->read == detail::readPng) {
    try {
      return loadScene(sources[0], warnings);
    } catch (const PngWithoutScene&) {
      progress.check();
    }
  }
  return openHeights(sources, encoding, warnings, progress);
}

Scene openScene(const Path& fileOrPreset, Warnings& warnings, const Progress& progress) {
  return openSceneFrom({&fileOrPreset, 1}, Encoding::Auto, warnings, progress);
}

} // namespace curlscape
