#include <cmath>

#include <fmt/format.h>

#include "curlscape/cli/commands.h"
#include "curlscape/cli/long_work.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/io/error.h"
#include "curlscape/io/os.h"
#include "curlscape/io/text.h"
#include "curlscape/record/recording.h"
#include "curlscape/render/gl/headless_context.h"
#include "curlscape/scene/describe.h"
#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/views.h"

namespace curlscape::cli {

namespace {

PictureOptions pictureOptions(const Arguments& arguments) {
  PictureOptions options;
  if (const auto size = arguments.size()) {
    if (std::min(size->x, size->y) < 1 || std::max(size->x, size->y) > maxPictureSide) {
      throw InputError(fmt::format("each side of --size must be from 1 to {}, not {}x{}.",
                                   maxPictureSide, size->x, size->y));
    }
    options.size = *size;
  }
  options.supersample =
      arguments.integer("--supersample", {1, maxSupersample}).value_or(options.supersample);
  options.transparent = arguments.has("--transparent");
  return options;
}

std::optional<glm::dvec3> destinationOf(const Arguments& arguments, const Scene& scene) {
  const std::optional<std::string> given = arguments.text("--fly-to");
  if (!given) {
    return std::nullopt;
  }
  const std::vector<std::string_view> parts = split(*given, ',');
  Scene there = scene;
  const std::string key = fmt::format("camera.{}.target", viewOf(scene).name);
  try {
    applyAssignment(there, parts.size() == 2 ? fmt::format("{}={},{},{}", key, parts[0],
                                                           activeCamera(scene).target.y, parts[1])
                                             : key + '=' + *given);
  } catch (const InputError&) {
    throw InputError(fmt::format("--fly-to must be X,Z or X,Y,Z in world units, where the square "
                                 "is 1 wide, each from {}, not {}.",
                                 describeRange(settingNamed(key).limit), inQuotes(*given)));
  }
  return activeCamera(there).target;
}

Recording recordingOf(const Arguments& arguments, const Scene& scene) {
  Recording recording{.output = arguments.output(),
                      .picture = pictureOptions(arguments),
                      .frames = arguments.integer("--frames", frameLimit),
                      .fps = arguments.number("--fps", fpsLimit),
                      .start = arguments.time(),
                      .turns = arguments.has("--turntable"),
                      .destination = destinationOf(arguments, scene),
                      .isSixWay = arguments.has("--six-way")};
  if (const auto cells = arguments.pair("--sheet", 'x', "8x8")) {
    const glm::dvec2 counts(cells->min, cells->max);
    if (counts != glm::round(glm::clamp(counts, 1.0, double{maxPictureSide}))) {
      throw InputError(
          fmt::format("--sheet must be whole columns and rows from 1 up, such as 8x8, not {}x{}.",
                      counts.x, counts.y));
    }
    recording.sheet = counts;
    recording.picture.size = arguments.size().value_or(glm::ivec2(256));
    recording.picture.transparent |= extensionOf(recording.output) == ".png";
  }
  return recording;
}

} // namespace

void renderCommand(const Arguments& arguments) {
  const Scene scene = arguments.scene();
  const Recording recording = recordingOf(arguments, scene);
  validate(recording, scene);
  os::keepFreedMemory();
  const HeadlessContext context;
  Warnings warnings = warnIfGpuUnused(os::hasGpu());
  TerrainBuilder terrains(loadLayerHeights);
  const std::string report =
      record(recording, scene, terrains, LongWork().begin("Rendering"), warnings);
  print(report);
  printWarnings(warnings);
}

} // namespace curlscape::cli
