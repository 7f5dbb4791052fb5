#include "curlscape/export/request.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "curlscape/export/engines.h"
#include "curlscape/io/error.h"
#include "curlscape/io/text.h"

namespace curlscape {
namespace {

std::string_view nameOf(Product product) { return productNames[static_cast<int>(product)]; }

void checkFlagsApply(const ExportRequest& r) {
  const auto check = [&](bool given, bool applies, std::string_view flag, std::string_view users) {
    if (given && !applies) {
      throw InputError(fmt::format("{} is for {}, not for {}.", flag, users, nameOf(r.product)));
    }
  };
  const auto is = [&](auto... products) { return ((r.product == products) || ...); };
  constexpr std::string_view maps = "height, normals, colors and flowmap";
  check(r.tiles.has_value(), isMap(r.product), "--tiles", maps);
  check(r.tile.has_value(), isMap(r.product), "--tile", maps);
  check(r.range.has_value(), is(Product::Height), "--range", "height");
  check(r.metres.has_value(), is(Product::Height), "--metres", "height");
  check(r.green.has_value(), is(Product::Normals, Product::Flowmap), "--green",
        "normals and flowmap");
  check(r.maxSpeed.has_value(), is(Product::Flowmap), "--max-speed", "flowmap");
  check(r.scale.has_value(), is(Product::Mesh, Product::Field), "--scale", "mesh and field");
  check(r.extent.has_value(), is(Product::Field), "--extent", "field");
  check(r.size.has_value(), !is(Product::Particles), "--size", "maps, meshes and fields");
}

void checkSize(const ExportRequest& request, int size) {
  int least = 2;
  int most = maxMapSide;
  if (request.product == Product::Texture) {
    least = 1;
  } else if (request.product == Product::Mesh) {
    most = 4097;
  } else if (request.product == Product::Field) {
    least = 1;
    most = extensionOf(request.output) == ".fga" ? 128 : 256;
  } else if (request.product == Product::Height) {
    requireHeightSize(request.engine, size);
  }
  if (size < least || size > most) {
    throw InputError(fmt::format("the size of a {} {} must be from {} to {}, not {}.",
                                 extensionOf(request.output), nameOf(request.product), least, most,
                                 size));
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
                                     {"--extent", request.extent}}) {
    if (number && !(*number >= 1e-6 && *number <= 1e6)) {
      throw InputError(fmt::format("{} must be from 0.000001 to 1000000, not {}.", flag, *number));
    }
  }
  if (const auto range = request.range;
      range && !(range->min < range->max && range->min >= -1e9 && range->max <= 1e9)) {
    throw InputError(
        fmt::format("--range must be MIN,MAX with MIN below MAX, within ±1e9, not {},{}.",
                    range->min, range->max));
  }
}

} // namespace

std::vector<std::string_view> extensionsFor(Product product, Engine engine) {
  using List = std::vector<std::string_view>;
  switch (product) {
  case Product::Height:
    return heightExtensions(engine);
  case Product::Mesh:
    return {".glb", ".obj", ".ply", ".stl"};
  case Product::Field:
    if (engine == Engine::Unity || engine == Engine::Unreal) {
      return {engine == Engine::Unity ? ".vf" : ".fga"};
    }
    return List{".vf", ".fga"};
  case Product::Particles:
    return {".csv"};
  default:
    return {".png"};
  }
}

int sizeOf(const ExportRequest& request, const Scene& scene) {
  switch (request.product) {
  case Product::Texture:
    return request.size.value_or(scene.texture.resolution);
  case Product::Mesh:
    return request.size.value_or(scene.surface.resolution + 1);
  case Product::Field:
    return request.size.value_or(32);
  default:
    return request.size.value_or(defaultMapSize(request.engine));
  }
}

void validate(const ExportRequest& request, const Scene& scene) {
  checkFlagsApply(request);
  const std::string forEngine =
      request.engine == Engine::Any
          ? ""
          : fmt::format(" for {}", engineNames[static_cast<int>(request.engine)]);
  requireExtension(request.output, extensionsFor(request.product, request.engine),
                   fmt::format("{}{}", nameOf(request.product), forEngine));
  checkSize(request, sizeOf(request, scene));
  checkTiles(request);
  checkNumbers(request);
  if (request.product == Product::Particles && scene.view == View::Texture) {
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
      const std::string name = fmt::format("{}_{}_{}{}", request.output.stem().string(), place.x,
                                           place.y, request.output.extension().string());
      tiles.push_back({place, request.output.parent_path() / name});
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
