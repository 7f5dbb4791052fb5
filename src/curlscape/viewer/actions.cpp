#include "curlscape/viewer/actions.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include <fmt/format.h>

#include "curlscape/export/exporter.h"
#include "curlscape/export/picture_file.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/viewer/dialogs/file_picker.h"
#include "curlscape/viewer/model/labels.h"
#include "curlscape/viewer/model/lesson.h"

namespace curlscape::viewer {
namespace {

using Next = std::function<void()>;

void saveTo(Studio& studio, const Path& path) {
  studio.document.saveAs(path);
  studio.notices.dismiss(Notices::Kind::BrokenFile);
  studio.notices.tell(fmt::format("Saved {}", path.string()));
}

void saveAsThen(Studio& studio, const Next& next) {
  static constexpr std::string_view extensions[] = {".toml"};
  const Path& file = studio.document.file();
  pickFile(studio, {"Save the scene as",
                    "Save",
                    {extensions[0]},
                    file.empty() ? pathFromUtf8(studio.suggestedName() + ".toml") : file,
                    [](const Path& path) {
                      requireExtension(path, extensions, "a scene");
                      return justThatFile(path);
                    },
                    [&studio, next](const Path& path) {
                      saveTo(studio, path);
                      next();
                    }});
}

/// A scene with no file is set aside without a question, so that browsing presets stays quick.
void replaceScene(Studio& studio, const Document& other) {
  const auto replace = [&studio, other] {
    studio.workspace.replaceWith(other);
    studio.pointedLesson.reset();
    studio.exportRequest.range.reset(); // These two were chosen for other ground.
    studio.exportRequest.maxSpeed.reset();
    studio.publish(false);
    studio.liveFlow.restart(LiveFlow::Start::Developed);
  };
  const Path file = studio.document.file();
  if (file.empty() || file == other.file() || !studio.document.isUnsaved()) {
    replace();
    return;
  }
  const auto saveFirst = [&studio, file, replace] {
    saveTo(studio, file);
    replace();
  };
  ask(studio, "Save your changes?",
      fmt::format("{} has changes that are not saved.", file.filename().string()),
      {{"Save first", saveFirst}, {"Don't save", replace}});
}

void frameFlow(Studio& studio) {
  constexpr double strayShare = 0.03;
  const Strokes& strokes = studio.flow.particles;
  const FlowSettings& flow = studio.scene().flow;
  std::vector<glm::dvec3> points;
  for (std::size_t index = 0; index < strokes.size(); index += 1 + strokes.size() / 2000) {
    points.emplace_back(strokes[index].to);
  }
  if (points.empty()) {
    frameSphere(studio.scene().camera.flow, flow.emitterCenter, flow.emitterRadius + 0.5);
    return;
  }
  glm::dvec3 center(0);
  for (const glm::dvec3& point : points) {
    center += point / static_cast<double>(points.size());
  }
  std::ranges::sort(points, {}, [&](const glm::dvec3& point) { return -distance(point, center); });
  const auto outermost = static_cast<std::size_t>(strayShare * static_cast<double>(points.size()));
  frameSphere(studio.scene().camera.flow, center, 1.1 * distance(points[outermost], center));
}

} // namespace

void openFile(Studio& studio, const Path& path) { replaceScene(studio, Document(path)); }

void openPreset(Studio& studio, const Preset& preset) {
  replaceScene(studio, Document(KeptScene{preset.scene(), {}}));
}

void openUnsaved(Studio& studio, const Path& path) {
  replaceScene(studio, Document(KeptScene{loadScene(path), {}, true}));
}

void stepThroughTour(Studio& studio, int places) {
  if (const auto lesson = lessonOf(studio.scene()); lesson && *lesson + places < theTour().size()) {
    openPreset(studio, theTour()[*lesson + places]);
  }
}

void chooseAndOpen(Studio& studio) {
  pickFile(studio, {"Open a scene, or a PNG that carries one",
                    "Open",
                    {".toml", ".png"},
                    {},
                    {},
                    [&studio](const Path& path) { openFile(studio, path); }});
}

void save(Studio& studio) {
  if (const Path file = studio.document.file(); !file.empty()) {
    saveTo(studio, file);
  } else {
    saveAs(studio);
  }
}

void saveAs(Studio& studio) {
  saveAsThen(studio, [] {});
}

void quit(Studio& studio) {
  const auto leave = [&studio] { studio.quitting = true; };
  if (studio.workspace.keep() || !studio.document.isUnsaved()) {
    leave();
    return;
  }
  ask(studio, "Save before you quit?",
      "The state folder cannot be written, so your changes will not come back by themselves.",
      {{"Save As…", [&studio, leave] { saveAsThen(studio, leave); }}, {"Quit anyway", leave}});
}

void frameView(Studio& studio) {
  Scene& scene = studio.scene();
  if (scene.view == View::Flow) {
    frameFlow(studio);
  } else if (scene.view == View::Texture) {
    scene.camera.texture = CameraSettings().texture;
  } else if (const Mesh* mesh = studio.scenery->mesh.get()) {
    const auto [low, high] = mesh->heightRange;
    frameSphere(scene.camera.surface, {0, (low + high) / 2 - 0.05, 0},
                std::hypot(0.72, (high - low) / 2));
    constexpr double lowestPitch = 15;
    if (scene.camera.surface.pitch < lowestPitch) {
      scene.camera.surface.pitch = CameraSettings().surface.pitch;
    }
  }
}

void restartParticles(Studio& studio) {
  studio.publish(false);
  studio.liveFlow.restart(LiveFlow::Start::FromZero);
}

void savePicture(Studio& studio, const PictureOptions& options, const Path& path) {
  studio.publish(false);
  const auto work = [&studio, options, path, scene = studio.scene(), shown = studio.scenery,
                     folder = studio.screenshotFolder](Progress& progress, Warnings& /*warnings*/) {
    Simulation simulation = studio.liveFlow.snapshot();
    simulation.configure(scene);
    FlowLayer flow;
    drawFlow(simulation, maxStrokes, flow);
    const Scenery scenery = buildScenery(scene, *shown, progress);

    const std::lock_guard current(studio.spareContext); // It also keeps timestamped names apart.
    if (std::error_code error; path.empty()) {
      create_directories(folder, error);
    }
    AtomicFile file(path.empty() ? timestampedPath(folder, "curlscape", ".png") : path);
    const Picture picture = Renderer().capture({scene, scenery, flow}, options, progress);
    writePicture(picture, options.transparent, scene, file, progress);
    file.commit();
    return fmt::format("Saved {}", absolute(file.path()).lexically_normal().string());
  };
  studio.jobs.emplace_back("Saving a picture", work);
}

void takeScreenshot(Studio& studio) { savePicture(studio, {.size = studio.viewSize}, {}); }

void startExport(Studio& studio, const ExportRequest& request) {
  studio.publish(false);
  const auto work = [&flow = studio.liveFlow, request, scene = studio.scene()](Progress& progress,
                                                                               Warnings& warnings) {
    std::optional<Simulation> live;
    if (request.product == Product::Field || request.product == Product::Particles) {
      live = flow.snapshot();
      live->configure(scene);
    }
    const std::string report =
        runExport(scene, request, progress, live ? &*live : nullptr, &warnings);
    std::ranges::transform(warnings, warnings.begin(), withLabels);
    return withLabels(report);
  };
  studio.jobs.emplace_back("Exporting " + request.output.filename().string(), work);
}

} // namespace curlscape::viewer
