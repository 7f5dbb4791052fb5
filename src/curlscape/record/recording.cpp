#include "curlscape/record/recording.h"

#include <algorithm>
#include <fmt/format.h>

#include "curlscape/record/frame_files.h"
#include "curlscape/record/shots.h"
#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/views.h"

namespace curlscape {

namespace {

void warnIfPoorTiming(const Recording& recording, const Timing& timing, const Scene& scene,
                      Warnings& warnings) {
  const double seconds = timing.frames / timing.fps;
  if (timing.frames > 1 && timing.loop > 0 &&
      std::abs(std::remainder(seconds, timing.loop)) > 0.5 / timing.fps) {
    warnings.push_back(fmt::format("the frames last {:.4g} s and the loop {:.4g} s, so it jumps "
                                   "where it starts again. Leave out --fps.",
                                   seconds, timing.loop));
  }
  const bool moves = recording.turns || recording.destination || viewOf(scene).hasVolume ||
                     morphsTexture(scene) || (viewOf(scene).hasMesh && scene.surfaceFlow.enabled);
  if (timing.frames > 1 && !moves) {
    warnings.push_back(fmt::format("nothing moves, so the frames are all the same. Try {}.",
                                   viewOf(scene).hasPicture ? "texture.morph_speed with 3D noise"
                                                            : "--turntable"));
  }
}

void drawFrames(const Recording& recording, const Timing& timing, const Scene& scene,
                TerrainBuilder& terrains, FrameFiles& files, Progress& progress,
                Warnings& warnings) {
  const Scene first = morphed(scene, timing.start);
  const SharedTerrain terrain =
      viewOf(scene).hasTerrain() ? terrains.build(first, progress) : nullptr;
  std::ranges::copy(terrain ? doubtFiles(scene, *terrain) : Warnings(),
                    std::back_inserter(warnings));
  Drawables drawables = buildDrawables(first, terrain, {}, progress);
  const std::vector<Camera> cameras =
      camerasOf(recording, scene, timing.frames, {scene, drawables}, warnings);

  PictureCapture camera;
  Simulation simulation(scene, terrain);
  FlowStrokes flow;
  bool areAllBlank = true;
  const double steps = timing.frames + 1; // The first is for the flow to develop.
  for (int frame = 0; frame < timing.frames; ++frame) {
    {
      const ProgressPart part(progress, frame == 0 ? 0 : (frame + 1) / steps, (frame + 1) / steps);
      simulation.runTo(timing.of(frame), progress);
    }
    const ProgressPart part(progress, (frame + 1) / steps, (frame + 2) / steps);
    drawFlow(simulation, maxStrokes, flow);
    Scene shot = morphed(scene, timing.of(frame));
    if (morphsTexture(scene)) {
      drawables = buildDrawables(shot, terrains.build(shot, progress), drawables, progress);
    }
    activeCamera(shot) = cameras[frame];
    Picture picture = camera.capture({shot, drawables, flow}, recording.picture, progress);
    areAllBlank = areAllBlank && isBlank(picture);
    files.add(frame, std::move(picture), shot, progress);
  }
  if (areAllBlank) {
    warnings.push_back(explainBlankPicture(scene));
  }
}

} // namespace

std::string record(const Recording& recording, const Scene& scene, TerrainBuilder& terrains,
                   Progress& progress, Warnings& warnings) {
  const Timing timing(recording, scene);
  FrameFiles files(recording, timing, scene);
  warnIfPoorTiming(recording, timing, scene, warnings);
  try {
    drawFrames(recording, timing, scene, terrains, files, progress, warnings);
  } catch (Cancelled& cancelled) {
    cancelled.kept = files.describeKept();
    throw;
  }
  return files.finish(scene, progress, warnings);
}

} // namespace curlscape
