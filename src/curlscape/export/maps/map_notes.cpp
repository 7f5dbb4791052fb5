#include "curlscape/export/maps/map_notes.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "curlscape/export/engines.h"
#include "curlscape/export/maps/data_maps.h"
#include "curlscape/export/maps/masks.h"
#include "curlscape/export/maps/wind_map.h"

namespace curlscape {
namespace {

using Json = nlohmann::ordered_json;

Json unrealJson(const MapGrid& grid) {
  return {{"width", grid.size.x}, {"height", grid.size.y}, {"bpp", 16}};
}

std::optional<Json> jsonAt(const Path& path) {
  constexpr std::size_t mostBytes = 65536;
  if (std::error_code error; !is_regular_file(path, error)) {
    return std::nullopt;
  }
  return std::optional<Json>(
      std::in_place,
      Json::parse(readBytes(openToRead(path).get(), mostBytes, path.string()), nullptr, false));
}

} // namespace

std::string describeAsJson(const ExportRequest& request, const Scene& scene, const MapGrid& grid,
                           const MapScale& scale) {
  Json json = {{"width", grid.size.x},
               {"height", grid.size.y},
               {"first_row", grid.southFirst ? "south" : "north"}};
  if (request.tiles) {
    json["tiles"] = grid.tiles;
    json["tile"] = {grid.tile.x, grid.tile.y};
  }
  if (request.isChunk()) {
    json["center"] = {grid.region.center.x, grid.region.center.y};
    json["extent"] = grid.region.extent;
  }
  if (grid.placement != Placement::SharedEdges) {
    json["shared_edges"] = false;
  }
  if (request.product == Product::Wind) {
    json["height_above_ground"] = windHeightOf(request, scene);
  }
  if (isFlowMap(request.product)) {
    json["max_speed"] = scale.maxSpeed;
    json["green"] = greenNames[static_cast<int>(greenOf(request))];
    return json.dump(2) + "\n";
  }
  if (request.product == Product::Masks) {
    for (const auto& [name, color, file, place] : maskLayersOf(request, scene, grid.tile)) {
      json["layers"].push_back(
          {{"name", name}, {"color", color}, {"file", file.filename().string()}, {"in", place}});
    }
    return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
  }
  json["min"] = scale.range.min;
  json["max"] = scale.range.max;
  if (isDataMap(request.product)) {
    json["unit"] = unitOf(request.product);
    return json.dump(2) + "\n";
  }
  json["metres"] = scale.metres;
  for (const Engine engine : {Engine::Unity, Engine::Unreal, Engine::Godot}) {
    if (request.engine == engine || request.engine == Engine::Any) {
      for (const ImportField& field : importFields(engine, grid, scale.range, scale.metres)) {
        json[std::string(engineNames[static_cast<int>(engine)])][std::string(field.key)] =
            field.value;
      }
    }
  }
  return json.dump(2) + "\n";
}

std::vector<std::string> maskFilesNamedIn(const Path& json) {
  std::vector<std::string> names;
  if (const std::optional<Json> found = jsonAt(json); found && found->contains("layers")) {
    for (const Json& layer : found->at("layers")) {
      if (layer.contains("file") && layer.at("file").is_string()) {
        names.push_back(layer.at("file").get<std::string>());
      }
    }
  }
  return names;
}

bool needsUnrealJson(const ExportRequest& request) {
  const bool isSquare = !request.rows || request.rows == request.size;
  return request.engine == Engine::Unreal &&
         (formatOf(request) == ".raw" || (formatOf(request) == ".r16" && !isSquare));
}

std::string describeForUnreal(const MapGrid& grid) { return unrealJson(grid).dump(2) + "\n"; }

void requireUnrealJsonIsOurs(const Path& map) {
  const std::optional<Json> found = jsonAt(unrealJsonPathOf(map));
  if (found && !(found->size() == 3 && found->contains("bpp"))) {
    throw InputError(fmt::format(
        "Unreal needs {} beside this map, and that file holds something else. Move it away, "
        "or choose another name.",
        unrealJsonPathOf(map).string()));
  }
}

bool hasMisleadingUnrealJson(const Path& map, const MapGrid& grid) {
  const std::optional<Json> found =
      extensionOf(map) == ".r16" ? jsonAt(unrealJsonPathOf(map)) : std::nullopt;
  const Json wanted = unrealJson(grid);
  for (const auto& entry : wanted.items()) {
    if (found && (!found->contains(entry.key()) || found->at(entry.key()) != entry.value())) {
      return true;
    }
  }
  return false;
}

std::string importerAdvice(const ExportRequest& request, const MapGrid& grid,
                           const MapScale& scale) {
  constexpr std::array<std::string_view, 4> importers = {
      "", "Unity's Import Raw (16 bit, byte order Windows, no flip)", "Unreal's New Landscape",
      "Terrain3D's importer"};
  if (request.engine == Engine::Any || request.engine == Engine::Blender ||
      request.engine == Engine::Gis) {
    return "";
  }
  std::string text =
      fmt::format("For a terrain {:.9g} m wide, type into {}:\n", scale.metres * grid.region.extent,
                  importers[static_cast<int>(request.engine)]);
  for (const ImportField& field : importFields(request.engine, grid, scale.range, scale.metres)) {
    if (!field.key.starts_with("r16") || formatOf(request) != ".exr") {
      text += fmt::format("  {}: {:.7g}\n", field.label, field.value);
    }
  }
  if (request.engine == Engine::Godot) {
    text +=
        "Vertex Spacing is for your own Terrain3D node: leave the importer's at 1, so that Import "
        "Position counts samples. Choose a Destination Directory before Save To Disk.\n";
    text += grid.tiles > 1 ? "Each tile's JSON file has its own Import Position.\n" : "";
  }
  if (needsUnrealJson(request)) {
    text += "Keep the .json file of the same name beside each map: Unreal reads its size there.\n";
  }
  if (request.center) {
    text +=
        fmt::format("Its middle lies {:.15g} m east and {:.15g} m north of the world's origin.\n",
                    request.center->x * scale.metres, request.center->y * scale.metres);
  }
  return text;
}

} // namespace curlscape
