#include "curlscape/scene/layer_files.h"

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

/// A path that a scene could not hold is left as it was.
template <typename Change> Scene changeFiles(Scene scene, const Change& change) {
  for (Layer& layer : scene.surface.layers) {
    if (!layer.file.empty()) {
      const std::string changed = change(pathFromUtf8(layer.file)).generic_string();
      layer.file = fitsInScene(changed) ? changed : layer.file;
    }
  }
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

void requireNotLayerFile(const Scene& scene, const Path& output) {
  for (const Layer& layer : scene.surface.layers) {
    if (std::error_code error;
        layer.type == LayerType::Image && equivalent(pathFromUtf8(layer.file), output, error)) {
      throw InputError(fmt::format(
          "{} is a file that this scene is made from. Choose another name.", output.string()));
    }
  }
}

Scene withFilesIn(Scene scene, const Path& folder) {
  return changeFiles(std::move(scene),
                     [&](const Path& file) { return wholePathOf(folder / file); });
}

Scene withFilesRelativeTo(Scene scene, const Path& folder) {
  return changeFiles(std::move(scene), [&](const Path& file) {
    const Path relative = wholePathOf(file).lexically_relative(realFolder(folder));
    return relative.empty() ? wholePathOf(file) : relative;
  });
}

Scene withoutFolders(Scene scene) {
  for (Layer& layer : scene.surface.layers) {
    layer.file.erase(0, layer.file.find_last_of("/\\") + 1); // Either system's, on any system.
  }
  return scene;
}

} // namespace curlscape
