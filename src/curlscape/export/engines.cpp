#include "curlscape/export/engines.h"

#include <algorithm>
#include <bit>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "curlscape/io/error.h"

namespace curlscape {
namespace {

/// Terrain3D holds 16 regions each way from its origin, and lays a map east and south of its Import
/// Position (terrain_3d_data.cpp). A large map must therefore be centred, or have larger regions.
std::vector<ImportField> terrain3dPlacement(const MapGrid& grid) {
  constexpr int regionsEachWay = 16;
  constexpr int usualRegion = 256;
  const glm::ivec2 whole = grid.size * grid.tiles;
  const int longest = std::max(whole.x, whole.y);
  const bool isCentred = longest > regionsEachWay * usualRegion;
  const glm::ivec2 corner = glm::ivec2(grid.tile.x, grid.tiles - 1 - grid.tile.y) * grid.size -
                            (isCentred ? whole / 2 : glm::ivec2(0));
  std::vector<ImportField> fields = {
      {"import_position_x", "Import Position x", static_cast<double>(corner.x)},
      {"import_position_y", "Import Position y", static_cast<double>(corner.y)}};
  if (longest > 2 * regionsEachWay * usualRegion) {
    const unsigned region = std::bit_ceil((longest - 1U) / (2 * regionsEachWay) + 1);
    fields.push_back({"region_size", "Region Size", static_cast<double>(region)});
  }
  return fields;
}

} // namespace

std::vector<std::string_view> heightExtensions(Engine engine) {
  switch (engine) {
  case Engine::Unity:
    return {".raw", ".r16"};
  case Engine::Unreal:
    return {".png", ".r16", ".raw"};
  case Engine::Godot: // Godot reads a PNG at 8 bits only.
    return {".exr", ".r16", ".raw"};
  case Engine::Blender:
    return {".exr", ".png", ".tif", ".tiff"};
  case Engine::Gis:
  case Engine::Any:
    break;
  }
  return {};
}

std::vector<int> heightSizes(Engine engine) {
  switch (engine) {
  case Engine::Unity:
    return {33, 65, 129, 257, 513, 1025, 2049, 4097};
  case Engine::Unreal:
    return {127, 253, 505, 1009, 2017, 4033, 8129};
  case Engine::Godot:
    return {2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384};
  case Engine::Blender:
  case Engine::Gis:
  case Engine::Any:
    break;
  }
  return {};
}

int defaultMapSize(Engine engine) {
  const std::vector<int> sizes = heightSizes(engine);
  return sizes.empty() ? 1025 : *std::ranges::lower_bound(sizes, 1000);
}

int maskSizeFor(Engine engine, int heightSize) {
  return engine == Engine::Unity && std::ranges::binary_search(heightSizes(engine), heightSize)
             ? heightSize - 1
             : heightSize;
}

void requireHeightSize(Engine engine, int size) {
  const std::vector<int> sizes = heightSizes(engine);
  if (sizes.empty() || std::ranges::binary_search(sizes, size)) {
    return;
  }
  const auto above = std::ranges::lower_bound(sizes, size);
  const std::span nearest(above == sizes.begin() ? above : above - 1,
                          above == sizes.end() ? above : above + 1);
  throw InputError(fmt::format("{} does not take a height map of size {}. The nearest valid {} {}.",
                               engineNames[static_cast<int>(engine)], size,
                               nearest.size() == 1 ? "size is" : "sizes are",
                               fmt::join(nearest, " and ")));
}

std::string tileSuffix(Engine engine, glm::ivec2 tile, int tiles) {
  // Unreal counts y the way that the rows run, which is from the north.
  return engine == Engine::Unreal ? fmt::format("_x{}_y{}", tile.x, tiles - 1 - tile.y)
                                  : fmt::format("_{}_{}", tile.x, tile.y);
}

double metresWithin(Engine engine, const MapGrid& grid, double metres, Warnings& warnings) {
  constexpr Interval terrain3dSpacing{0.25, 100};
  const double wanted = grid.spacing() * metres;
  const double spacing = std::clamp(wanted, terrain3dSpacing.min, terrain3dSpacing.max);
  if (engine != Engine::Godot || spacing == wanted) {
    return metres;
  }
  const double width = metres * grid.region.extent;
  warnings.push_back(fmt::format(
      "Terrain3D holds Vertex Spacing between {} and {} m, and this map needs {:.4g} to be {:.7g} "
      "m wide. To keep its "
      "proportions, the numbers given make it {:.7g} m wide. For {:.7g} m, use a {} --size.",
      terrain3dSpacing.min, terrain3dSpacing.max, wanted, width, width * spacing / wanted, width,
      wanted < spacing ? "smaller" : "larger"));
  return spacing / grid.spacing();
}

std::vector<ImportField> importFields(Engine engine, const MapGrid& grid, Interval range,
                                      double metres) {
  const int size = std::max(grid.size.x, grid.size.y);
  const double span = grid.placement == Placement::SharedEdges ? grid.region.extent / grid.tiles
                                                               : grid.spacing() * (size - 1);
  const double low = range.min * metres;
  const double rise = (range.max - range.min) * metres;
  const double spacing = span * metres / (size - 1);
  switch (engine) {
  case Engine::Unity: // Unity divides a sample by 65536, and the largest is 65535.
    if (grid.size.x != grid.size.y) {
      return {};
    }
    return {{"resolution", "Resolution", static_cast<double>(size)},
            {"terrain_width", "Terrain Size X and Z", span * metres},
            {"terrain_height", "Terrain Size Y", rise * 65536 / 65535},
            {"position_y", "Position Y", low}};
  case Engine::Unreal: // In centimetres. At scale 100 the samples span 512 m, centred on 0.
    return {{"scale_xy", "Scale X and Y", spacing * 100},
            {"scale_z", "Scale Z", rise * 100 / 512},
            {"location_z", "Location Z", (low + rise / 2) * 100}};
  case Engine::Godot: {
    std::vector<ImportField> fields = {{"vertex_spacing", "Vertex Spacing", spacing},
                                       {"import_scale", "Import Scale", metres},
                                       {"r16_size", "R16 Size", static_cast<double>(grid.size.x)},
                                       {"r16_range_min", "R16 Range x", range.min},
                                       {"r16_range_max", "R16 Range y", range.max}};
    if (grid.size.x != grid.size.y) {
      fields[2].label = "R16 Size x";
      fields.insert(fields.begin() + 3,
                    {"r16_size_y", "R16 Size y", static_cast<double>(grid.size.y)});
    }
    std::ranges::copy(terrain3dPlacement(grid), std::back_inserter(fields));
    return fields;
  }
  case Engine::Blender:
  case Engine::Gis:
  case Engine::Any:
    break;
  }
  return {};
}

} // namespace curlscape
