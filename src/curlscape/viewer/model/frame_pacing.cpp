#include "curlscape/viewer/model/frame_pacing.h"

namespace curlscape::viewer {
namespace {

/// While costly land is being made, a software renderer's frames take the processor from it, so
/// those with no new land in them are rare.
double yieldingInterval(const FrameDemand& demand) {
  constexpr double following = 0.05; // To follow the mouse or the particles.
  constexpr double sketching = 0.11; // The same, until a change has its first picture.
  constexpr double lingering = 0.25;
  constexpr double resting = 1;
  if (!demand.hasInput && !demand.isCameraMoving && !demand.isPlaying) {
    return demand.hadInputLately ? lingering : resting;
  }
  if (demand.isSketching && !demand.hasNewData) {
    return sketching;
  }
  return demand.hasMoreThanMouseMoves ? 0 : following;
}

} // namespace

std::optional<double> frameIntervalFor(const FrameDemand& demand) {
  constexpr double urgent = 1.0 / 240;
  constexpr double smooth = 1.0 / 64; // A little short, so that a 60 Hz display sets the pace.
  constexpr double progressBar = 0.1;
  const bool hasPicture = demand.hasNewData || demand.hasPartsToDraw;
  const bool hurries = demand.isSoftware && hasPicture && !demand.isPlaying;
  if (demand.isSoftware && demand.isBuildingCostlyLand) {
    return hurries ? 0 : yieldingInterval(demand);
  }
  if (demand.hasInput || hurries) {
    return urgent;
  }
  if (hasPicture || demand.isPlaying || demand.isCameraMoving || demand.wantsRedraw ||
      demand.hadInputLately) {
    return smooth;
  }
  return demand.hasBackgroundWork ? std::optional(progressBar) : std::nullopt;
}

} // namespace curlscape::viewer
