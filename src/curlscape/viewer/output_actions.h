#pragma once

#include "curlscape/viewer/app.h"

/// Pictures, exports and films, each made by a job in the background.
namespace curlscape::viewer {

/// An empty path stands for a new timestamped name in the screenshot folder.
void savePicture(App& app, const PictureOptions& options, const Path& path);
void takeScreenshot(App& app);
void startExport(App& app, const ExportRequest& request);
void startRecording(App& app, const Recording& recording);

} // namespace curlscape::viewer
