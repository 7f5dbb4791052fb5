#pragma once

#include <cmath>
#include <glm/vec2.hpp>
#include <memory>

#include "curlscape/io/files.h"
#include "curlscape/io/picture.h"

namespace curlscape {

struct FilmLayout {
  glm::ivec2 size{1};
  double fps = 30;
  bool isTransparent = false;

  /// When a frame begins, in whole parts of a second. Rounding each from the start keeps the pace.
  [[nodiscard]] int startOf(int frame, int partsPerSecond) const {
    return static_cast<int>(std::lround(frame / fps * partsPerSecond));
  }
};

/// Streams pictures of one size into a film that plays for ever.
class FilmWriter {
public:
  FilmWriter() = default;
  virtual ~FilmWriter() = default;
  FilmWriter(const FilmWriter&) = delete;
  FilmWriter& operator=(const FilmWriter&) = delete;

  virtual void add(const Picture& picture) = 0;
  virtual void finish() = 0;
};

std::unique_ptr<FilmWriter> openWebp(AtomicFile& file, const FilmLayout& layout);
std::unique_ptr<FilmWriter> openGif(AtomicFile& file, const FilmLayout& layout);
/// Through the user's ffmpeg. Throws std::runtime_error, saying what to do, if there is none.
std::unique_ptr<FilmWriter> openMp4(AtomicFile& file, const FilmLayout& layout);

} // namespace curlscape
