#include "curlscape/viewer/viewer.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <GLFW/glfw3.h>

#include "curlscape/io/os.h"
#include "curlscape/render/items/terrain_mesh.h"
#include "curlscape/render/renderer.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/interface.h"
#include "curlscape/viewer/model/frame_pacing.h"

namespace curlscape {
namespace viewer {
namespace {

/// How often the scene is kept and its file is checked. An idle window wakes only for this.
constexpr double pollSeconds = 0.25;

/// Frames go on this long after input, so that tooltips appear and layouts settle.
constexpr double lingerSeconds = tooltipDelay + 0.2;
constexpr int settlingFrames = 3;

std::atomic<bool> terminated = false;

class Viewer {
public:
  explicit Viewer(const ViewerOptions& options)
      : window_(options.uiScale), chosenScale_(options.uiScale), interface_(window_),
        app_(options, [this] {
          woken_ = true;
          glfwPostEmptyEvent();
        }) {
    app_.publish(false);
    app_.waits.noteChange(glfwGetTime());
    window_.show();
  }

  void run() {
    while (!terminated && !(app_.quitting && app_.jobs.empty())) {
      wait();
      pollWorkersAndFiles();
      if (isShown() && secondsUntilFrame() <= 0) {
        drawFrame();
      } else if (refinesBetweenFrames()) {
        renderer_.refine();
        glFinish(); // Or the parts would pile up, and the next frame wait for them all.
      }
    }
    app_.workspace.keep();
  }

private:
  [[nodiscard]] float uiScale() const {
    return static_cast<float>(chosenScale_.value_or(window_.desktopScale()));
  }

  [[nodiscard]] bool isShown() const {
    const glm::ivec2 size = window_.framebufferSize();
    return size.x > 0 && size.y > 0;
  }

  [[nodiscard]] bool isMoving() const {
    const Scene& scene = app_.document.scene();
    return !app_.paused && !app_.live.flowWorker.isHeld() &&
           (morphsTexture(scene) || movesWeather(scene) ||
            (app_.live.flow.alive > 0 && viewOf(scene).hasParticles()));
  }

  /// It makes the whole picture new in each frame, which a software renderer cannot afford. A
  /// mesh that is too heavy to draw in one frame would never be finished.
  [[nodiscard]] bool animatesLand() const {
    const Scene& scene = app_.document.scene();
    return !isSoftware_ && !app_.paused && isLandAnimated(scene) &&
           (showsDetail(scene) || scene.surface.resolution <= TerrainMesh::gpuDraftResolution);
  }

  [[nodiscard]] bool refinesBetweenFrames() const {
    return isSoftware_ && isShown() && renderer_.canRefine();
  }

  [[nodiscard]] double secondsUntilFrame() const {
    const LiveScene& live = app_.live;
    const Scene& scene = app_.document.scene();
    const bool isBuildingCostlyLand = isSoftware_ &&
                                      (showsDetail(scene) || viewOf(scene).hasPlanet) &&
                                      (live.isBuilding() || renderer_.canRefine());
    const std::optional<double> interval = frameIntervalFor(
        {.isSoftware = isSoftware_,
         .isBuildingCostlyLand = isBuildingCostlyLand,
         .isSketching = isBuildingCostlyLand && live.isSketching(),
         .hasBackgroundWork = !app_.jobs.empty() || !live.isIdle(),
         .hasInput = input_.isPending(),
         .hasMoreThanMouseMoves = input_.hasMoreThanMoves(),
         .hadInputLately = input_.secondsQuiet() < lingerSeconds,
         .hasNewData = hasNewData_,
         .hasPartsToDraw = !renderer_.isFinished() && !refinesBetweenFrames(),
         .isPlaying = isMoving(),
         .isCameraMoving = app_.isCameraMoving,
         .wantsRedraw = framesOwed_ > 0 || woken_ || animatesLand() || !renderer_.isFinished()});
    return interval ? *interval - (glfwGetTime() - frameStart_) : pollSeconds;
  }

  void wait() const {
    constexpr double restCheckSeconds = 0.05; // Finer work starts once the hand has come to rest.
    double seconds = isShown() ? secondsUntilFrame() : pollSeconds;
    seconds = app_.live.isIdle() ? seconds : std::min(seconds, restCheckSeconds);
    seconds > 0 && !refinesBetweenFrames() ? glfwWaitEventsTimeout(seconds) : glfwPollEvents();
  }

  void pollWorkersAndFiles() {
    hasNewData_ |= app_.live.update();
    bool hasNews = app_.collect();
    if (glfwWindowShouldClose(window_.handle()) == GLFW_TRUE) {
      glfwSetWindowShouldClose(window_.handle(), GLFW_FALSE);
      quit(app_);
    }
    if (glfwGetTime() - lastPoll_ > 0.8 * pollSeconds && !Interface::isDragging()) {
      lastPoll_ = glfwGetTime();
      const std::size_t noticesBefore = app_.notices.all().size();
      hasNews |= app_.workspace.followFile();
      app_.followLayerFiles();
      app_.workspace.keep();
      hasNews |= app_.notices.all().size() != noticesBefore;
    }
    if (hasNews) {
      framesOwed_ = settlingFrames;
    }
  }

