#pragma once

#include "curlscape/scene/presets.h"
#include "curlscape/viewer/app.h"

/// What buttons and keys do. Each may throw, with a message for the user.
namespace curlscape::viewer {

/// Runs `read` as a job, with progress, and `then` after it. If it is quick, both are over when
/// this returns, and their errors are thrown.
void readThen(App& app, const Path& path, const std::function<void(Progress&)>& read,
              const std::function<void()>& then);

void openFile(App& app, const Path& path);
/// Tiles become one terrain. Of scenes, the first opens.
void openFiles(App& app, const std::vector<Path>& paths);
void openPreset(App& app, const Preset& preset);
/// A scene that was set aside. It has no file, so that Save asks for a name.
void openUnsaved(App& app, const Path& path);
/// Opens the lesson that many places on, if this is a lesson and there is such a one.
void stepThroughTour(App& app, int places);
void chooseAndOpen(App& app);
void save(App& app);
void saveAs(App& app);

/// Quits once the scene is safely kept and the jobs have ended.
void quit(App& app);

/// The layer or material in the tab on show, or the sphere in the 3D flow.
void deleteChosenItem(App& app);

void frameView(App& app);
void toggleFlying(App& app);
void toggleLandscape(App& app);
void restartParticles(App& app);

} // namespace curlscape::viewer
