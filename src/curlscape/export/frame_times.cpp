#include "curlscape/export/frame_times.h"

#include <fmt/format.h>

#include "curlscape/pipeline/simulation.h"

namespace curlscape {

FrameTimes::FrameTimes(const Scene& scene, int count, std::optional<double> rate,
                       std::optional<double> first)
    : loop(loopSeconds(scene)), start(first.value_or(loop > 0 ? 0 : developedSeconds(scene))),
      frames(count), fps(rate.value_or(loop > 0 ? count / loop : usualFps)) {}

void FrameTimes::requireWithinLimit() const {
  if (const double end = of(frames - 1); end > maxSimulatedSeconds) {
    throw InputError(fmt::format("the last frame falls at {:.6g} s, past the limit of {} s.", end,
                                 maxSimulatedSeconds));
  }
}

Path numberedPath(const Path& path, int frame) {
  return path.parent_path() / pathFromUtf8(fmt::format("{}_{:04}{}", path.stem().string(), frame,
                                                       path.extension().string()));
}

std::string describeStaleFrames(const Path& first) {
  return fmt::format("{} and any after it are left from a longer recording. Delete them, or they "
                     "will play after these.",
                     first.string());
}

} // namespace curlscape
