#include <cmath>

#include <fmt/format.h>

#include "curlscape/cli/commands.h"
#include "curlscape/cli/long_work.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/export/picture_file.h"
#include "curlscape/io/error.h"
#include "curlscape/io/os.h"
#include "curlscape/io/text.h"
#include "curlscape/render/headless_context.h"
#include "curlscape/render/renderer.h"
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

struct Sequence {
  Path output;
  bool isNumbered;
  int frames;
  double start, fps;
  bool turns;
  std::optional<glm::dvec3> destination;

  [[nodiscard]] double time(int frame) const { return start + frame / fps; }

  [[nodiscard]] Path path(int frame) const {
    if (!isNumbered) {
      return output;
    }
    return output.parent_path() / pathFromUtf8(fmt::format("{}_{:04}{}", output.stem().string(),
                                                           frame, output.extension().string()));
  }
};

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

Sequence sequenceOf(const Arguments& arguments, const Scene& scene) {
  const auto frames = arguments.integer("--frames", {1, 1e6});
  if (!frames &&
      (arguments.has("--fps") || arguments.has("--turntable") || arguments.has("--fly-to"))) {
    throw InputError("--fps, --turntable and --fly-to need --frames, the number of pictures.");
  }
  Sequence sequence{arguments.output(),
                    frames.has_value(),
                    frames.value_or(1),
                    arguments.time().value_or(developedSeconds(scene)),
                    arguments.number("--fps", {0.01, 1000}).value_or(30),
                    arguments.has("--turntable"),
                    destinationOf(arguments, scene)};
  if (const double end = sequence.time(sequence.frames - 1); end > maxSimulatedSeconds) {
    throw InputError(fmt::format("the last frame falls at {:.6g} s, past the limit of {} s.", end,
                                 maxSimulatedSeconds));
  }
  return sequence;
}

Warnings doubtCamera(const Camera& camera, const ShownGround& ground) {
  if (!ground.isDetailed() || ground.clearanceOf(eyeOf(camera)) >= 0) {
    return {};
  }
  return {fmt::format(
      "the camera is in the ground. Raise its pitch, or the y of camera.surface.target to {:.4g}.",
      camera.target.y + 1.1 * shortfallOf(camera, ground))};
}

void renderSequence(const Scene& scene, const Sequence& sequence, const PictureOptions& options) {
  LongWork work;
  { const AtomicFile trial(sequence.path(0)); } // A bad path should fail before the slow part.
  const SharedTerrain terrain =
      viewOf(scene).hasTerrain()
          ? TerrainBuilder(loadHeightFile).build(scene, work.begin("Building"))
          : nullptr;
  printWarnings(terrain ? doubtFiles(scene, *terrain) : Warnings());
  const HeadlessContext context;
  printWarnings(doubtRenderer(os::hasGpu()));
  Renderer renderer;
  const Drawables drawables = buildDrawables(scene, terrain, {}, work.begin("Building"));
  const ShownGround ground(scene, drawables);
  std::vector<Camera> flight;
  if (sequence.destination) {
    flight = flightOf(activeCamera(scene), *sequence.destination, sequence.frames, ground);
  } else {
    printWarnings(doubtCamera(activeCamera(scene), ground));
  }
  Simulation simulation(scene, terrain);
  FlowStrokes flow;
  for (int frame = 0; frame < sequence.frames; ++frame) {
    const std::string prefix =
        sequence.isNumbered ? fmt::format("Frame {} of {}: ", frame + 1, sequence.frames) : "";
    simulation.runTo(sequence.time(frame), work.begin(prefix + "Simulating"));
    drawFlow(simulation, maxStrokes, flow);
    Scene shot = scene;
    if (!flight.empty()) {
      activeCamera(shot) = flight[frame];
    }
    if (sequence.turns) {
      double& yaw = activeCamera(shot).yaw;
      yaw = std::fmod(yaw + 360.0 * frame / sequence.frames, 360);
    }
    Progress& progress = work.begin(prefix + "Drawing");
    const Picture picture = renderer.capture({shot, drawables, flow}, options, progress);
    AtomicFile file(sequence.path(frame));
    writePicture(picture, options.transparent, shot, file, progress);
    file.commit();
  }
}

} // namespace

void renderCommand(const Arguments& arguments) {
  const Scene scene = arguments.scene();
  const PictureOptions options = pictureOptions(arguments);
  const Sequence sequence = sequenceOf(arguments, scene);
  validatePicturePath(sequence.output, options.transparent);
  renderSequence(scene, sequence, options);
  const std::string last =
      sequence.frames > 1 ? " to " + sequence.path(sequence.frames - 1).filename().string() : "";
  print(fmt::format("Wrote {}{}\n", sequence.path(0).string(), last));
}

} // namespace curlscape::cli
