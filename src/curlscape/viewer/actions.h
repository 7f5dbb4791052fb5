#pragma once

#include "curlscape/scene/presets.h"
#include "curlscape/viewer/studio.h"

/// What buttons and keys do. Each may throw, with a message for the user.
namespace curlscape::viewer {

void openFile(Studio& studio, const Path& path);
void openPreset(Studio& studio, const Preset& preset);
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
