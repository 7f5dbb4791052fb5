#include "curlscape/record/recording.h"

#include <algorithm>
#include <fmt/format.h>

#include "curlscape/record/frame_files.h"
#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/views.h"

namespace curlscape {

namespace {

Warnings warnIfBuried(const Camera& camera, const TerrainCollider& ground) {
  if (!ground.isDetailed() || ground.clearanceOf(eyeOf(camera)) >= 0) {
    return {};
  }
  return {fmt::format(
      "the camera is in the ground. Raise its pitch, or the y of camera.surface.target to {:.4g}.",
      camera.target.y + 1.1 * shortfallOf(camera, ground))};
}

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

} // namespace

std::string record(const Recording& recording, const Scene& scene, TerrainBuilder& terrains,
                   Progress& progress, Warnings& warnings) {
  const Timing timing(recording, scene);
  requireNotLayerFile(scene, recording.output);
  FrameFiles files(recording, timing);
  warnIfPoorTiming(recording, timing, scene, warnings);
  const Scene first = morphed(scene, timing.start);
  const SharedTerrain terrain =
      viewOf(scene).hasTerrain() ? terrains.build(first, progress) : nullptr;
  std::ranges::copy(terrain ? doubtFiles(scene, *terrain) : Warnings(),
                    std::back_inserter(warnings));
  Drawables drawables = buildDrawables(first, terrain, {}, progress);
  std::vector<Camera> flight;
  if (recording.destination) {
    flight =
        flightOf(activeCamera(scene), *recording.destination, timing.frames, {scene, drawables});
  } else {
    std::ranges::copy(warnIfBuried(activeCamera(scene), {scene, drawables}),
                      std::back_inserter(warnings));
  }

  PictureCapture camera;
  Simulation simulation(scene, terrain);
  FlowStrokes flow;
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
    if (!flight.empty()) {
      activeCamera(shot) = flight[frame];
    }
    if (recording.turns) {
      double& yaw = activeCamera(shot).yaw;
      yaw = std::fmod(yaw + 360.0 * frame / timing.frames, 360);
    }
    files.add(frame, camera.capture({shot, drawables, flow}, recording.picture, progress), shot,
              progress);
  }
  return files.finish(scene, progress);
}

} // namespace curlscape
