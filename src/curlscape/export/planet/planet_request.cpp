#include "curlscape/export/planet/planet_request.h"

#include <algorithm>

#include <fmt/format.h>

#include "curlscape/scene/views.h"
#include "curlscape/sphere/cube_sphere.h"
#include "curlscape/terrain/mask_layers.h"

namespace curlscape {
namespace {

void requirePlanetProduct(const ExportRequest& request, const Scene& scene) {
  const std::string_view name = rowOf(request.product).name;
  if (!rowOf(request.product).fitsSphere) {
    throw InputError(fmt::format("a sphere has no {}. Set surface.shape to square.", name));
  }
  if (request.product == Product::Weather && !hasWeather(scene)) {
    throw InputError("the scene has no weather. Set weather.kind to clouds or gas.");
  }
}

void requirePlanetSize(const ExportRequest& request, int size) {
  const bool isMesh = request.product == Product::Mesh;
  const bool isWide = !isMesh && !request.cube;
  const int most = isMesh ? maxSphereResolution + 1 : maxMapSide;
  if (size < 2 || size > most) {
    throw InputError(fmt::format("the size of a sphere's {} must be from 2 to {}, not {}.",
                                 isMesh ? "mesh, in vertices along a face," : "map", most, size));
  }
  const int rows = request.rows.value_or(size);
  if (isWide && (size % 2 != 0 || (rows != size && 2 * rows != size))) {
    throw InputError(fmt::format("a sphere's map is twice as wide as high. Try --size {}x{}.",
                                 size / 2 * 2, size / 2));
  }
  if (!isWide && rows != size) {
    throw InputError("a cube's faces are square, so give --size one number.");
  }
}

} // namespace

bool isOfPlanet(const ExportRequest& request, const Scene& scene) {
  return isSphere(scene) && isMadeFromTerrain(request.product) &&
         request.product != Product::Texture;
}

std::optional<std::string_view> squareOnlyFlagIn(const ExportRequest& request) {
  for (const auto& [isGiven, flag] : {std::pair(request.tiles || request.tile, "--tiles"),
                                      {request.center.has_value(), "--center"},
                                      {request.extent.has_value(), "--extent"},
                                      {request.wholeSurvey, "--whole-survey"},
                                      {request.base.has_value(), "--base"},
                                      {request.engine == Engine::Gis, "--for gis"}}) {
    if (isGiven) {
      return flag;
    }
  }
  return std::nullopt;
}

int planetSizeOf(const ExportRequest& request, const Scene& scene) {
  if (request.product != Product::Mesh) {
    return request.size.value_or(request.cube ? 1024 : 2048);
  }
  const int quads = request.triangles ? static_cast<int>(std::sqrt(*request.triangles / 12))
                                      : std::min(scene.surface.resolution, maxSphereResolution);
  return request.size.value_or(quads + 1);
}

void validateForPlanet(const ExportRequest& request, const Scene& scene) {
  requirePlanetProduct(request, scene);
  if (const std::optional<std::string_view> flag = squareOnlyFlagIn(request)) {
    throw InputError(fmt::format("{} is for the square. A sphere goes out whole: as one map, or "
                                 "with --cube as six.",
                                 *flag));
  }
  if (request.cube && request.green) {
    throw InputError(
        "a cube's faces hold x, y and z, so --green does not apply. --for chooses the axes.");
  }
  requirePlanetSize(request, planetSizeOf(request, scene));
  if (request.product == Product::Mesh && request.triangles && request.size) {
    throw InputError("a sphere's mesh is an even grid, so give either --size or --triangles.");
  }
}

std::vector<Path> planetMapFilesOf(const ExportRequest& request, std::size_t set) {
  const auto named = [&](const std::string& face) {
    return request.output.parent_path() /
           pathFromUtf8(fmt::format("{}{}{}{}", request.output.stem().string(),
                                    set > 0 ? fmt::format("-{}", set + 1) : "", face,
                                    request.output.extension().string()));
  };
  std::vector<Path> paths;
  for (const CubeFace& face : std::span(cubeFaces).first(request.cube ? 6 : 1)) {
    paths.push_back(named(request.cube ? fmt::format("-{}", face.name) : ""));
  }
  return paths;
}

std::size_t planetMapSetsOf(const ExportRequest& request, const Scene& scene) {
  return request.product == Product::Masks
             ? (MaskLayers(scene.surface.materials).names.size() + 3) / 4
             : 1;
}

bool hasPlanetJson(const ExportRequest& request) {
  return request.product != Product::Colors && request.product != Product::Normals &&
         request.product != Product::Weather;
}

std::vector<ExportRequest> partsOfPlanetBundle(const ExportRequest& request, const Scene& scene) {
  std::vector<ExportRequest> parts;
  const auto add = [&](Product product) -> ExportRequest& {
    return parts.emplace_back(
        ExportRequest{.product = product,
                      .output = request.output / fmt::format("{}.png", rowOf(product).name),
                      .engine = request.engine,
                      .size = request.size,
                      .time = request.time,
                      .rows = request.rows,
                      .filters = request.filters,
                      .cube = request.cube});
  };
  add(Product::Colors);
  if (!isGasGiant(scene)) {
    add(Product::Height).range = request.range;
    parts.back().metres = request.metres;
    add(Product::Normals).green = request.green;
    if (std::ranges::any_of(scene.surface.materials, &Material::enabled)) {
      add(Product::Masks);
    }
    if (seaLevelOf(scene)) {
      add(Product::Water);
    }
    if (hasWeather(scene)) {
      add(Product::Weather);
    }
  }
  parts.push_back({.product = Product::Mesh,
                   .output = request.output / "planet.glb",
                   .time = request.time,
                   .triangles = request.triangles.value_or(usualTriangles),
                   .textureSize = request.textureSize});
  return parts;
}

std::string describePlanetBundle(const ExportRequest& request, const Scene& scene) {
  const std::optional<double> sea = isGasGiant(scene) ? std::nullopt : seaLevelOf(scene);
  return fmt::format(
      "planet.glb has a radius of 1, and its own colours and normals. Import it as it is.\n"
      "The maps are for a sphere of your own{}. Only the colours and the weather are sRGB.\n{}\n",
      request.cube ? ", as cube maps" : ", whose UVs are longitude and latitude",
      sea ? fmt::format("For the sea, add a sphere of radius {:.7g}.\n", 1 + *sea) : "");
}

} // namespace curlscape
