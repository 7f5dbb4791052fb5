#include "curlscape/viewer/model/layer_file_watch.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/layer_files.h"

namespace curlscape::viewer {

bool LayerFileWatch::haveChanged(const Scene& scene) {
  std::vector<FileStamp> now;
  for (const Layer& layer : scene.surface.layers) {
    if (layer.type == LayerType::Image) {
      std::ranges::transform(filesOfLayer(layer), std::back_inserter(now), stampOf);
    }
  }
  const bool isSettled = std::exchange(lastSeen_, now) == now;
  return isSettled && std::exchange(known_, now) != now;
}

std::optional<std::size_t> LayerFileWatch::report(const Scene& scene, const Terrain& terrain,
                                                  Notices& notices) {
  const Warnings before = std::exchange(told_, {});
  const auto isNews = [&](const std::string& text) {
    told_.push_back(text);
    return std::ranges::count(before, text) == 0 && std::ranges::count(told_, text) == 1;
  };
  std::optional<std::size_t> faulty;
  for (std::size_t index = 0; index < terrain.files.size(); ++index) {
    const auto& [contents, error] = terrain.files[index];
    if (!error.empty() && isNews(error)) {
      notices.fail(fmt::format("A layer is left out: {} Find its file under Layers.", error));
      faulty = index;
    }
    Warnings warnings = contents ? contents->warnings : Warnings();
    if (const Layer& layer = scene.surface.layers.at(index);
        contents && hasChanged(layer, *contents)) {
      warnings.push_back(
          fmt::format("{} has changed since this scene was made. You can accept that under Layers.",
                      layer.file));
    }
    for (const std::string& warning : warnings) {
      if (isNews(warning)) {
        notices.add(Notices::Kind::Warning, warning);
      }
    }
  }
  return faulty;
}

} // namespace curlscape::viewer
