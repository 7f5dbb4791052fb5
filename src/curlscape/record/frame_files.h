#pragma once

#include "curlscape/export/formats/table.h"
#include "curlscape/export/pictures/flipbook.h"
#include "curlscape/record/timing.h"

namespace curlscape {

/// Writes a recording's frames as numbered pictures, one film or one sheet.
class FrameFiles {
public:
  /// The first two must outlive it. A bad path fails here, before the slow part.
  FrameFiles(const Recording& recording, const FrameTimes& timing, const Scene& scene);

  void add(int frame, Picture picture, const Scene& shot, const Progress& progress);
  /// Returns a line that tells the user what was written.
  std::string finish(const Scene& scene, const Progress& progress, Warnings& warnings);
  /// A sentence about the numbered pictures that are in place so far, or nothing.
  [[nodiscard]] std::string describeKept() const;

private:
  [[nodiscard]] std::string namesUpTo(int frames) const;
  [[nodiscard]] Path pathOf(int frame) const;

  const Recording& recording_;
  const FrameTimes& timing_;
  std::optional<AtomicFile> file_;
  std::optional<Flipbook> flipbook_;
  std::unique_ptr<FilmWriter> film_;
  int picturesWritten_ = 0;
};

} // namespace curlscape
