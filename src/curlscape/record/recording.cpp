#include "curlscape/record/recording.h"

#include <algorithm>
#include <fmt/format.h>

#include "curlscape/record/frame_files.h"
#include "curlscape/record/shots.h"
#include "curlscape/record/six_way.h"
#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/views.h"

namespace curlscape {

namespace {

void warnIfPoorTiming(const Recording& recording, const FrameTimes& timing, const Scene& scene,
                      Warnings& warnings) {
  const double seconds = timing.frames / timing.fps;
  if (timing.frames > 1 && timing.loop > 0 &&
      std::abs(std::remainder(seconds, timing.loop)) > 0.5 / timing.fps) {
    warnings.push_back(fmt::format("the frames last {:.4g} s and the loop {:.4g} s, so it jumps "
                                   "where it starts again. Leave out --fps.",
                                   seconds, timing.loop));
  }
  if (timing.frames > 1 && timing.loop > 0 &&
      (showsWind(scene) || (movesWeather(scene) && !isGasGiant(scene))) &&
      scene.surfaceFlow.enabled) {
    warnings.emplace_back("the surface's own particles do not loop, so they jump where it starts "
                          "again. Set surface_flow.enabled to false.");
  }
  const bool moves = recording.turns || recording.destination || showsVolumeFlow(scene) ||
                     morphsTexture(scene) || movesWeather(scene) ||
                     (viewOf(scene).hasSurface() && scene.surfaceFlow.enabled);
  if (timing.frames > 1 && !moves) {
    warnings.push_back(fmt::format("nothing moves, so the frames are all the same. Try {}.",
                                   viewOf(scene).hasPicture ? "texture.morph_speed with 3D noise"
                                                            : "--turntable"));
  }
}

void keepOutOfPlanet(const PlanetCollider& planet, std::span<Camera> cameras, Warnings& warnings) {
  double farthest = 0;
  for (Camera& camera : cameras) {
    farthest = backOutOfPlanet(camera, planet) ? std::max(farthest, camera.distance) : farthest;
  }
  if (farthest > 0) {
    warnings.push_back(
        fmt::format("the camera was inside the sphere, so it was moved back to a distance "
                    "of {:.4g}. From a camera.surface.distance of 4, it sees the whole.",
                    farthest));
  }
}

/// The land of a recording, its cameras, and its flow at each frame.
class Stage {
public:
  Stage(const Recording& recording, const FrameTimes& timing, const Scene& scene,
        TerrainBuilder& terrains, Progress& progress, Warnings& warnings)
      : timing_(timing), scene_(scene), progress_(progress) {
    const Scene first = morphed(scene, timing.start);
    if (viewOf(scene).hasTerrain() || flowNeedsTerrain(scene)) {
      terrain_ = terrains.build(first, progress);
      std::ranges::copy(doubtFiles(scene, *terrain_), std::back_inserter(warnings));
    }
    drawables = buildDrawables(first, terrain_, {}, progress);
    for (std::size_t index = 0; drawables.scatter && index < scene.scatter.size(); ++index) {
      if (const std::string& error = drawables.scatter->errors[index]; !error.empty()) {
        throw InputError(fmt::format("scatter.{}: {}", index, error));
      }
    }
    cameras_ = camerasOf(recording, scene, timing.frames, {scene, drawables}, warnings);
    if (drawables.planet.land) {
      keepOutOfPlanet({scene, drawables.planet.land->mesh}, cameras_, warnings);
    }
  }

  /// Calls `draw(frame, shot)` with the flow at each frame's time, and the scene as it is seen
  /// then.
  template <typename Draw> void play(const Draw& draw) {
    const double steps = timing_.frames + 1; // The first is for the flow to develop.
    for (int frame = 0; frame < timing_.frames; ++frame) {
      Scene shot = morphed(scene_, timing_.of(frame));
      activeCamera(shot) = cameras_[frame];
      if (frame == 0 || showsWind(shot)) { // The ground emitter follows the camera.
        simulation.configure(shot, terrain_);
      }
      {
        const ProgressPart part(progress_, frame == 0 ? 0 : (frame + 1) / steps,
                                (frame + 1) / steps);
        simulation.runTo(timing_.of(frame), progress_);
      }
      const ProgressPart part(progress_, (frame + 1) / steps, (frame + 2) / steps);
      draw(frame, shot);
    }
  }

  Drawables drawables;
  Simulation simulation;

private:
  const FrameTimes& timing_;
  const Scene& scene_;
  Progress& progress_;
  SharedTerrain terrain_;
  std::vector<Camera> cameras_;
};

void drawFrames(const Recording& recording, const FrameTimes& timing, const Scene& scene,
                TerrainBuilder& terrains, FrameFiles& files, Progress& progress,
                Warnings& warnings) {
  Stage stage(recording, timing, scene, terrains, progress, warnings);
  PictureCapture camera;
  FlowStrokes flow;
  bool areAllBlank = true;
  stage.play([&](int frame, const Scene& shot) {
    drawFlow(stage.simulation, maxStrokes, flow);
    if (morphsTexture(scene)) {
      stage.drawables =
          buildDrawables(shot, terrains.build(shot, progress), stage.drawables, progress);
    }
    Picture picture = camera.capture({.scene = shot,
                                      .drawables = stage.drawables,
                                      .flow = flow,
                                      .seconds = timing.of(frame) - developedSeconds(scene)},
                                     recording.picture, progress);
    areAllBlank = areAllBlank && isBlank(picture);
    files.add(frame, std::move(picture), shot, progress);
  });
  if (areAllBlank) {
    warnings.push_back(explainBlankPicture(scene));
  }
}

std::string recordSixWay(const Recording& recording, const FrameTimes& timing, const Scene& scene,
                         TerrainBuilder& terrains, Progress& progress, Warnings& warnings) {
  SixWaySheets sheets(recording, scene);
  Stage stage(recording, timing, scene, terrains, progress, warnings);
  stage.play([&](int /*frame*/, const Scene& shot) {
    progress.check();
    sheets.add(stage.simulation, activeCamera(shot));
  });
  return sheets.finish(scene, timing.fps, progress, warnings);
}

} // namespace

std::string record(const Recording& recording, const Scene& scene, TerrainBuilder& terrains,
                   Progress& progress, Warnings& warnings) {
  const FrameTimes timing = frameTimesOf(recording, scene);
  warnIfPoorTiming(recording, timing, scene, warnings);
  if (recording.isSixWay) {
    return recordSixWay(recording, timing, scene, terrains, progress, warnings);
  }
  FrameFiles files(recording, timing, scene);
  try {
    drawFrames(recording, timing, scene, terrains, files, progress, warnings);
  } catch (Cancelled& cancelled) {
    cancelled.kept = files.describeKept();
    throw;
  }
  return files.finish(scene, progress, warnings);
}

} // namespace curlscape
