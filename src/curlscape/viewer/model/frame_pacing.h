#pragma once

#include <optional>

namespace curlscape::viewer {

/// What the window has to show, and what else wants the processor.
struct FrameDemand {
  bool isSoftware = false;
  bool isBuildingCostlyLand = false; ///< A landscape or a planet, or its finished picture.
  bool isSketching = false;          ///< The newest land has no chunks yet.
  bool hasBackgroundWork = false;

  bool hasInput = false; ///< That no frame has handled yet.
  bool hasMoreThanMouseMoves = false;
  bool hadInputLately = false;

  bool hasNewData = false;     ///< A thread has made something that no frame has drawn.
  bool hasPartsToDraw = false; ///< The renderer needs frames to finish its picture.
  bool isPlaying = false;      ///< Particles, weather or a morph.
  bool isCameraMoving = false;
  bool wantsRedraw = false; ///< For any other reason, such as a layout that is settling.
};

/// The seconds from the start of one frame to that of the next, or nothing if none is needed.
std::optional<double> frameIntervalFor(const FrameDemand& demand);

} // namespace curlscape::viewer
