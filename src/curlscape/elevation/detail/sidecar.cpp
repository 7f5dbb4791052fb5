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

std::optional<Interval> applySidecar(const Path& map, Raster& raster) {
  const JsonFile notes(sidecarOf(map));
  if (!notes.exists || (notes.json.is_object() && !notes.json.contains("min"))) {
    return std::nullopt; // Or it is another program's.
  }
  const double metres = notes.number("metres", 1000);
  const Interval range = {notes.number("min") * metres, notes.number("max") * metres};
  const double spacing = metres * exportedSpacing(notes, std::max(raster.size.x, raster.size.y));
  if (notes.size() != glm::i64vec2(raster.size) ||
      !std::isfinite(range.min + range.max + spacing) || range.max < range.min || spacing <= 0) {
    raster.warnings.push_back(fmt::format("{} is damaged, or describes another map, so the heights "
                                          "have no scale. Export the map again.",
                                          sidecarOf(map).string()));
    return std::nullopt;
  }
  raster.southFirst = notes.says("first_row", "south");
  raster.spacing = glm::dvec2(spacing);
  return raster.values == Raster::Values::Numbers ? Interval{0, metres}
                                                  : range; // Floats hold real heights.
}

} // namespace curlscape::detail
