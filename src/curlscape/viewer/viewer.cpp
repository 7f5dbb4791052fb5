#include "curlscape/viewer/viewer.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <GLFW/glfw3.h>

#include "curlscape/io/os.h"
#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/interface.h"

namespace curlscape {
namespace viewer {
namespace {

/// How often the scene is kept and its file is checked. An idle window wakes only for this.
constexpr double choreSeconds = 0.25;

/// Frames go on this long after input, so that tooltips appear and layouts settle.
constexpr double lingerSeconds = tooltipDelay + 0.2;
constexpr int settlingFrames = 3;

std::atomic<bool> terminated = false;

class Viewer {
public:
  explicit Viewer(const ViewerOptions& options)
      : window_(options.uiScale), chosenScale_(options.uiScale), interface_(window_),
        studio_(options, window_.spareContext(), [this] {
          woken_ = true;
          glfwPostEmptyEvent();
        }) {
    studio_.publish(false);
    window_.show();
  }

  void run() {
    while (!terminated && !(studio_.quitting && studio_.jobs.empty())) {
      wait();
      doChores();
      if (isShown() && secondsUntilFrame() <= 0) {
        drawFrame();
      }
    }
    studio_.workspace.keep();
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
    return !studio_.paused && studio_.flow.alive > 0 &&
           studio_.document.scene().view != View::Texture;
  }

  [[nodiscard]] double secondsUntilFrame() const {
    const double sinceFrame = glfwGetTime() - frameStart_;
    if (input_.isPending()) {
      return 1.0 / 240 - sinceFrame;
    }
    if (framesOwed_ > 0 || woken_ || isMoving() || renderer_.needsMoreFrames() ||
        input_.secondsQuiet() < lingerSeconds) {
      return 1.0 / 64 - sinceFrame; // A little early, so that a 60 Hz display sets the pace.
    }
    return studio_.jobs.empty() ? choreSeconds : 0.1 - sinceFrame;
  }

  void wait() const {
    const double seconds = isShown() ? secondsUntilFrame() : choreSeconds;
    seconds > 0 ? glfwWaitEventsTimeout(seconds) : glfwPollEvents();
  }

  void doChores() {
    bool hasNews = studio_.collect();
    if (glfwWindowShouldClose(window_.handle()) == GLFW_TRUE) {
      glfwSetWindowShouldClose(window_.handle(), GLFW_FALSE);
      quit(studio_);
    }
    if (glfwGetTime() - choresDone_ > 0.8 * choreSeconds && !Interface::isDragging()) {
      choresDone_ = glfwGetTime();
      const std::size_t noticesBefore = studio_.notices.all().size();
      hasNews |= studio_.workspace.followFile();
      studio_.workspace.keep();
      hasNews |= studio_.notices.all().size() != noticesBefore;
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

    studio_.thumbnails.forgetWishes();
    interface_.setScale(uiScale(), window_.pixelRatio());
    const Area view = interface_.update(studio_, input_);
    if (!Interface::isEditing()) {
      studio_.document.commit();
    }
    studio_.publish(Interface::isDragging());
    if (wasMoving && isMoving()) {
      studio_.liveFlow.advance(elapsed);
    }
    woken_ = false;
    const bool isWorking = studio_.liveScenery.busy() || studio_.thumbnails.busy() ||
                           (!isMoving() && studio_.liveFlow.busy());
    if (studio_.collect()) {
      framesOwed_ = settlingFrames;
    }

    drawScene(view);
    Interface::render();
    updateTitle();
    glfwSwapBuffers(window_.handle());
    studio_.frameSeconds = std::lerp(studio_.frameSeconds, glfwGetTime() - now, 0.3);

    reportState(isWorking);
  }

  void reportState(bool isWorking) {
    // A test presses Pause, which does nothing, to learn when its earlier events have been handled.
    marks_ +=
        static_cast<long>(std::ranges::count(input_.presses(), GLFW_KEY_PAUSE, &KeyPress::key));
    const bool responded = framesOwed_ == 0 && !input_.isPending();
    const Mesh* mesh = studio_.scenery->mesh.get();
    layout::state("frames", ImGui::GetFrameCount());
    layout::state("vertices", mesh != nullptr ? static_cast<long>(mesh->vertexCount()) : 0);
    layout::state("software", static_cast<long>(gl::isSoftware()));
    layout::state("font pixels", std::lround(px(16) * window_.pixelRatio()));
    layout::state("marks", marks_);
    layout::state("responded", static_cast<long>(responded));
    layout::state("settled", static_cast<long>(responded && !isWorking && studio_.jobs.empty() &&
                                               !renderer_.needsMoreFrames()));
    layout::endFrame();
  }

  void drawScene(const Area& view) {
    const float ratio = window_.pixelRatio();
    const int height = window_.framebufferSize().y;
    const glm::ivec2 corner(view.min.x * ratio, static_cast<float>(height) - view.max.y * ratio);
    studio_.viewSize = glm::max(glm::ivec2(view.size() * ratio), 1);
    renderer_.drawLive({studio_.scene(), *studio_.scenery, studio_.flow}, corner, studio_.viewSize);
    studio_.detailProgress = renderer_.detailProgress();
  }

  void updateTitle() {
    const Document& document = studio_.document;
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
  Renderer renderer_;
  std::atomic<bool> woken_ = false;
  Studio studio_;

  int framesOwed_ = settlingFrames;
  double frameStart_ = 0;
  double choresDone_ = 0;
  long marks_ = 0;
  std::string title_;
};

} // namespace
} // namespace viewer

void runViewer(const ViewerOptions& options) {
  // Ending in good order keeps the scene and removes any half-written export.
  os::onStopRequest([] { viewer::terminated = true; });
  os::surviveClosedPipes(); // Notices are printed, and their reader may be gone.
  viewer::Viewer(options).run();
}

} // namespace curlscape
