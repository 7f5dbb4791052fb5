#include "curlscape/scene/layer_files.h"

#include <algorithm>

#include <fmt/format.h>

#include "curlscape/io/error.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/setting.h"

namespace curlscape {
namespace {

/// With its links followed, as ".." would lead elsewhere from a link.
Path realFolder(const Path& folder) {
  std::error_code error;
  const Path whole = absolute(folder.empty() ? Path(".") : folder, error);
  const Path real = weakly_canonical(whole, error);
  return error ? whole.lexically_normal() : real;
}

Path wholePathOf(const Path& file) { return realFolder(file.parent_path()) / file.filename(); }

bool fitsInScene(const std::string& path) {
  try {
    return path.size() <= maxTextBytes && decodeText(path, "a path") == path;
  } catch (const InputError&) {
    return false;
  }
}

template <typename Visit> void forEachFileName(Scene& scene, const Visit& visit) {
  for (Layer& layer : scene.surface.layers) {
    visit(layer.file);
    std::ranges::for_each(layer.tiles, visit);
  }
  for (Scatter& entry : scene.scatter) {
    visit(entry.file);
  }
}

/// A path that a scene could not hold is left as it was.
template <typename Change> Scene changeFiles(Scene scene, const Change& change) {
  forEachFileName(scene, [&](std::string& file) {
    if (!file.empty()) {
      const std::string changed = change(pathFromUtf8(file)).generic_string();
      file = fitsInScene(changed) ? changed : file;
    }
  });
  return scene;
}

} // namespace

std::string layerFileFor(const Path& file) {
  for (const Path& form : {wholePathOf(file), file}) {
    if (fitsInScene(form.generic_string())) {
      return form.generic_string();
    }
  }
  throw InputError(fmt::format(
      "a scene cannot name {}: its path is not UTF-8 text of up to {} bytes. Rename it.",
      file.string(), maxTextBytes));
}

std::vector<Path> filesOfLayer(const Layer& layer) {
  std::vector<Path> files = {pathFromUtf8(layer.file)};
  std::ranges::transform(layer.tiles, std::back_inserter(files), pathFromUtf8);
  return files;
}

void requireNotLayerFile(const Scene& scene, const Path& output) {
  std::vector<Path> files;
  for (const Layer& layer : scene.surface.layers) {
    if (layer.type == LayerType::Image) {
      std::ranges::copy(filesOfLayer(layer), std::back_inserter(files));
    }
  }
  for (const Scatter& entry : scene.scatter) {
    files.push_back(pathFromUtf8(entry.file));
  }
  std::error_code error;
  if (std::ranges::any_of(files,
                          [&](const Path& file) { return equivalent(file, output, error); })) {
    throw InputError(fmt::format("{} is a file that this scene is made from. Choose another name.",
                                 output.string()));
  }
}

Scene withFilesIn(Scene scene, const Path& folder) {
  return changeFiles(std::move(scene),
                     [&](const Path& file) { return wholePathOf(folder / file); });
}

Scene withFilesNear(Scene scene, const Path& picture) {
  return changeFiles(std::move(scene), [&](const Path& file) {
    const Path beside = wholePathOf(picture.parent_path() / file);
    std::error_code error;
    return !exists(beside, error) && exists(file, error) ? wholePathOf(file) : beside;
  });
}

Scene withFilesRelativeTo(Scene scene, const Path& folder) {
  return changeFiles(std::move(scene), [&](const Path& file) {
    const Path relative = wholePathOf(file).lexically_relative(realFolder(folder));
    return relative.empty() ? wholePathOf(file) : relative;
  });
}

Scene withoutFolders(Scene scene) {
  // Either system's separator, on any system.
  forEachFileName(scene, [](std::string& file) { file.erase(0, file.find_last_of("/\\") + 1); });
  return scene;
}

} // namespace curlscape
