#include "curlscape/record/frame_files.h"

#include <fmt/format.h>

#include "curlscape/export/pictures/picture_file.h"
#include "curlscape/export/request.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/views.h"

namespace curlscape {

FrameFiles::FrameFiles(const Recording& recording, const FrameTimes& timing, const Scene& scene)
    : recording_(recording), timing_(timing) {
  for (int frame = 0; frame < (pathOf(0) == pathOf(1) ? 1 : timing.frames); ++frame) {
    requireNotLayerFile(scene, pathOf(frame));
  }
  file_.emplace(pathOf(0));
  if (recording.sheet) {
    flipbook_.emplace(*recording.sheet, recording.picture.size);
  } else if (isFilm(recording)) {
    film_ = formatAs<FilmFormat>(extensionOf(recording.output))
                .open(*file_, {recording.picture.size, timing.fps, recording.picture.transparent});
  }
}

void FrameFiles::add(int frame, Picture picture, const Scene& shot, const Progress& progress) {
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
    ++picturesWritten_;
  }
}

std::string FrameFiles::namesUpTo(int frames) const {
  return pathOf(0).string() + (frames > 1 ? " to " + pathOf(frames - 1).filename().string() : "");
}

std::string FrameFiles::describeKept() const {
  return picturesWritten_ == 0
             ? ""
             : fmt::format("{} of {} frames had been written, and stay: {}.", picturesWritten_,
                           timing_.frames, namesUpTo(picturesWritten_));
}

std::string FrameFiles::finish(const Scene& scene, const Progress& progress, Warnings& warnings) {
  if (!film_ && !flipbook_) {
    if (std::error_code error; recording_.frames && exists(pathOf(timing_.frames), error)) {
      warnings.push_back(describeStaleFrames(pathOf(timing_.frames)));
    }
    return fmt::format("Wrote {}\n", namesUpTo(timing_.frames));
  }
  film_ ? film_->finish()
        : writePicture(flipbook_->sheet(), recording_.picture.transparent, scene, *file_, progress);
  progress.check();
  file_->commit();
  return fmt::format("Wrote {}: {} frames of {}×{}, at {:.6g} a second.\n",
                     recording_.output.string(), timing_.frames, recording_.picture.size.x,
                     recording_.picture.size.y, timing_.fps);
}

Path FrameFiles::pathOf(int frame) const {
  const Path& output = recording_.output;
  if (!recording_.frames || recording_.sheet || isFilm(recording_)) {
    return output;
  }
  return numberedPath(output, frame);
}

} // namespace curlscape
