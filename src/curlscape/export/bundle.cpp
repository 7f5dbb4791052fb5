#include "curlscape/export/bundle.h"

#include <fmt/format.h>

#include "curlscape/export/engines.h"
#include "curlscape/export/maps/data_maps.h"
#include "curlscape/export/maps/map_notes.h"
#include "curlscape/export/planet/planet_request.h"
#include "curlscape/export/scatter/scatter_export.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/views.h"

namespace curlscape {

namespace {

// Only the import into Blender has been run. The engines' menu names are unconfirmed.
std::string_view importStepsFor(Engine engine) {
  switch (engine) {
  case Engine::Unity:
    return "1. Add a Terrain. In its settings, choose Import Raw, and give it the heights and the "
           "numbers below.\n"
           "2. Import masks and normals with sRGB off, Non-Power of 2 set to None, and Wrap Mode "
           "set to Clamp.\n"
           "3. Add a Terrain Layer for each mask, in the order below, and import the masks as "
           "splatmaps with the\n"
           "   Terrain Toolbox. Or use the colours as one layer that is as wide as the terrain.\n";
  case Engine::Unreal:
    return "1. Make a landscape material with a weight-blended layer for each mask below.\n"
           "2. In Landscape mode, choose Import from File, and give it the heights, the material, "
           "each layer's\n"
           "   mask and the numbers below.\n"
           "3. Import the normals as a normal map. Their green is already Unreal's.\n";
  case Engine::Godot:
    return "1. Open addons/terrain_3d/tools/importer.tscn, and select its Importer node. Give it "
           "the heights\n"
           "   as Height File, the masks as Control File, the colours as Color File, and the "
           "numbers below.\n"
           "2. Run Import. Choose a Destination Directory, then Save To Disk.\n"
           "3. On your own Terrain3D node, set Data Directory to that folder, and set Vertex "
           "Spacing.\n"
           "4. Add a texture asset for each id below. The colour map tints them, so leave it out "
           "if they have\n"
           "   colours of their own.\n";
  case Engine::Blender:
    return "1. Choose File, Import, glTF 2.0, and terrain.glb. It has its colours and normals, and "
           "north is +Y.\n"
           "2. Scale it by the width below, to have metres.\n"
           "3. The other maps fit its UVs. Set all but the colours to Non-Color.\n";
  case Engine::Gis:
    return "Drag the GeoTIFFs into QGIS, or add them as raster layers. Heights and water levels "
           "are in metres.\n";
  case Engine::Any:
    break;
  }
  return "The maps have north at the top, and their outer samples lie on the terrain's edges. Only "
         "the colours\n"
         "are sRGB. The heights' JSON file has the numbers for Unity, Unreal and Godot.\n";
}

std::string describeWater(const Scene& scene, double metres, Engine engine) {
  if (!hasWater(scene)) {
    return "The scene has no water.\n";
  }
  if (engine == Engine::Gis) {
    return "The water map is 1 where there is water. The water-level map has the height of its "
           "surface.\n";
  }
  const std::optional<double> sea = seaLevelOf(scene);
  return (sea ? fmt::format("Put a plane of water at a height of {:.7g} m.\n", *sea * metres)
              : "") +
         fmt::format("The water map is white where there is water. The water-level map has the "
                     "height of its surface:\n"
                     "multiply that by {:.7g} for metres.\n",
                     metres);
}

/// The steps and the numbers that come before those of the parts. It adds what goes with the
/// scatter.
std::string introduceTerrain(const Scene& scene, const ExportRequest& request,
                             std::vector<ExportRequest>& parts, FileSet& files,
                             Progress& progress) {
  Warnings repeated;
  const double metres = metresWithin(request.engine, mapGridOf(parts[0], scene),
                                     request.metres.value_or(scene.surface.metres), repeated);
  std::string text =
      fmt::format("{}\nThe terrain is {:.9g} m wide.\n{}\n", importStepsFor(request.engine),
                  metres * request.region().extent, describeWater(scene, metres, request.engine));
  if (bundlesScatter(request, scene)) {
    std::ranges::find(parts, Product::Scatter, &ExportRequest::product)->metres = metres;
    text += addScatterCompanions(request, scene, files, progress);
  }
  return text;
}

/// The text file names the scene that was written with it. A later edit makes that the user's.
bool isLeftByExport(const Path& scene) {
  const Path text = scene.parent_path() / bundleText;
  std::error_code error;
  return is_regular_file(text, error) && stampOf(scene).time <= stampOf(text).time &&
         readBytes(openToRead(text).get(), maxSceneBytes, text.string())
             .ends_with(fmt::format("\n{} opens in curlscape.\n", scene.filename().string()));
}

} // namespace

Path bundleScenePath(const ExportRequest& request) {
  const Path usual = request.output / "scene.toml";
  std::error_code error;
  const bool isUsers = equivalent(usual, request.sceneFile, error) ||
                       (exists(usual, error) && !isLeftByExport(usual));
  return isUsers ? request.output / "exported-scene.toml" : usual;
}

bool bundlesScatter(const ExportRequest& request, const Scene& scene) {
  return hasScatter(scene) && !isSphere(scene) && request.engine != Engine::Gis;
}

std::vector<ExportRequest> partsOfBundle(const ExportRequest& request, const Scene& scene) {
  if (isSphere(scene)) {
    return partsOfPlanetBundle(request, scene);
  }
  std::vector<ExportRequest> parts;
  const auto add = [&](Product product, std::string_view extension = {}) -> ExportRequest& {
    const std::string name =
        fmt::format("{}{}", rowOf(product).name,
                    extension.empty() ? extensionsFor(product, request.engine).front() : extension);
    return parts.emplace_back(ExportRequest{.product = product,
                                            .output = request.output / name,
                                            .engine = request.engine,
                                            .size = request.size,
                                            .tiles = request.tiles,
                                            .tile = request.tile,
                                            .extent = request.extent,
                                            .rows = request.rows,
                                            .center = request.center,
                                            .filters = request.filters});
  };
  add(Product::Height).range = request.range;
  parts.back().metres = request.metres;
  add(Product::Masks);
  add(Product::Colors);
  add(Product::Normals).green = request.green;
  if (hasWater(scene)) {
    add(Product::Water);
    add(Product::WaterLevel, request.engine == Engine::Gis ? ".tif" : ".exr");
  }
  if (scene.flow.terrain) {
    add(Product::Wind).green = request.green;
    parts.back().filters = true; // It takes no other.
  }
  if (bundlesScatter(request, scene)) {
    parts.push_back({.product = Product::Scatter,
                     .output = request.output / "scatter.csv",
                     .engine = request.engine,
                     .size = request.size,
                     .metres = request.metres,
                     .extent = request.extent,
                     .rows = request.rows,
                     .center = request.center,
                     .isPartOfAll = true});
  }
  if (request.engine == Engine::Blender || request.triangles || request.textureSize) {
    parts.push_back({.product = Product::Mesh,
                     .output = request.output / "terrain.glb",
                     .extent = request.extent,
                     .center = request.center,
                     .triangles = request.triangles.value_or(usualTriangles),
                     .textureSize = request.textureSize});
    if (const glm::dvec2 gaps = sidesOf(parts[0], scene) - 1; gaps.x != gaps.y) {
      const glm::ivec2 size =
          glm::ceil(gaps / std::max(gaps.x, gaps.y) * (sizeOf(parts.back(), scene) - 1.0)) + 1.0;
      parts.back().size = size.x;
      parts.back().rows = size.y;
    }
  }
  return parts;
}

void validateBundle(const ExportRequest& request, const Scene& scene) {
  std::error_code error;
  if (request.isToStandardOutput() || request.output.empty() ||
      (exists(request.output, error) && !is_directory(request.output, error))) {
    throw InputError(fmt::format("all writes several files, so -o must name a folder, not {}.",
                                 inQuotes(request.output.string())));
  }
  for (const ExportRequest& part : partsOfBundle(request, scene)) {
    validate(part, scene);
  }
}

std::string exportBundle(const Scene& scene, const ExportRequest& request,
                         const std::function<std::string(const ExportRequest&)>& writePart,
                         FileSet& files, Progress& progress) {
  std::vector<ExportRequest> parts = partsOfBundle(request, scene);
  std::string text = isSphere(scene) ? describePlanetBundle(request, scene)
                                     : introduceTerrain(scene, request, parts, files, progress);
  const auto share = [&](std::size_t done) {
    return static_cast<double>(done) / static_cast<double>(parts.size());
  };
  for (std::size_t index = 0; index < parts.size(); ++index) {
    const ProgressPart part(progress, share(index), share(index + 1));
    std::string report = writePart(parts[index]);
    const std::string wrote = "Wrote " + (request.output / "").string(); // The folder may be moved.
    text += report.erase(0, report.starts_with(wrote) ? wrote.size()
                                                      : std::string_view("Wrote ").size()) +
            "\n";
  }
  addFile(files, bundleScenePath(request), toToml(withFilesRelativeTo(scene, request.output)));
  addFile(files, request.output / bundleText,
          fmt::format("{}{} opens in curlscape.\n", text,
                      bundleScenePath(request).filename().string()));
  return fmt::format("Wrote {} files into {}. {} has the steps and the numbers.\n", files.size(),
                     request.output.string(), bundleText);
}

NewFolder::NewFolder(const Path& path) {
  std::error_code error;
  for (Path at = path; at.has_relative_path() && !exists(at, error); at = at.parent_path()) {
    made_.push_back(at);
  }
  if (!made_.empty() && !create_directories(path, error) && error) {
    throw std::runtime_error(
        fmt::format("cannot make the folder {}: {}.", path.string(), error.message()));
  }
}

NewFolder::~NewFolder() {
  std::error_code notEmpty;
  for (const Path& folder : made_) {
    remove(folder, notEmpty);
  }
}

} // namespace curlscape
