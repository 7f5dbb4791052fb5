#include "curlscape/elevation/detail/sidecar.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace curlscape::detail {
namespace {

struct JsonFile {
  bool exists;
  nlohmann::json json;

  explicit JsonFile(const Path& path) {
    constexpr std::size_t mostBytes = 65536;
    std::error_code error;
    exists = is_regular_file(path, error);
    if (exists) {
      json = nlohmann::json::parse(readBytes(openToRead(path).get(), mostBytes, path.string()),
                                   nullptr, false);
    }
  }

  [[nodiscard]] double number(const char* key, double otherwise = NAN) const {
    return json.contains(key) && json.at(key).is_number() ? json.at(key).get<double>() : otherwise;
  }
  [[nodiscard]] glm::dvec2 pair(const char* key) const {
    const bool isPair = json.contains(key) && json.at(key).is_array() && json.at(key).size() == 2 &&
                        json.at(key)[0].is_number() && json.at(key)[1].is_number();
    return isPair ? glm::dvec2(json.at(key)[0].get<double>(), json.at(key)[1].get<double>())
                  : glm::dvec2(0);
  }
  [[nodiscard]] bool says(const char* key, const nlohmann::json& value) const {
    return json.contains(key) && json.at(key).is_primitive() && json.at(key) == value;
  }
  [[nodiscard]] std::optional<glm::i64vec2> size() const {
    const glm::dvec2 sides(number("width"), number("height"));
    return std::abs(sides.x) + std::abs(sides.y) < 1e15 ? std::optional(glm::i64vec2(sides))
                                                        : std::nullopt;
  }
};

/// From sample to sample, in world units, as MapGrid laid them out.
double exportedSpacing(const JsonFile& notes, int longerSide) {
  const double tiles = notes.number("tiles", 1);
  double gaps = tiles * (longerSide - 1);
  if (notes.says("shared_edges", false)) {
    const bool hasOpenEdges = notes.json.contains("godot") && notes.json.contains("extent");
    gaps = tiles * longerSide - (hasOpenEdges ? 0 : 1);
  }
  return notes.number("extent", 1) / gaps;
}

} // namespace

Path sidecarOf(const Path& map) { return Path(map) += ".json"; }

std::optional<glm::i64vec2> rawSizeBeside(const Path& map) {
  if (const auto size = JsonFile(sidecarOf(map)).size()) {
    return size;
  }
  const JsonFile unreal(Path(map).replace_extension(".json"));
  return unreal.number("bpp") == 16 ? unreal.size() : std::nullopt;
}

void applySidecar(const Path& map, Raster& raster) {
  const JsonFile notes(sidecarOf(map));
  if (!notes.exists || raster.place || (notes.json.is_object() && !notes.json.contains("min"))) {
    return; // Or it is another program's.
  }
  const double metres = notes.number("metres", 1000);
  const Interval range = {notes.number("min") * metres, notes.number("max") * metres};
  const double spacing = metres * exportedSpacing(notes, std::max(raster.size.x, raster.size.y));
  if (notes.size() != glm::i64vec2(raster.size) ||
      !std::isfinite(range.min + range.max + spacing) || range.max < range.min || spacing <= 0) {
    raster.warnings.push_back(fmt::format("{} is damaged, or describes another map, so the heights "
                                          "have no scale. Export the map again.",
                                          sidecarOf(map).string()));
    return;
  }
  const glm::dvec2 stride = raster.size - (notes.says("shared_edges", false) ? 0 : 1);
  const glm::dvec2 southWest =
      metres * notes.pair("center") + spacing * stride * notes.pair("tile");
  raster.place = {southWest, {spacing, 0}, {0, spacing}};
  if (!notes.says("first_row", "south")) {
    raster.place = {raster.place->at({0, raster.size.y - 1}), {spacing, 0}, {0, -spacing}};
  }
  raster.system = {.kind = ReferenceSystem::Kind::TrueScale};
  // Floats hold real heights.
  raster.exported = raster.values == Raster::Values::Numbers ? Interval{0, metres} : range;
}

} // namespace curlscape::detail
