#pragma once

#include "curlscape/export/formats/table.h"
#include "curlscape/export/pictures/flipbook.h"
#include "curlscape/record/timing.h"

namespace curlscape {

/// Writes a recording's frames as numbered pictures, one film or one sheet.
class FrameFiles {
public:
  /// Both must outlive it. A bad path fails here, before the slow part.
  FrameFiles(const Recording& recording, const Timing& timing);

  void add(int frame, Picture picture, const Scene& shot, const Progress& progress);
  /// Returns a line that tells the user what was written.
  std::string finish(const Scene& scene, const Progress& progress);

private:
  [[nodiscard]] Path pathOf(int frame) const;

  const Recording& recording_;
  const Timing& timing_;
  std::optional<AtomicFile> file_;
  std::optional<Flipbook> flipbook_;
  std::unique_ptr<FilmWriter> film_;
};

} // namespace curlscape
