#include "curlscape/viewer/layer_actions.h"

#include <fmt/format.h>

#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/setting.h"
#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/dialogs/file_picker.h"
#include "curlscape/viewer/model/carried_materials.h"
#include "curlscape/viewer/model/list_edits.h"
#include "curlscape/viewer/planet/globe_site.h"

namespace curlscape::viewer {
namespace {

Site siteOf(App& app, double size) {
  return siteIn(app.scene(),
                app.live.drawables->terrain ? app.live.drawables->terrain->field
                                            : HeightField(app.scene().noise, {.strength = 0}),
                size, app.layers.chosen);
}

void append(App& app, Layer layer) {
  std::vector<Layer>& layers = app.scene().surface.layers;
  if (layers.size() >= maxLayers) {
    throw InputError(fmt::format("a scene holds at most {} layers.", maxLayers));
  }
  addCarriedMaterial(layer, app.scene().surface);
  const std::size_t place = placeInStack(layer, layers);
  layers.insert(layers.begin() + static_cast<std::ptrdiff_t>(place), layer);
  app.layers.chosen = place;
  app.layers.isDrawing = layer.type == LayerType::Line;
}

struct ChosenFile {
  std::string path;
  Encoding encoding;
  std::vector<std::string> tiles{};
  SharedHeightFile contents{};
  bool isPhotograph = false;

  /// Someone who picks a colour picture for a layer wants its brightness.
  void read(const Progress& progress) {
    try {
      contents = loadLayerHeights({.file = path, .encoding = encoding, .tiles = tiles}, progress);
    } catch (const InputError&) {
      encoding = Encoding::Grey;
      contents = loadLayerHeights({.file = path, .encoding = encoding, .tiles = tiles}, progress);
      isPhotograph = true;
    }
  }

  void putIn(Layer& layer, Notices& notices) const {
    layer.file = path;
    layer.tiles = tiles;
    layer.encoding = encoding;
    layer.checksum = expectsUnmended(layer, *contents) ? layer.checksum : contents->checksum;
    notices.dismiss(Notices::Kind::Error);
    if (isPhotograph) {
      notices.add(
          Notices::Kind::Warning,
          fmt::format("The colours of {} are not heights, so its brightness is used.", path));
    }
  }
};

/// A mosaic that has moved is found by any of its tiles. Any other file replaces it.
ChosenFile chosenFileFor(const Layer& old, const Path& path) {
  const std::vector<Path> files = filesOfLayer(old);
  if (old.tiles.empty() || std::ranges::count(files, path.filename(), &Path::filename) == 0) {
    return {layerFileFor(path), old.encoding};
  }
  ChosenFile chosen{layerFileFor(path.parent_path() / files[0].filename()), old.encoding};
  for (const Path& tile : std::span(files).subspan(1)) {
    chosen.tiles.push_back(layerFileFor(path.parent_path() / tile.filename()));
  }
  return chosen;
}

void pickHeightFile(App& app, const char* title, const Layer& old,
                    const std::function<void(const ChosenFile&)>& use) {
  const Path before = pathFromUtf8(old.file);
  std::error_code error;
  pickFile(app, {"heights",
                 title,
                 "Choose",
                 heightFileExtensions(),
                 is_directory(before.parent_path(), error) ? before : before.filename(),
                 {},
                 [&app, use, old](const Path& path) {
                   const auto file = std::make_shared<ChosenFile>(chosenFileFor(old, path));
                   readThen(
                       app, path, [file](Progress& progress) { file->read(progress); },
                       [file, use] { use(*file); });
                 }});
}

} // namespace

Layer* chosenLayer(App& app) {
  std::vector<Layer>& layers = app.scene().surface.layers;
  const std::size_t index = app.layers.chosen.value_or(layers.size());
  return index < layers.size() ? &layers[index] : nullptr;
}

void addLayer(App& app, const LayerRecipe& recipe) {
  finishPath(app);
  append(app, isSphere(app.scene()) ? layerOnGlobe(recipe, app.scene(), app.layers.chosen)
                                    : recipe.make(siteOf(app, recipe.size), recipe.size));
}

void chooseAndAddImage(App& app) {
  finishPath(app);
  pickHeightFile(app, "Add a height map or an elevation file", {}, [&app](const ChosenFile& file) {
    Layer layer = imageLayerAt(siteOf(app, imageLayerSize), *file.contents);
    file.putIn(layer, app.notices);
    append(app, layer);
  });
}

void chooseFileOfLayer(App& app) {
  const Layer* chosen = chosenLayer(app);
  if (chosen == nullptr) {
    return;
  }
  // The list may change while the file is read. Copies of the layer have lost the same file.
  pickHeightFile(app, "Find the layer's file", *chosen,
                 [&app, old = *chosen](const ChosenFile& file) {
                   std::error_code error;
                   const bool isLost = !old.file.empty() && !exists(pathFromUtf8(old.file), error);
                   for (Layer& layer : app.scene().surface.layers) {
                     if (layer.type == LayerType::Image && layer.file == old.file &&
                         (isLost || &layer == chosenLayer(app))) {
                       file.putIn(layer, app.notices);
                     }
                   }
                 });
}

void deleteChosenLayer(App& app) {
  if (app.layers.isShown && chosenLayer(app) != nullptr) {
    app.layers.chosen =
        deleteItem(settingNamed("layers"), app.scene(), app.layers.chosen.value_or(0));
    app.layers.isDrawing = false;
  }
}

void finishPath(App& app) {
  const Layer* path = chosenLayer(app);
  if (std::exchange(app.layers.isDrawing, false) && path != nullptr &&
      path->type == LayerType::Line && path->points.size() < 2) {
    deleteChosenLayer(app);
  }
}

} // namespace curlscape::viewer
