#include <glm/common.hpp>

#include "curlscape/cli/commands.h"
#include "curlscape/cli/long_work.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/export/exporter.h"
#include "curlscape/export/smoke/smoke_export.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/views.h"

namespace curlscape::cli {
namespace {

/// In world units, or as "10 m".
std::optional<double> heightOf(const Arguments& arguments, const Scene& scene) {
  constexpr Interval limit{0, 1e6};
  const std::optional<double> metres = parseMetres(arguments.text("--height").value_or(""));
  if (metres && !(*metres >= limit.min && *metres <= limit.max)) {
    throw InputError(
        fmt::format("--height must be from {} to {} m, not {}.", limit.min, limit.max, *metres));
  }
  return metres ? *metres / scene.surface.metres : arguments.number("--height", limit);
}

ExportRequest requestOf(const Arguments& arguments) {
  ExportRequest request{.product = static_cast<Product>(
                            indexOfName("what to export", arguments.subject, productNames)),
                        .output = arguments.output(),
                        .engine = static_cast<Engine>(indexOfName(
                            "--for", arguments.text("--for").value_or("any"), engineNames)),
                        .tiles = arguments.integer("--tiles"),
                        .range = arguments.pair("--range", ',', "-0.5,0.5"),
                        .maxSpeed = arguments.number("--max-speed"),
                        .metres = arguments.number("--metres"),
                        .scale = arguments.number("--scale"),
                        .extent = arguments.number("--extent"),
                        .time = arguments.time(),
                        .bits = arguments.integer("--bits"),
                        .filters = !arguments.has("--no-filter"),
                        .triangles = arguments.integer("--triangles"),
                        .textureSize = arguments.integer("--texture-size"),
                        .prefix = arguments.text("--prefix"),
                        .wholeSurvey = arguments.has("--whole-survey"),
                        .base = arguments.number("--base"),
                        .exaggeration = arguments.number("--exaggeration"),
                        .frames = arguments.integer("--frames", smokeFrameLimit),
                        .fps = arguments.number("--fps", smokeFpsLimit),
                        .cube = arguments.has("--cube"),
                        .sceneFile = arguments.sources.empty() ? Path() : arguments.sources[0]};
  if (const auto size = arguments.size()) {
    request.size = size->x;
    request.rows = size->y;
  }
  if (const auto center = arguments.pair("--center", ',', "1.5,-2")) {
    request.center = {center->min, center->max};
  }
  if (const auto tile = arguments.pair("--tile", ',', "0,1")) {
    request.tile = glm::clamp(glm::dvec2(tile->min, tile->max), -1e9, 1e9);
  }
  if (const auto green = arguments.text("--green")) {
    request.green = static_cast<Green>(indexOfName("--green", *green, greenNames));
  }
  return request;
}

} // namespace

void exportCommand(const Arguments& arguments) {
  ExportRequest request = requestOf(arguments);
  const Scene scene = arguments.scene();
  request.height = heightOf(arguments, scene);
  if (request.product == Product::Mesh && request.engine == Engine::Blender &&
      formatOf(request) == ".glb" && !(isSphere(scene) && request.size)) {
    request.triangles = request.triangles.value_or(usualTriangles); // So that it has textures.
  }
  Warnings warnings;
  TerrainBuilder terrains(loadLayerHeights);
  const std::string report =
      runExport(scene, terrains, request, LongWork().begin("Exporting"), nullptr, &warnings);
  if (request.isToStandardOutput()) {
    printAside(report);
  } else {
    print(report);
  }
  printWarnings(warnings);
}

} // namespace curlscape::cli
