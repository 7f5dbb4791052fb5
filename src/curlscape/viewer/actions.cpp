#include "curlscape/viewer/actions.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include <fmt/format.h>

#include "curlscape/scene/planet.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/dialogs/file_picker.h"
#include "curlscape/viewer/layer_actions.h"
#include "curlscape/viewer/model/lesson.h"
#include "curlscape/viewer/model/list_edits.h"

namespace curlscape::viewer {
namespace {

using Next = std::function<void()>;

void saveTo(App& app, const Path& path) {
  app.document.saveAs(path);
  app.notices.dismiss(Notices::Kind::BrokenFile);
  app.notices.tell(fmt::format("Saved {}", path.string()));
}

void saveAsThen(App& app, const Next& next) {
  static constexpr std::string_view extensions[] = {".toml"};
  const Path& file = app.document.file();
  pickFile(app, {"save",
                 "Save the scene as",
                 "Save",
                 {extensions[0]},
                 file.empty() ? pathFromUtf8(app.suggestedName() + ".toml") : file,
                 [](const Path& path) {
                   requireExtension(path, extensions, "a scene");
                   return justThatFile(path);
                 },
                 [&app, next](const Path& path) {
                   saveTo(app, path);
                   next();
                 }});
}

/// The last scene that was asked for is the one that stays.
void abandonReading(App& app) {
  for (Job& job : app.jobs) {
    if (job.readsIntoScene) {
      job.abandon();
    }
  }
}

/// A scene with no file is set aside without a question, so that browsing presets stays quick.
void replaceScene(App& app, const Document& other) {
  abandonReading(app);
  const auto replace = [&app, other] {
    app.workspace.replaceWith(other);
    app.pointedLesson.reset();
    app.layers = {};
    app.search.clear();
    app.chosenObstacle.reset();
    app.landscapeSwitch = {};
    app.shapeSwitch = {};
    app.exportRequest.metres.reset();
    app.exportRequest.range.reset(); // These were chosen for other ground.
    app.exportRequest.maxSpeed.reset();
    app.publish(false);
    app.live.flowWorker.restart(FlowWorker::Start::Developed);
  };
  const Path file = app.document.file();
  if (file.empty() || file == other.file() || !app.document.isUnsaved()) {
    replace();
    return;
  }
  const auto saveFirst = [&app, file, replace] {
    saveTo(app, file);
    replace();
  };
  ask(app, "Save your changes?",
      fmt::format("{} has changes that are not saved.", file.filename().string()),
      {{"Save first", saveFirst}, {"Don't save", replace}});
}

void frameFlow(App& app) {
  constexpr double strayShare = 0.03;
  const Strokes& strokes = app.live.flow.particles;
  const FlowSettings& flow = app.scene().flow;
  std::vector<glm::dvec3> points;
  for (std::size_t index = 0; index < strokes.size(); index += 1 + strokes.size() / 2000) {
    points.emplace_back(strokes[index].to);
  }
  const std::span<const Puff> puffs = app.live.flow.smoke.puffs();
  for (std::size_t index = 0; index < puffs.size(); index += 1 + puffs.size() / 2000) {
    points.emplace_back(puffs[index].position);
  }
  if (points.empty()) {
    frameSphere(app.scene().camera.flow, flow.emitterCenter, flow.emitterRadius + 0.5);
    return;
  }
  glm::dvec3 center(0);
  for (const glm::dvec3& point : points) {
    center += point / static_cast<double>(points.size());
  }
  std::ranges::sort(points, {}, [&](const glm::dvec3& point) { return -distance(point, center); });
  const auto outermost = static_cast<std::size_t>(strayShare * static_cast<double>(points.size()));
  frameSphere(app.scene().camera.flow, center, 1.1 * distance(points[outermost], center));
}

} // namespace

void readThen(App& app, const Path& path, const std::function<void(Progress&)>& read,
              const std::function<void()>& then) {
  constexpr auto unnoticed = std::chrono::milliseconds(150);
  std::list<Job> job;
  job.emplace_back(
      "Reading " + path.filename().string(),
      [read](Progress& progress, Warnings& /*warnings*/) {
        read(progress);
        return std::string();
      },
      [&app, then] {
        if (!app.quitting) {
          then();
        }
      });
  job.front().readsIntoScene = true;
  if (job.front().endsWithin(unnoticed)) {
    then();
  } else {
    app.jobs.splice(app.jobs.end(), job);
  }
}

void openFiles(App& app, const std::vector<Path>& paths) {
  if (paths.size() == 1) {
    app.recent.noteFile(paths[0]);
  }
  if (std::ranges::none_of(paths, mayHoldHeights)) {
    replaceScene(app, Document(paths[0]));
    return;
  }
  abandonReading(app);
  const auto opened = std::make_shared<std::unique_ptr<Document>>();
  readThen(
      app, paths[0],
      [opened, paths](Progress& progress) {
        *opened = std::make_unique<Document>(paths, Encoding::Auto, progress);
      },
      [&app, opened] { replaceScene(app, **opened); });
}

void openFile(App& app, const Path& path) { openFiles(app, {path}); }

void openPreset(App& app, const Preset& preset) {
  replaceScene(app, Document(KeptScene{preset.scene(), {}}));
}

void openUnsaved(App& app, const Path& path) {
  replaceScene(app, Document(KeptScene{loadScene(path), {}, true}));
}

void stepThroughTour(App& app, int places) {
  if (const auto lesson = lessonOf(app.scene()); lesson && *lesson + places < theTour().size()) {
    openPreset(app, theTour()[*lesson + places]);
  }
}

void chooseAndOpen(App& app) {
  std::vector<std::string_view> extensions = heightFileExtensions();
  extensions.insert(extensions.begin(), ".toml");
  pickFile(app, {"open",
                 "Open a scene, a screenshot or a file of heights",
                 "Open",
                 extensions,
                 {},
                 {},
                 [&app](const Path& path) { openFile(app, path); },
                 true});
}

void save(App& app) {
  if (const Path file = app.document.file(); !file.empty()) {
    saveTo(app, file);
  } else {
    saveAs(app);
  }
}

void saveAs(App& app) {
  saveAsThen(app, [] {});
}

void quit(App& app) {
  const auto leave = [&app] { app.quitting = true; };
  if (app.workspace.keep() || !app.document.isUnsaved()) {
    leave();
    return;
  }
  ask(app, "Save before you quit?",
      "The state folder cannot be written, so your changes will not come back by themselves.",
      {{"Save As…", [&app, leave] { saveAsThen(app, leave); }}, {"Quit anyway", leave}});
}

void deleteChosenItem(App& app) {
  const auto remove = [&](std::string_view key, std::optional<std::size_t>& chosen) {
    const Setting& list = settingNamed(key);
    if (const std::size_t index = chosen.value_or(SIZE_MAX); index < list.sizeIn(app.scene())) {
      chosen = deleteItem(list, app.scene(), index);
    }
  };
  if (viewOf(app.scene()).hasVolume) {
    remove("flow.obstacles", app.chosenObstacle);
  } else if (app.areMaterialsShown) {
    remove("materials", app.chosenMaterial);
  } else {
    deleteChosenLayer(app);
  }
}

void frameView(App& app) {
  Scene& scene = app.scene();
  if (viewOf(scene).hasVolume) {
    frameFlow(app);
  } else if (viewOf(scene).hasPicture) {
    scene.camera.texture = CameraSettings().texture;
  } else if (viewOf(scene).hasPlanet) {
    framePlanet(scene);
  } else if (const Mesh* mesh = app.live.drawables->mesh.get()) {
    const auto [low, high] = mesh->heightRange;
    const SharedTerrain& terrain = app.live.drawables->terrain;
    const GroundBounds land = terrain ? shownBoundsOf(scene, *terrain) : GroundBounds();
    frameSphere(
        scene.camera.surface, {land.middle().x, (low + high) / 2 - 0.05, land.middle().y},
        std::hypot(0.72 * glm::length(land.sides()) / std::numbers::sqrt2, (high - low) / 2));
    constexpr double lowestPitch = 15;
    if (scene.camera.surface.pitch < lowestPitch) {
      scene.camera.surface.pitch = CameraSettings().surface.pitch;
    }
  }
}

void toggleFlying(App& app) {
  app.flying = !app.flying && viewOf(app.scene()).hasMesh;
  if (app.flying) {
    app.notices.tell("Drag to look round. W, A, S and D move, and Q and E go down and up.");
  }
}

void toggleLandscape(App& app) {
  Scene& scene = app.scene();
  if (const SharedTerrain& terrain = app.live.drawables->terrain;
      terrain && viewOf(scene).hasMesh) {
    app.landscapeSwitch.flip(scene, *terrain);
  }
}

void restartParticles(App& app) {
  app.textureSeconds = 0;
  app.publish(false);
  app.live.flowWorker.restart(FlowWorker::Start::FromZero);
}

} // namespace curlscape::viewer
