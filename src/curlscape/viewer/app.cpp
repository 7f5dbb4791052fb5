#include "curlscape/viewer/app.h"

#include "curlscape/io/os.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/scene_file.h"

namespace curlscape::viewer {

App::App(const ViewerOptions& options, const std::function<void()>& wake)
    : workspace(options.sources, userStateFolder(), options.encoding),
      live(terrains, gl::isSoftware(), wake), thumbnails(wake),
      screenshotFolder(pathFromUtf8(options.screenshotFolder.value_or(
          options.isFromDesktop ? os::picturesFolder().string() : "."))),
      recent(userStateFolder(), options.isFromDesktop ? os::homeFolder() : ".") {
  Warnings warnings;
  for (const std::string& assignment : options.assignments) {
    applyAssignment(scene(), assignment, warnings);
  }
  notices.warn(warnings);
  scene() = withFilesIn(scene(), ".");
  if (!options.sources.empty()) {
    document.startHere();
    recent.noteFile(options.sources[0]);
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
  for (const std::string whole = asFileName(document.scene().about.title);
       const std::string_view word : split(whole, '-')) {
    name.append(name.empty() || word.empty() ? "" : "-").append(word);
  }
  return name.empty() ? "scene" : name;
}

bool App::publish(bool isMouseDown) { return live.setScene(scene(), textureSeconds, isMouseDown); }

void App::followLayerFiles() {
  if (layerFiles_.haveChanged(scene())) {
    live.rebuild();
  }
}

bool App::collect() {
  const Drawables& drawables = *live.drawables;
  if (drawables.terrain &&
      std::exchange(reportedTerrain_, drawables.terrain).lock() != drawables.terrain) {
    if (const auto faulty = layerFiles_.report(drawables.scene, *drawables.terrain, notices)) {
      layers = {.chosen = faulty, .mustReveal = true};
    }
  }
  bool hasNews = jobs.remove_if([&](const Job& job) { return job.reportIfDone(notices); }) > 0;
  std::vector<std::string> errors = live.takeErrors();
  errors.push_back(thumbnails.takeError());
  for (const std::string& error : errors) {
    if (!error.empty()) {
      notices.fail(error);
      hasNews = true;
    }
  }
  return notices.dropExpired() || hasNews;
}

} // namespace curlscape::viewer
