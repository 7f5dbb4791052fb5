#include "curlscape/scene/scene_file.h"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "curlscape/io/files.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/describe.h"
#include "curlscape/scene/detail/png_text.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/presets.h"

namespace curlscape {
namespace {

std::string_view tableOf(std::string_view key) {
  const std::size_t dot = key.rfind('.');
  return dot == std::string_view::npos ? "" : key.substr(0, dot);
}

/// Such a list is written as a run of [[tables]], after all else.
bool isTopList(const Setting& setting) {
  return !setting.items.empty() && tableOf(setting.key).empty();
}

Scene readSceneFile(const Path& path, Warnings& warnings) {
  const File file = openToRead(path);
  const std::string name = path.string();
  const std::string start = readBytes(file.get(), detail::pngSignature.size(), name);
  if (start == detail::pngSignature) {
    return withFilesNear(parseScene(detail::readPngScene(file.get(), name), name), path);
  }
  if (start.starts_with("\xFF\xD8\xFF")) {
    throw InputError(
        fmt::format("{} is a JPEG, which holds no scene. Only curlscape's PNGs do.", name));
  }
  std::error_code error; // A pipe has no folder.
  return withFilesIn(parseScene(start + readBytes(file.get(), maxSceneBytes, name), name, warnings),
                     is_regular_file(path, error) ? path.parent_path() : Path());
}

} // namespace

Scene loadScene(const std::filesystem::path& fileOrPreset) {
  Warnings unheard;
  return loadScene(fileOrPreset, unheard);
}

Scene loadScene(const std::filesystem::path& fileOrPreset, Warnings& warnings) {
  std::error_code error;
  const bool isFile = exists(fileOrPreset, error) && !is_directory(fileOrPreset, error);
  const std::string name = fileOrPreset.string();
  if (const Preset* preset = findPreset(name); preset != nullptr && !isFile) {
    return preset->scene();
  }
  if (!exists(fileOrPreset, error) && !fileOrPreset.has_parent_path() &&
      !fileOrPreset.has_extension()) {
    std::vector<std::string_view> names;
    for (const Preset& preset : allPresets()) {
      names.push_back(preset.name);
    }
    const std::string hint = didYouMean(name, names);
    throw InputError(fmt::format("there is no file or preset named {}.{}", inQuotes(name),
                                 hint.empty() ? " 'curlscape presets' lists the presets." : hint));
  }
  return readSceneFile(fileOrPreset, warnings);
}

std::string toToml(const Scene& scene) {
  std::vector<std::string_view> tables;
  for (const Setting& setting : sceneSettings()) {
    if (std::ranges::find(tables, tableOf(setting.key)) == tables.end()) {
      tables.push_back(tableOf(setting.key));
    }
  }
  std::string text = fmt::format("format = {}\n", sceneFormat);
  for (const std::string_view table : tables) {
    text += table.empty() ? "" : fmt::format("\n[{}]\n", table);
    for (const Setting& setting : sceneSettings()) {
      if (tableOf(setting.key) == table && !isTopList(setting)) {
        text += fmt::format("{} = {}\n", setting.key.substr(setting.key.rfind('.') + 1),
                            describeValue(setting, scene));
      }
    }
  }
  for (const Setting& list : sceneSettings()) {
    for (std::size_t index = 0; isTopList(list) && index < list.sizeIn(scene); ++index) {
      text += fmt::format("\n[[{}]]\n{}\n", list.key,
                          fmt::join(describeItem(list, index, scene), "\n"));
    }
  }
  return text;
}

void saveScene(const Scene& scene, const std::filesystem::path& path) {
  writeFile(path, toToml(withFilesRelativeTo(scene, path.parent_path())));
}

} // namespace curlscape