  void drawFrame() {
    const double now = glfwGetTime();
    const double elapsed = now - std::exchange(frameStart_, now);
    framesOwed_ = input_.isPending() ? settlingFrames : std::max(framesOwed_ - 1, 0);
    const bool wasMoving = isMoving();

    app_.thumbnails.clearQueue();
    interface_.setScale(uiScale(), window_.pixelRatio());
    const Area view = interface_.update(app_, input_);
    if (!Interface::isEditing()) {
      app_.document.commit();
    }
    const bool moves = wasMoving && isMoving();
    app_.textureSeconds =
        morphsTexture(app_.scene()) ? app_.textureSeconds + (moves ? elapsed : 0) : 0;
    app_.landSeconds += animatesLand() ? elapsed : 0;
    if (app_.publish(Interface::isDragging())) {
      app_.waits.noteChange(now);
    }
    if (moves) {
      app_.live.flowWorker.advance(elapsed);
    }
    woken_ = false;
    const bool isWorking = app_.thumbnails.busy() || (!isMoving() && app_.live.flowWorker.busy());
    app_.live.update();
    hasNewData_ = false;
    if (app_.collect()) {
      framesOwed_ = settlingFrames;
    }

    const bool isNewPicture = drawScene(view);
    Interface::render();
    updateTitle();
    glfwSwapBuffers(window_.handle());
    app_.live.setDrawn(renderer_.isFinished());
    app_.frameSeconds = std::lerp(app_.frameSeconds, glfwGetTime() - now, 0.3);
    const bool wasFinished = app_.waits.finished().has_value();
    app_.waits.noteFrame(glfwGetTime(), isNewPicture,
                         renderer_.isFinished() && !app_.live.isBuilding());
    if (app_.waits.finished().has_value() != wasFinished) {
      framesOwed_ = std::max(framesOwed_, 1); // The status bar is a frame behind.
    }

    reportState(isWorking);
  }

  void reportState(bool isWorking) {
    // A test presses Pause, which does nothing, to learn when its earlier events have been handled.
    marks_ +=
        static_cast<long>(std::ranges::count(input_.presses(), GLFW_KEY_PAUSE, &KeyPress::key));
    const bool responded = framesOwed_ == 0 && !input_.isPending();
    const Mesh* mesh = app_.live.drawables->mesh.get();
    layout::state("frames", ImGui::GetFrameCount());
    layout::state("vertices", mesh != nullptr ? static_cast<long>(mesh->vertexCount()) : 0);
    layout::state("patches", app_.live.lod ? static_cast<long>(app_.live.lod->patches.size()) : 0);
    layout::state("software", static_cast<long>(isSoftware_));
    layout::state("font pixels", std::lround(px(16) * window_.pixelRatio()));
    layout::state("marks", marks_);
    layout::state("responded", static_cast<long>(responded));
    layout::state("settled", static_cast<long>(responded && !isWorking && app_.live.isIdle() &&
                                               !app_.isCameraMoving && app_.jobs.empty() &&
                                               renderer_.isFinished()));
    layout::endFrame();
  }

  /// Returns whether the opaque items look different.
  bool drawScene(const Area& view) {
    const float ratio = window_.pixelRatio();
    const int height = window_.framebufferSize().y;
    const glm::ivec2 corner(view.min.x * ratio, static_cast<float>(height) - view.max.y * ratio);
    const glm::ivec2 size = glm::max(glm::ivec2(view.size() * ratio), 1);
    app_.viewSize = app_.showsPictureFrame ? app_.viewSize : size;
    LiveScene& live = app_.live;
    live.setView(Viewpoint(app_.scene().camera.surface, size).lodView());
    if (live.canRepeatPicture()) {
      renderer_.repeatLive(corner);
      return false;
    }
    const bool isNewPicture =
        renderer_.drawLive({app_.scene(), *live.drawables, live.flow, live.lod, live.scatter,
                            app_.landSeconds, !live.hasAllScatter()},
                           corner, size);
    if (std::exchange(app_.drawingProgress, renderer_.slowProgress())) {
      framesOwed_ = std::max(framesOwed_, 1);
    }
    return isNewPicture;
  }

  void updateTitle() {
    const Document& document = app_.document;
    const std::string name = document.file().empty() ? document.scene().about.title
                                                     : document.file().filename().string();
    const Line title("{}{} - curlscape", name.empty() ? "Untitled" : name,
                     document.isUnsaved() ? " *" : "");
    if (title_ != std::string_view(title)) {
      title_ = title;
      glfwSetWindowTitle(window_.handle(), title.data());
    }
  }

  Window window_;
  std::optional<double> chosenScale_;
  Input input_{window_.handle()};
  Interface interface_;
  bool isSoftware_ = gl::isSoftware();
  Renderer renderer_;
  std::atomic<bool> woken_ = false;
  App app_;

  bool hasNewData_ = false; ///< The threads have made something that no frame has drawn yet.
  int framesOwed_ = settlingFrames;
  double frameStart_ = 0;
  double lastPoll_ = 0;
  long marks_ = 0;
  std::string title_;
};

} // namespace
} // namespace viewer

void runViewer(const ViewerOptions& options) {
  // Ending in good order keeps the scene and removes any half-written export.
  os::onStopRequest([] { viewer::terminated = true; });
  os::surviveClosedPipes(); // Notices are printed, and their reader may be gone.
  os::keepFreedMemory();
  viewer::Viewer(options).run();
}

} // namespace curlscape
