#pragma once

#include "curlscape/viewer/app.h"
#include "curlscape/viewer/model/layer_recipes.h"

/// What buttons and keys do to layers. Each may throw, with a message for the user.
namespace curlscape::viewer {

/// Null if none is chosen.
Layer* chosenLayer(App& app);

void addLayer(App& app, const LayerRecipe& recipe);
void chooseAndAddImage(App& app);
void chooseFileOfLayer(App& app);
/// Only while the Layers tab shows.
void deleteChosenLayer(App& app);
/// A path that has not become a line goes.
void finishPath(App& app);

} // namespace curlscape::viewer
