#include "curlscape/viewer/live_scene.h"

#include <utility>

#include "curlscape/scene/views.h"

namespace curlscape::viewer {
namespace {

using namespace std::chrono_literals;
using Goal = TerrainLodWorker::Goal;

/// A hand that has been still this long gets the finished picture, even with the button held.
constexpr auto restingHand = 350ms;
constexpr auto restingCamera = 150ms;
constexpr double softwareProgressSeconds = 1.5;
constexpr double gpuProgressSeconds = 0.03;
constexpr std::size_t softwareStrokes = 30'000;

bool isWithin(std::chrono::milliseconds age, std::chrono::steady_clock::time_point time) {
  return std::chrono::steady_clock::now() - time < age;
}

bool isOutdated(const ChunkBaker& baker, const Scene& scene) {
  return (staleBetween(baker.scene(), scene) & ChunkBaker::inputs) != 0;
}

} // namespace

LiveScene::LiveScene(TerrainBuilder& terrains, bool isSoftware, const std::function<void()>& wake)
    : flowWorker(terrains, wake), isSoftware_(isSoftware), drawablesWorker_(terrains, wake),
      lodWorker_(wake, isSoftware ? softwareProgressSeconds : gpuProgressSeconds,
                 isSoftware ? TerrainLodTree::thrifty : TerrainLodTree::fine),
      scatterWorker_(wake) {
  drawables = drawablesWorker_.latest();
  if (isSoftware) {
    flowWorker.setMostStrokes(softwareStrokes);
  }
}

bool LiveScene::setScene(const Scene& scene, double morphSeconds, bool isMouseDown) {
  const bool hasChanged = !scene_ || *scene_ != scene;
  if (hasChanged) {
    sceneChanged_ = std::chrono::steady_clock::now();
    if (scene_ && (staleBetween(*scene_, scene) & ChunkBaker::inputs) != 0) {
      landChanged_ = sceneChanged_;
    }
    scene_ = std::make_shared<const Scene>(scene);
    holdFlowForLand();
    flowWorker.setScene(scene_);
  }
  morphSeconds_ = morphSeconds;
  isMouseDown_ = isMouseDown;
  requestDrawables();
  return hasChanged;
}

void LiveScene::rebuild() {
  requested_.reset();
  flowWorker.setScene(scene_);
  requestDrawables();
}

// Fine rivers, or a planet's whole mesh, would take the processor from the picture of their draft.
bool LiveScene::awaitsFirstPicture() const {
  if (!scene_ || !(showsDetail(*scene_) || viewOf(*scene_).hasPlanet)) {
    return false;
  }
  if (requested_ != scene_ || drawablesWorker_.busy()) {
    return true;
  }
  const std::shared_ptr<const Drawables> latest = drawablesWorker_.latest();
  return latest->baker ? latest->baker != lastFrame_.baker.lock()
                       : latest != lastFrame_.drawables.lock();
}

void LiveScene::requestDrawables() {
  const bool isDraft =
      (isMouseDown_ && isWithin(restingHand, sceneChanged_)) || awaitsFirstPicture();
  // The next picture of a morph waits for the last, which it would otherwise cancel.
  const bool hasMorphed = requestedSeconds_ != morphSeconds_ && !drawablesWorker_.busy();
  if (!scene_ || (requested_ == scene_ && !hasMorphed && (isDraft || !requestedDraft_))) {
    return;
  }
  // In a drag, land that is made while the last is still being sketched would never be seen.
  const bool isBakingSketch =
      drawables->baker && (!lod || lod->baker != drawables->baker) && lodWorker_.busy();
  if (isDraft && isBakingSketch) {
    return;
  }
  requested_ = scene_;
  requestedSeconds_ = morphSeconds_;
  requestedDraft_ = isDraft;
  drawablesWorker_.request(morphsTexture(*scene_)
                               ? std::make_shared<const Scene>(morphed(*scene_, morphSeconds_))
                               : scene_,
                           isDraft);
}

void LiveScene::setView(const LodView& view) {
  if (std::exchange(view_, view) != view) {
    viewChanged_ = std::chrono::steady_clock::now();
  }
  requestChunks();
}

void LiveScene::setDrawn(bool isDrawn) {
  isDrawn_ = isDrawn;
  lastFrame_ = {lod ? lod->baker : nullptr, drawables, lod, view_};
  requestChunks();
  requestDrawables();
  holdFlowForLand();
}

// A software renderer has too little time for both, and the land is what a slider asks for.
void LiveScene::holdFlowForLand() {
  flowWorker.hold(isSoftware_ && scene_ && showsDetail(*scene_) &&
                  (!isDrawn_ || isSketching() || !hasAllChunks()));
}

void LiveScene::requestScatter() {
  const bool isResting = !isWithin(restingCamera, viewChanged_) &&
                         !(isMouseDown_ && isWithin(restingHand, sceneChanged_));
  // On the CPU, placing them would hold up the first picture of new land.
  const std::shared_ptr<const ChunkBaker> drawn = lastFrame_.baker.lock();
  const bool isLandDrawn = !drawables->baker || (drawn && scene_ && !isOutdated(*drawn, *scene_));
  if (!scene_ || view_ == LodView() || !showsScatter(*scene_)) {
    scatterWorker_.request({});
  } else if (drawables->scatter && ((isResting && isLandDrawn) || !isSoftware_)) {
    const LightSettings& light = scene_->light;
    scatterWorker_.request(
        {drawables->scatter,
         view_,
         {.azimuth = light.azimuth, .elevation = light.elevation, .shadows = light.shadows}});
  }
}

bool LiveScene::takeScatter() {
  std::shared_ptr<const ScatterSelection> latest = scatterWorker_.latest();
  // They stay for as long as their land is shown, or it would be drawn again without them.
  const HeightField* shown = lod                  ? &lod->baker->field()
                             : drawables->terrain ? &drawables->terrain->field
                                                  : nullptr;
  if (latest && &latest->source->terrain->field != shown) {
    latest.reset();
  }
  return std::exchange(scatter, latest) != latest;
}

bool LiveScene::hasAllScatter() const {
  return !drawables->scatter || view_ == LodView() || scatterWorker_.hasFailed() ||
         (!scatterWorker_.busy() && scatter && scatter == scatterWorker_.latest() &&
          scatter->source == drawables->scatter && scatter->view == view_ &&
          scatter->sunAzimuth == scene_->light.azimuth);
}

void LiveScene::requestChunks() {
  requestScatter();
  if (!drawables->baker || !scene_ || view_ == LodView()) {
    goal_ = Goal::Surrounded;
    lodWorker_.request({});
    return;
  }
  const bool isMoving = (isMouseDown_ && isWithin(restingHand, landChanged_)) ||
                        isWithin(restingCamera, viewChanged_);
  if (drawables->terrain->isDraft) {
    goal_ = isSoftware_ ? Goal::Sketch : Goal::Draft;
  } else if (isSoftware_ && !(isDrawn_ && hasAllChunks())) {
    goal_ = isMoving && !hasAllChunks() ? Goal::Sketch : Goal::Finished;
  } else {
    goal_ = Goal::Surrounded;
  }
  lodWorker_.request({drawables->baker, view_, scene_->gizmos, goal_});
}

bool LiveScene::update() {
  const std::shared_ptr<const Drawables> old = std::exchange(drawables, drawablesWorker_.latest());
  if (scene_ && partsDiffer(drawables->terrain, old->terrain)) {
    flowWorker.setScene(scene_); // The particles were on a draft.
  }
  bool hasNews = drawables != old && !drawables->baker;
  const std::shared_ptr<const LodSelection> oldLod = std::exchange(lod, lodWorker_.latest());
  hasNews |= lod != oldLod;
  // Chunks for turning the camera add nothing to the picture.
  const bool isSamePicture = lod && oldLod && oldLod->isComplete && lod->baker == oldLod->baker;
  if (lod != oldLod && !isSamePicture) {
    isDrawn_ = false;
  }
  if (takeScatter()) {
    hasNews = true;
    isDrawn_ = false;
  }
  const std::uint64_t serial = flow.serial;
  const bool hadStrokes = !flow.isEmpty();
  flowWorker.take(flow);
  requestChunks();
  requestDrawables();
  holdFlowForLand();
  return hasNews ||
         (flow.serial != serial && (hadStrokes || !flow.isEmpty() || drawables->planet.weather));
}

std::vector<std::string> LiveScene::takeErrors() {
  std::vector errors = {drawablesWorker_.takeError(), flowWorker.takeError(),
                        lodWorker_.takeError(), scatterWorker_.takeError()};
  std::erase(errors, "");
  return errors;
}

bool LiveScene::hasAllChunks() const {
  return lod && lod->isComplete && lod->baker == drawables->baker && lod->view == view_;
}

// A thread is asked whether it is busy before what it has made, or it could finish in between.
bool LiveScene::isBuilding() const {
  if (requested_ != scene_ || drawablesWorker_.busy() || drawablesWorker_.latest() != drawables ||
      !hasAllScatter()) {
    return true;
  }
  return drawables->baker && !hasAllChunks() &&
         (lodWorker_.busy() || lodWorker_.latest() != lod || goal_ < Goal::Finished);
}

bool LiveScene::isSketching() const { return scene_ && lod && isOutdated(*lod->baker, *scene_); }

bool LiveScene::canRepeatPicture() const {
  LodView lifted = lastFrame_.view; // New land may have raised the camera.
  lifted.eye.y = view_.eye.y;
  return isSoftware_ && scene_ && showsDetail(*scene_) && lod && lod == lastFrame_.lod.lock() &&
         lifted == view_ && (staleBetween(lod->baker->scene(), *scene_) & stale::ground) != 0 &&
         isBuilding();
}

bool LiveScene::isIdle() const {
  return !isBuilding() && !lodWorker_.busy() && lodWorker_.latest() == lod &&
         (goal_ == Goal::Surrounded || !hasAllChunks());
}

} // namespace curlscape::viewer
