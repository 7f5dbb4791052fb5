#include "curlscape/record/frame_files.h"

#include <fmt/format.h>

#include "curlscape/export/pictures/picture_file.h"
#include "curlscape/export/request.h"
#include "curlscape/scene/views.h"

namespace curlscape {

FrameFiles::FrameFiles(const Recording& recording, const Timing& timing)
    : recording_(recording), timing_(timing) {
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
  }
}

std::string FrameFiles::finish(const Scene& scene, const Progress& progress) {
  if (!film_ && !flipbook_) {
    return fmt::format("Wrote {}{}\n", pathOf(0).string(),
                       timing_.frames > 1 ? " to " + pathOf(timing_.frames - 1).filename().string()
                                          : "");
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
  return output.parent_path() / pathFromUtf8(fmt::format("{}_{:04}{}", output.stem().string(),
                                                         frame, output.extension().string()));
}

} // namespace curlscape
