#include <algorithm>

#include <fmt/format.h>

#include "curlscape/export/formats/table.h"
#include "curlscape/export/pictures/picture_file.h"
#include "curlscape/export/request.h"
#include "curlscape/io/text.h"
#include "curlscape/pipeline/simulation.h"
#include "curlscape/record/timing.h"

namespace curlscape {
namespace {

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

void validateSixWay(const Recording& recording, const Scene& scene) {
  if (!recording.sheet) {
    throw InputError("--six-way writes flipbooks, and needs --sheet, as in --sheet 8x8.");
  }
  if (!showsVolumeFlow(scene) || scene.flow.look == FlowLook::Streaks) {
    throw InputError(fmt::format("--six-way lights smoke, and this scene shows none. Set {}.",
                                 showsVolumeFlow(scene)
                                     ? "flow.look to smoke or fire"
                                     : "the view to flow, and flow.look to smoke or fire"));
  }
  requireExtension(recording.output, std::array<std::string_view, 1>{".png"}, "six-way sheets");
}

void validateFilm(const Recording& recording, const FrameTimes& timing) {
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
  if (recording.isSixWay) {
    validateSixWay(recording, scene);
  }
  if (recording.sheet) {
    validateSheet(recording);
  }
  const FrameTimes timing = frameTimesOf(recording, scene);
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
  timing.requireWithinLimit();
}

} // namespace curlscape
