#pragma once

#include <optional>

#include "curlscape/io/files.h"
#include "curlscape/scene/scene.h"

namespace curlscape {

inline constexpr double usualFps = 30;

/// When the frames of a film or a sequence fall. Unless a rate is given, they span a scene's loop.
struct FrameTimes {
  FrameTimes(const Scene& scene, int count, std::optional<double> rate,
             std::optional<double> first);

  [[nodiscard]] double of(int frame) const { return start + frame / fps; }
  /// Throws InputError if the last is later than a flow may run.
  void requireWithinLimit() const;

  double loop; ///< The scene's, or 0.
  double start;
  int frames;
  double fps;
};

/// NAME_0007.EXT, for NAME.EXT.
Path numberedPath(const Path& path, int frame);

/// The warning for the first numbered file that a longer sequence has left.
std::string describeStaleFrames(const Path& first);

} // namespace curlscape
