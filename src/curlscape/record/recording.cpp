#include "curlscape/record/recording.h"

#include <algorithm>
#include <fmt/format.h>

#include "curlscape/export/formats/table.h"
#include "curlscape/export/pictures/flipbook.h"
#include "curlscape/export/pictures/picture_file.h"
#include "curlscape/export/request.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/views.h"

namespace curlscape {

namespace {

bool isFilm(const Recording& recording) {
  return std::ranges::count(extensionsOfKind<FilmFormat>(), extensionOf(recording.output)) > 0;
}

/// When the frames fall. Unless the user says otherwise, they span one loop.
struct Timing {
  Timing(const Recording& recording, const Scene& scene)
      : loop(loopSeconds(scene)),
        start(recording.start.value_or(loop > 0 ? 0 : developedSeconds(scene))) {
    constexpr double usualFps = 30;
    fps = recording.fps.value_or(usualFps);
    if (recording.frames || recording.sheet) {
      frames = recording.frames ? *recording.frames : recording.sheet->x * recording.sheet->y;
    } else if (isFilm(recording)) {
      frames = static_cast<int>(std::max(std::round(loop * fps), 1.0));
    }
    fps = loop > 0 && !recording.fps ? frames / loop : fps;
  }

  [[nodiscard]] double of(int frame) const { return start + frame / fps; }

  double loop, start, fps = 0;
  int frames = 1;
};

/// Numbered pictures, one film or one sheet.
class FrameFiles {
public:
  FrameFiles(const Recording& recording, const Timing& timing)
      : recording_(recording), timing_(timing) {
    file_.emplace(pathOf(0)); // A bad path should fail before the slow part.
    if (recording.sheet) {
      flipbook_.emplace(*recording.sheet, recording.picture.size);
    } else if (isFilm(recording)) {
      film_ =
          formatAs<FilmFormat>(extensionOf(recording.output))
              .open(*file_, {recording.picture.size, timing.fps, recording.picture.transparent});
    }
  }

  void add(int frame, Picture picture, const Scene& shot, const Progress& progress) {
    if (film_) {
      film_->add(picture);
    } else if (flipbook_) {
      if (recording_.picture.transparent && viewOf(shot).hasVolume) {
        featherEdges(picture);
      }
      bleedColors(picture);
      flipbook_->add(picture);
    } else {
      writePicture(picture, recording_.picture.transparent, shot, file_.emplace(pathOf(frame)),
                   progress);
      file_->commit();
    }
  }

  std::string finish(const Scene& scene, const Progress& progress) {
    if (!film_ && !flipbook_) {
      return fmt::format(
          "Wrote {}{}\n", pathOf(0).string(),
          timing_.frames > 1 ? " to " + pathOf(timing_.frames - 1).filename().string() : "");
    }
    film_
        ? film_->finish()
        : writePicture(flipbook_->sheet(), recording_.picture.transparent, scene, *file_, progress);
    progress.check();
    file_->commit();
    return fmt::format("Wrote {}: {} frames of {}×{}, at {:.6g} a second.\n",
                       recording_.output.string(), timing_.frames, recording_.picture.size.x,
                       recording_.picture.size.y, timing_.fps);
  }

private:
  [[nodiscard]] Path pathOf(int frame) const {
    const Path& output = recording_.output;
    if (!recording_.frames || recording_.sheet || isFilm(recording_)) {
      return output;
    }
    return output.parent_path() / pathFromUtf8(fmt::format("{}_{:04}{}", output.stem().string(),
                                                           frame, output.extension().string()));
  }

  const Recording& recording_;
  const Timing& timing_;
  std::optional<AtomicFile> file_;
  std::optional<Flipbook> flipbook_;
  std::unique_ptr<FilmWriter> film_;
};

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

void validateSheet(const Recording& recording) {
  const glm::dvec2 cells = *recording.sheet;
  const glm::dvec2 sides = cells * glm::dvec2(recording.picture.size);
  if (std::min(cells.x, cells.y) < 1 || std::max(sides.x, sides.y) > maxPictureSide) {
    throw InputError(fmt::format(
        "each side of a sheet must be from 1 to {} pixels, not {}x{}. --size is that of one frame.",
        maxPictureSide, sides.x, sides.y));
  }
  if (recording.frames > cells.x * cells.y) {
    throw InputError(fmt::format("a sheet of {}x{} has no room for {} frames.", cells.x, cells.y,
                                 *recording.frames));
  }
  if (isFilm(recording)) {
    throw InputError("a sheet is one picture, so its name must end in .png or .jpg.");
  }
}

void validateFilm(const Recording& recording, const Timing& timing) {
  const std::string extension = extensionOf(recording.output);
  const auto& format = formatAs<FilmFormat>(extension);
  if (!recording.frames && timing.loop == 0) {
    throw InputError(fmt::format(
        "a {} is a film, and needs --frames, or a scene with flow.loop or texture.loop.",
        extension));
  }
  if (recording.picture.transparent && !format.holdsAlpha) {
    throw InputError(fmt::format(
        "a {} cannot be transparent. Write a .webp, or a .png with --sheet.", extension));
  }
  if (timing.fps > format.mostFps) {
    throw InputError(fmt::format(
        "a {} plays at most {} frames a second, not {:.4g}. Lower --fps, or give fewer frames.",
        extension, format.mostFps, timing.fps));
  }
  constexpr int widestFilm = 8192;
  if (std::max(recording.picture.size.x, recording.picture.size.y) > widestFilm) {
    throw InputError(fmt::format("each side of a film must be at most {} pixels.", widestFilm));
  }
}

} // namespace

void validate(const Recording& recording, const Scene& scene) {
  if (!recording.frames && !recording.sheet && !isFilm(recording) &&
      (recording.fps || recording.turns || recording.destination)) {
    throw InputError("--fps, --turntable and --fly-to need --frames, the number of pictures.");
  }
  if (recording.sheet) {
    validateSheet(recording);
  }
  const Timing timing(recording, scene);
  if (isFilm(recording)) {
    validateFilm(recording, timing);
  } else {
    if (recording.frames && !recording.sheet && !recording.picture.transparent) {
      std::vector<std::string_view> known = extensionsOfKind<FilmFormat>();
      known.insert(known.begin(), pictureExtensions.begin(), pictureExtensions.end());
      requireExtension(recording.output, known, "frames");
    }
    validatePicturePath(recording.output, recording.picture.transparent);
  }
  if (const double end = timing.of(timing.frames - 1); end > maxSimulatedSeconds) {
    throw InputError(fmt::format("the last frame falls at {:.6g} s, past the limit of {} s.", end,
                                 maxSimulatedSeconds));
  }
}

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
