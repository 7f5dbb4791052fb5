#include "curlscape/viewer/output_actions.h"

#include <algorithm>

#include <fmt/format.h>

#include "curlscape/export/exporter.h"
#include "curlscape/export/pictures/picture_file.h"
#include "curlscape/record/shots.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/viewer/model/labels.h"

namespace curlscape::viewer {
namespace {

/// Each has an OpenGL context of its own, so that a screenshot does not wait for a film.
void startDrawingJob(App& app, std::string title,
                     const std::function<std::string(Progress&, Warnings&)>& work) {
  const auto context = std::make_shared<SpareContext>();
  app.jobs.emplace_back(
      std::move(title),
      [&own = *context, work](Progress& progress, Warnings& warnings) {
        const std::lock_guard current(own);
        return work(progress, warnings);
      },
      [context] {}); // This keeps it until the main thread ends the job.
}

std::string writePictureTo(AtomicFile& file, const Picture& picture, const PictureOptions& options,
                           const Scene& scene, const Progress& progress) {
  writePicture(picture, options.transparent, scene, file, progress);
  file.commit();
  return fmt::format("Saved {}", absolute(file.path()).lexically_normal().string());
}

} // namespace

void savePicture(App& app, const PictureOptions& options, const Path& path) {
  requireNotLayerFile(app.scene(), path);
  app.publish(false);
  const auto work = [&app, options, path, scene = morphed(app.scene(), app.textureSeconds),
                     shown = app.live.drawables, seconds = app.landSeconds,
                     folder = app.screenshotFolder](Progress& progress, Warnings& warnings) {
    std::optional<AtomicFile> file;
    if (!path.empty()) {
      file.emplace(path); // A bad path fails before the slow part.
    }
    Simulation simulation = app.live.flowWorker.snapshot();
    const SharedTerrain terrain = app.terrains.buildLeniently(scene, progress);
    simulation.configure(scene, terrain);
    FlowStrokes flow;
    drawFlow(simulation, maxStrokes, flow);
    const Drawables drawables = buildDrawables(scene, terrain, *shown, progress);
    const Picture picture = PictureCapture().capture(
        {.scene = scene, .drawables = drawables, .flow = flow, .seconds = seconds}, options,
        progress);
    if (isBlank(picture)) {
      warnings.push_back(explainBlankPicture(scene));
    }
    if (file) {
      return writePictureTo(*file, picture, options, scene, progress);
    }
    static std::mutex naming; // Or two screenshots in one second could take one name.
    const std::lock_guard lock(naming);
    std::error_code error;
    create_directories(folder, error);
    return writePictureTo(file.emplace(timestampedPath(folder, "curlscape", ".png")), picture,
                          options, scene, progress);
  };
  startDrawingJob(app, "Saving a picture", work);
}

void takeScreenshot(App& app) { savePicture(app, {.size = app.viewSize}, {}); }

void startExport(App& app, const ExportRequest& request) {
  app.publish(false);
  const auto work = [&app, request,
                     scene = request.product == Product::Texture
                                 ? morphed(app.scene(), app.textureSeconds)
                                 : app.scene()](Progress& progress, Warnings& warnings) {
    std::optional<Simulation> live;
    if (request.product == Product::Field || request.product == Product::Particles ||
        request.product == Product::Smoke || hasWeather(scene)) {
      live = app.live.flowWorker.snapshot();
      live->configure(scene, app.terrains.buildLeniently(scene, progress));
    }
    const std::string report =
        runExport(scene, app.terrains, request, progress, live ? &*live : nullptr, &warnings);
    std::ranges::transform(warnings, warnings.begin(), withLabels);
    return withLabels(report);
  };
  app.jobs.emplace_back("Exporting " + request.output.filename().string(), work);
}

void startRecording(App& app, const Recording& recording) {
  const auto work = [&app, recording, scene = app.scene()](Progress& progress, Warnings& warnings) {
    std::string report = record(recording, scene, app.terrains, progress, warnings);
    std::ranges::transform(warnings, warnings.begin(), withLabels);
    return report;
  };
  startDrawingJob(app, "Recording " + recording.output.filename().string(), work);
}

} // namespace curlscape::viewer
