#pragma once

#include "curlscape/scene/presets.h"
#include "curlscape/viewer/studio.h"

/// What buttons and keys do. Each may throw, with a message for the user.
namespace curlscape::viewer {

void openFile(Studio& studio, const Path& path);
void openPreset(Studio& studio, const Preset& preset);
/// A scene that was set aside. It has no file, so that Save asks for a name.
void openUnsaved(Studio& studio, const Path& path);
/// Opens the lesson that many places on, if this is a lesson and there is such a one.
void stepThroughTour(Studio& studio, int places);
void chooseAndOpen(Studio& studio);
void save(Studio& studio);
void saveAs(Studio& studio);

/// Quits once the scene is safely kept and the jobs have ended.
void quit(Studio& studio);

void frameView(Studio& studio);
void restartParticles(Studio& studio);

/// An empty path stands for a new timestamped name in the screenshot folder.
void savePicture(Studio& studio, const PictureOptions& options, const Path& path);
void takeScreenshot(Studio& studio);
void startExport(Studio& studio, const ExportRequest& request);

} // namespace curlscape::viewer
