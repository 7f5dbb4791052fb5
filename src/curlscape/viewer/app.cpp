#include "curlscape/viewer/app.h"

#include "curlscape/io/os.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/scene_file.h"

namespace curlscape::viewer {

App::App(const ViewerOptions& options, SpareContext& context, const std::function<void()>& wake)
    : workspace(options.sceneName, userStateFolder()), spareContext(context),
      drawablesWorker(terrains, wake), flowWorker(terrains, wake), lodWorker(wake),
      thumbnails(context, wake), screenshotFolder(pathFromUtf8(options.screenshotFolder.value_or(
                                     options.isFromDesktop ? os::picturesFolder().string() : "."))),
      lastFolder(options.isFromDesktop ? os::homeFolder() : ".") {
  for (const std::string& assignment : options.assignments) {
    applyAssignment(scene(), assignment);
  }
  scene() = withFilesIn(scene(), ".");
  if (options.sceneName) {
    document.startHere();
  }
  if (gl::isSoftware()) {
    flowWorker.setMostStrokes(30'000);
  }
}

std::string App::suggestedName() const {
  if (!document.file().empty()) {
    return document.file().stem().string();
  }
  if (const auto& stack = document.scene().surface.layers; !stack.empty()) {
    if (const Path file = pathFromUtf8(stack[0].file);
        !file.empty() && file.filename().string() == document.scene().about.title) {
      return file.stem().string() + "-scene"; // Its own name could overwrite it.
    }
  }
  std::string name;
  for (const char letter : lowerCase(document.scene().about.title.substr(0, 40))) {
    if ((letter >= 'a' && letter <= 'z') || (letter >= '0' && letter <= '9')) {
      name += letter;
    } else if (letter == ' ' && !name.empty()) {
      name += '-';
    }
  }
  return name.empty() ? "scene" : name;
}

void App::publish(bool dragging) {
  const bool changed = !published_ || *published_ != scene();
  if (changed) {
    published_ = std::make_shared<const Scene>(scene());
    flowWorker.setScene(published_);
  }
  // The next picture of a morph waits for the last, which it would otherwise cancel.
  const bool hasMorphed = publishedSeconds_ != textureSeconds && !drawablesWorker.busy();
  if (changed || hasMorphed || (publishedDragging_ && !dragging)) {
    publishedSeconds_ = textureSeconds;
    drawablesWorker.request(morphsTexture(scene())
                                ? std::make_shared<const Scene>(morphed(scene(), textureSeconds))
                                : published_,
                            dragging);
    publishedDragging_ = dragging;
  }
}

void App::followCamera() {
  const Scene& built = drawables->scene;
  if (showsDetail(built) && drawables->baker) {
    // A preview is soon replaced.
    const bool isPassing =
        drawables->terrain->isDraft || built.surface.resolution != scene().surface.resolution;
    lodWorker.request({drawables->baker, Viewpoint(scene().camera.surface, viewSize).lodView(),
                       scene().gizmos, isPassing});
  } else {
    lodWorker.request({});
  }
  detail = lodWorker.latest();
}

void App::followLayerFiles() {
  if (layerFiles_.haveChanged(scene())) {
    published_.reset();
    publish(false);
  }
}

bool App::collect() {
  const std::shared_ptr<const Drawables> old = std::exchange(drawables, drawablesWorker.latest());
  if (drawables->terrain && drawables->terrain != old->terrain) {
    if (published_ && partsDiffer(drawables->terrain, old->terrain)) {
      flowWorker.setScene(published_); // The particles were on a draft.
    }
    if (const auto faulty = layerFiles_.report(drawables->scene, *drawables->terrain, notices)) {
      layers = {.chosen = faulty, .mustReveal = true};
    }
  }
  flowWorker.take(flow);
  bool hasNews = jobs.remove_if([&](const Job& job) { return job.reportIfDone(notices); }) > 0;
  for (const std::string& error : {drawablesWorker.takeError(), flowWorker.takeError(),
                                   lodWorker.takeError(), thumbnails.takeError()}) {
    if (!error.empty()) {
      notices.fail(error);
      hasNews = true;
    }
  }
  return notices.dropExpired() || hasNews;
}

} // namespace curlscape::viewer
