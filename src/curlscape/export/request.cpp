#include "curlscape/export/request.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "curlscape/export/bundle.h"
#include "curlscape/export/engines.h"
#include "curlscape/export/formats/table.h"
#include "curlscape/export/maps/slice_sheets.h"
#include "curlscape/export/mesh/simplified_mesh.h"
#include "curlscape/export/planet/planet_request.h"
#include "curlscape/export/scatter/scatter_export.h"
#include "curlscape/export/shader/shader.h"
#include "curlscape/export/smoke/smoke_export.h"
#include "curlscape/io/error.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/views.h"

namespace curlscape {
namespace {

std::string_view nameOf(Product product) { return rowOf(product).name; }

void checkFlagsApply(const ExportRequest& r) {
  const auto check = [&](bool isGiven, ExportOptions wanted, std::string_view flag,
                         std::string_view users) {
    if (isGiven && !takes(r, wanted)) {
      throw InputError(fmt::format("{} is for {}, not for {}.", flag, users, nameOf(r.product)));
    }
  };
  check(r.tiles.has_value(), option::tiles, "--tiles", "maps");
  check(r.tile.has_value(), option::tiles, "--tile", "maps");
  check(r.range.has_value(), option::range, "--range", "height, data maps and volume");
  check(r.metres.has_value(), option::metres, "--metres", "height, scatter and all");
  check(r.green.has_value(), option::green, "--green", "normals, flowmap and wind");
  check(r.maxSpeed.has_value(), option::maxSpeed, "--max-speed",
        "flowmap, wind and a field's sheet");
  check(r.scale.has_value(), option::scale, "--scale", "mesh and field");
  check(r.extent.has_value(), option::extent, "--extent", "maps, meshes, scatter and fields");
  check(r.center.has_value(), option::center, "--center", "maps, meshes and scatter");
  check(r.bits.has_value(), option::bits, "--bits", "maps, textures and sheets");
  check(!r.filters, option::noFilter, "--no-filter", "normals and flowmap");
  check(r.size && !r.isPartOfAll, option::size, "--size", "maps, meshes and fields");
  check(r.rows && r.rows != r.size && !r.isPartOfAll, option::rows, "--size with unequal sides",
        "maps, textures and meshes");
  check(r.wholeSurvey, option::center, "--whole-survey", "maps and meshes");
  check(r.base.has_value(), option::solid, "--base", "a mesh in an .stl file");
  check(r.exaggeration.has_value(), option::solid, "--exaggeration", "a mesh in an .stl file");
  check(r.triangles.has_value(), option::triangles, "--triangles", "mesh and all");
  check(r.textureSize.has_value(), option::triangles, "--texture-size", "mesh and all");
  check(r.prefix.has_value(), option::prefix, "--prefix", "shader");
  check(r.height.has_value(), option::height, "--height", "wind");
  check(r.cube, option::cube, "--cube", "the maps of a sphere");
  check(r.frames.has_value(), option::frames, "--frames", "smoke");
  check(r.fps.has_value(), option::frames, "--fps", "smoke");
  if (r.engine == Engine::Gis && !isMap(r.product) && r.product != Product::All) {
    throw InputError(fmt::format("--for gis is for maps and all, not for {}.", nameOf(r.product)));
  }
  if (r.wholeSurvey && (r.isChunk() || (r.rows && r.rows != r.size))) {
    throw InputError("--whole-survey chooses the region and the proportions. Leave out --center "
                     "and --extent, and give --size one number, for the longer side.");
  }
}

void checkFormat(const ExportRequest& request) {
  const std::string what = request.engine == Engine::Any
                               ? std::string(nameOf(request.product))
                               : fmt::format("{} for {}", nameOf(request.product),
                                             engineNames[static_cast<int>(request.engine)]);
  if (request.product != Product::Smoke && extensionOf(request.output) == ".vdb") {
    throw InputError(fmt::format("a .vdb holds smoke, not {}. Use 'export smoke'.", what));
  }
  if (!request.isToStandardOutput()) {
    requireExtension(request.output, extensionsFor(request.product, request.engine), what);
  } else if (formatOf(request).empty()) {
    throw InputError(
        fmt::format("-o - prints text, and {} has no text format. Give a name that ends in {}.",
                    what, listOf(extensionsFor(request.product, request.engine))));
  }
  if (request.bits && std::ranges::count(bitsFor(request), *request.bits) == 0) {
    throw InputError(fmt::format("--bits must be {} for {} in a {} file, not {}.{}",
                                 fmt::join(bitsFor(request), " or "), what, formatOf(request),
                                 *request.bits,
                                 *request.bits == 32 ? " Floats need .exr or .tif." : ""));
  }
}

void checkSize(const ExportRequest& request, int size) {
  int least = 2;
  int most = maxMapSide;
  if (request.product == Product::Texture) {
    least = 1;
  } else if (request.product == Product::Mesh) {
    most = 4097;
  } else if (request.product == Product::Smoke) {
    most = maxSmokeSize;
  } else if (isSheet(request)) {
    requireSheetSize(size);
  } else if (request.product == Product::Field) {
    least = 1;
    most = formatAs<FieldFormat>(formatOf(request)).mostCells;
  } else if (request.product == Product::Height) {
    requireHeightSize(request.engine, size);
  }
  if (size < least || size > most) {
    throw InputError(fmt::format("the size of a {} {} must be from {} to {}, not {}.",
                                 formatOf(request), nameOf(request.product), least, most, size));
  }
}

void checkTiles(const ExportRequest& request) {
  if (request.tile && !request.tiles) {
    throw InputError("--tile needs --tiles, the number of tiles along each side.");
  }
  const int tiles = request.tiles.value_or(1);
  if (tiles < 1 || tiles > maxTiles) {
    throw InputError(fmt::format("--tiles must be from 1 to {}, not {}.", maxTiles, tiles));
  }
  const glm::ivec2 tile = request.tile.value_or(glm::ivec2(0));
  if (std::min(tile.x, tile.y) < 0 || std::max(tile.x, tile.y) >= tiles) {
    throw InputError(
        fmt::format("--tile must be from 0,0 to {0},{0}, not {1},{2}.", tiles - 1, tile.x, tile.y));
  }
}

void checkNumbers(const ExportRequest& request) {
  for (const auto& [flag, number] : {std::pair("--max-speed", request.maxSpeed),
                                     {"--metres", request.metres},
                                     {"--scale", request.scale},
                                     {"--exaggeration", request.exaggeration},
                                     {"--base", request.base},
                                     {"--extent", request.extent}}) {
    if (number && !(*number >= 1e-6 && *number <= 1e6)) {
      throw InputError(fmt::format("{} must be from 0.000001 to 1000000, not {}.", flag, *number));
    }
  }
  if (const glm::dvec2 center = request.region().center;
      !(std::abs(center.x) <= 1e9 && std::abs(center.y) <= 1e9)) {
    throw InputError(
        fmt::format("--center must be X,Z within ±1e9, not {},{}.", center.x, center.y));
  }
  if (const auto range = request.range;
      range && !(range->min < range->max && range->min >= -1e9 && range->max <= 1e9)) {
    throw InputError(
        fmt::format("--range must be MIN,MAX with MIN below MAX, within ±1e9, not {},{}.",
                    range->min, range->max));
  }
}

void checkSimplification(const ExportRequest& request, bool isAlwaysTextured) {
  const auto check = [](const char* flag, std::optional<int> number, Interval limit) {
    if (number && (*number < limit.min || *number > limit.max)) {
      throw InputError(
          fmt::format("{} must be from {} to {}, not {}.", flag, limit.min, limit.max, *number));
    }
  };
  check("--triangles", request.triangles, triangleLimit);
  check("--texture-size", request.textureSize, textureSizeLimit);
  if (request.textureSize && !((request.triangles || isAlwaysTextured) &&
                               formatAs<MeshFormat>(formatOf(request)).holdsTextures)) {
    throw InputError(
        "--texture-size needs --triangles and a .glb file, which then carries textures.");
  }
}

std::vector<std::string_view> colorExtensions() {
  std::vector<std::string_view> extensions = extensionsOfKind<RasterFormat>();
  std::erase_if(extensions,
                [](std::string_view each) { return !formatAs<RasterFormat>(each).holdsColor; });
  return extensions;
}

std::vector<std::string_view> fieldExtensions(Engine engine) {
  std::vector<std::string_view> extensions = extensionsOfKind<FieldFormat>();
  if (engine == Engine::Unity || engine == Engine::Unreal) {
    extensions = {engine == Engine::Unity ? ".vf" : ".fga"};
  }
  const std::vector<std::string_view> sheets = colorExtensions();
  extensions.insert(engine == Engine::Godot ? extensions.begin() : extensions.end(), sheets.begin(),
                    sheets.end());
  return extensions;
}

} // namespace

bool isSheet(const ExportRequest& request) {
  return request.product == Product::Volume ||
         (request.product == Product::Field &&
          std::ranges::count(colorExtensions(), extensionOf(request.output)) > 0);
}

bool takes(const ExportRequest& request, ExportOptions wanted) {
  const bool isFieldSheet = request.product == Product::Field && isSheet(request);
  const bool isSolid = request.product == Product::Mesh && extensionOf(request.output) == ".stl";
  return ((rowOf(request.product).options | (isFieldSheet ? option::ofFieldSheet : 0) |
           (isSolid ? option::solid : 0)) &
          wanted) != 0;
}

std::vector<std::string_view> extensionsFor(Product product, Engine engine) {
  if (engine == Engine::Gis && isMap(product)) {
    return {".tif", ".tiff"};
  }
  switch (product) {
  case Product::Height:
    return engine == Engine::Any ? extensionsOfKind<RasterFormat>() : heightExtensions(engine);
  case Product::Weather:
    return {".png", ".tif", ".tiff"};
  case Product::Masks:
    return {engine == Engine::Godot ? ".exr" : ".png"};
  case Product::Slope:
  case Product::Curvature:
  case Product::Occlusion:
  case Product::Water:
  case Product::WaterLevel:
  case Product::Drainage:
    return extensionsOfKind<RasterFormat>();
  case Product::Mesh:
    return extensionsOfKind<MeshFormat>();
  case Product::Scatter:
    return {".csv", ".glb"};
  case Product::Field:
    return fieldExtensions(engine);
  case Product::Smoke:
    return extensionsOfKind<SmokeFormat>();
  case Product::Particles:
    return extensionsOfKind<ParticleFormat>();
  case Product::Shader:
    if (engine == Engine::Any || engine == Engine::Blender) {
      return extensionsOfKind<ShaderFormat>();
    }
    if (engine == Engine::Unreal) { // It includes only the first two. The last is for pasting.
      return {".ush", ".usf", ".hlsl"};
    }
    return {engine == Engine::Godot ? ".gdshaderinc" : ".hlsl"};
  case Product::All:
    return {};
  case Product::Normals:
  case Product::Colors:
  case Product::Flowmap:
  case Product::Wind:
  case Product::Texture:
  case Product::Volume:
    break;
  }
  return colorExtensions();
}

std::string formatOf(const ExportRequest& request) {
  if (!request.isToStandardOutput()) {
    return extensionOf(request.output);
  }
  const auto extensions = extensionsFor(request.product, request.engine);
  const auto text = std::ranges::find_if(
      extensions, [](std::string_view each) { return fileFormat(each).isText; });
  return text == extensions.end() ? "" : std::string(*text);
}

std::vector<int> bitsFor(const ExportRequest& request) {
  const bool isHeights =
      request.product == Product::Height || request.product == Product::WaterLevel;
  if (request.engine == Engine::Gis) { // Quantities keep their units, and pictures their bytes.
    const bool isQuantity =
        isHeights || isDataMap(request.product) || request.product == Product::Drainage;
    return isQuantity                          ? std::vector{32}
           : request.product == Product::Masks ? std::vector{8}
                                               : std::vector{8, 16};
  }
  const int fewest = isHeights ? 16 : 8; // 8 bits would make terraces.
  std::vector<int> depths;
  std::ranges::copy_if(formatAs<RasterFormat>(formatOf(request)).bits, std::back_inserter(depths),
                       [&](int bits) {
                         return bits >= fewest && (request.product != Product::Masks || bits != 16);
                       });
  return depths;
}

int sizeOf(const ExportRequest& request, const Scene& scene) {
  if (isOfPlanet(request, scene)) {
    return planetSizeOf(request, scene);
  }
  switch (request.product) {
  case Product::Texture:
    return request.size.value_or(scene.texture.resolution);
  case Product::Mesh:
    return request.size.value_or(request.triangles ? sourceSideFor(*request.triangles)
                                                   : scene.surface.resolution + 1);
  case Product::Field:
    return request.size.value_or(32);
  case Product::Volume:
    return request.size.value_or(64);
  case Product::Smoke:
    return request.size.value_or(192);
  case Product::Masks:
    return maskSizeFor(request.engine, request.size.value_or(defaultMapSize(request.engine)));
  case Product::Height:
  case Product::Normals:
  case Product::Colors:
  case Product::Slope:
  case Product::Curvature:
  case Product::Occlusion:
  case Product::Water:
  case Product::WaterLevel:
  case Product::Drainage:
  case Product::Flowmap:
  case Product::Wind:
  case Product::Weather:
  case Product::Scatter:
  case Product::Particles:
  case Product::Shader:
  case Product::All:
    break;
  }
  return request.size.value_or(defaultMapSize(request.engine));
}

void validate(const ExportRequest& request, const Scene& scene) {
  checkFlagsApply(request);
  if (isOfPlanet(request, scene)) {
    validateForPlanet(request, scene);
  } else if (request.cube || request.product == Product::Weather) {
    throw InputError(fmt::format("{} needs surface.shape to be sphere.",
                                 request.cube ? "--cube" : "a weather map"));
  }
  if (request.product == Product::All) {
    return validateBundle(request, scene);
  }
  if (isOfPlanet(request, scene)) { // The formats that engines want are those of their terrains.
    ExportRequest general = request;
    general.engine = Engine::Any;
    checkFormat(general);
    checkNumbers(request);
    return checkSimplification(request, true);
  }
  checkFormat(request);
  const glm::ivec2 sides = sidesOf(request, scene);
  checkSize(request, sides.x);
  checkSize(request, sides.y);
  if (request.product == Product::Height && request.engine == Engine::Unity && sides.x != sides.y) {
    throw InputError(
        fmt::format("unity takes only square height maps, not {}×{}.", sides.x, sides.y));
  }
  checkTiles(request);
  checkNumbers(request);
  checkSimplification(request, false);
  if (request.product == Product::Shader) {
    requireShaderCanExpress(scene);
    requireShaderPrefix(request.prefix.value_or(usualShaderPrefix));
  }
  if (request.product == Product::Smoke) {
    validateSmokeFrames(request, scene);
  }
  if (request.product == Product::Scatter) {
    validateScatter(request, scene);
  }
  if (request.product == Product::Drainage && scene.surface.rivers <= 0) {
    throw InputError("a drainage map needs surface.rivers to be above 0.");
  }
  if (request.product == Product::Particles && !viewOf(scene).hasParticles()) {
    throw InputError("the texture view has no particles. Set the view to surface or flow.");
  }
}

std::vector<MapTile> tilesOf(const ExportRequest& request) {
  if (!request.tiles) {
    return {{{0, 0}, request.output}};
  }
  std::vector<MapTile> tiles;
  for (int index = 0; index < *request.tiles * *request.tiles; ++index) {
    const glm::ivec2 place(index % *request.tiles, index / *request.tiles);
    if (place == request.tile.value_or(place)) {
      const std::string name = request.output.stem().string() +
                               tileSuffix(request.engine, place, *request.tiles) +
                               request.output.extension().string();
      tiles.push_back({place, request.output.parent_path() / pathFromUtf8(name)});
    }
  }
  return tiles;
}

void requireExtension(const Path& path, std::span<const std::string_view> known,
                      std::string_view what) {
  if (std::ranges::find(known, extensionOf(path)) == known.end()) {
    throw InputError(fmt::format("cannot write {} to {}: the name must end in {}.", what,
                                 inQuotes(path.filename().string()), listOf(known)));
  }
}

} // namespace curlscape
