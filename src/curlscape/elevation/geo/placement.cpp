#include "curlscape/elevation/geo/placement.h"

#include <algorithm>
#include <numbers>
#include <regex>

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include "curlscape/elevation/geo/epsg.h"
#include "curlscape/elevation/geo/geo_keys.h"
#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

/// Empty if there is no such file.
std::string shortTextAt(const Path& path) {
  constexpr std::size_t mostBytes = 16384;
  std::error_code error;
  return is_regular_file(path, error) ? readBytes(openToRead(path).get(), mostBytes, path.string())
                                      : "";
}

/// Six lines: a column's step, a row's step, and the middle of the first sample.
std::optional<Georeference> parseWorldFile(std::string text) {
  std::ranges::replace(text, ',', '.');
  std::ranges::replace(text, '\r', '\n');
  std::vector<double> numbers;
  for (const std::string_view line : split(text, '\n')) {
    if (const std::optional<double> number = parseNumber(trim(line))) {
      numbers.push_back(*number);
    }
  }
  if (numbers.size() < 6) {
    return std::nullopt;
  }
  return Georeference{{numbers[4], numbers[5]}, {numbers[0], numbers[1]}, {numbers[2], numbers[3]}};
}

/// What lies between <NAME ...> and </NAME>.
std::string_view elementOf(std::string_view xml, const std::string& name) {
  const std::size_t start = xml.find('>', xml.find('<' + name));
  return start == std::string_view::npos ? ""
                                         : xml.substr(start + 1, xml.find('<', start) - start - 1);
}

/// GDAL's NAME.aux.xml has the corner's x, its two steps, and then the same for y.
std::optional<Georeference> parseGeoTransform(std::string_view xml) {
  std::vector<double> numbers;
  for (const std::string_view part : split(elementOf(xml, "GeoTransform"), ',')) {
    numbers.push_back(parseNumber(trim(part)).value_or(NAN));
  }
  if (numbers.size() != 6) {
    return std::nullopt;
  }
  Georeference place{{numbers[0], numbers[3]}, {numbers[1], numbers[4]}, {numbers[2], numbers[5]}};
  place.first = place.at({0.5, 0.5});
  return place;
}

/// The end of a path, which is short enough for a regular expression.
std::string tailOf(const Path& path) {
  constexpr std::size_t mostLetters = 60;
  const std::string name = Path(path).replace_extension().generic_string();
  return name.substr(name.size() - std::min(name.size(), mostLetters));
}

/// A web map names its tiles ZOOM/X/Y, and they divide a square of Web Mercator.
void placeWebTile(const Path& path, Raster& raster) {
  static const std::regex pattern(R"((?:^|\D)(\d{1,2})[-_/](\d{1,8})[-_/](\d{1,8})(@2x)?$)");
  constexpr int webMercator = 3857;
  constexpr int deepestZoom = 24;
  const std::string name = tailOf(path);
  std::smatch match;
  if (raster.values != Raster::Values::PackedColor || raster.size.x != raster.size.y ||
      raster.size.x % 256 != 0 || !std::regex_search(name, match, pattern)) {
    return;
  }
  const int zoom = std::stoi(match.str(1));
  const glm::dvec2 tile(std::stoi(match.str(2)), std::stoi(match.str(3)));
  if (zoom > deepestZoom || std::max(tile.x, tile.y) >= std::exp2(zoom)) {
    return;
  }
  const double half = std::numbers::pi * earthRadius;
  const double cell = 2 * half / std::exp2(zoom) / raster.size.x;
  const glm::dvec2 corner = cell * (tile * glm::dvec2(raster.size) + 0.5) - half;
  raster.place = {{corner.x, -corner.y}, {cell, 0}, {0, -cell}, geoKeysOfProjection(webMercator)};
  raster.system = projectedSystemOf(webMercator);
}

/// Terrain tools name their tiles NAME_x0_y0, from the north-west. Those of 2ⁿ + 1 samples share
/// their edges.
void placeNumberedTile(const Path& path, Raster& raster) {
  static const std::regex pattern(R"(x(\d{1,4})[-_]?y(\d{1,4})$)", std::regex::icase);
  const std::string name = tailOf(path);
  if (std::smatch match; std::regex_search(name, match, pattern)) {
    const glm::dvec2 stride = raster.size - raster.size % 2;
    raster.place = {stride * glm::dvec2(std::stoi(match.str(1)), -std::stoi(match.str(2)))};
    raster.system.kind = ReferenceSystem::Kind::Unscaled;
  }
}

void transpose(Raster& raster) {
  std::vector<float> turned;
  turned.reserve(raster.samples.empty() ? 0 : HeightImage::capacityFor(raster.size));
  for (int column = 0; column < raster.size.x && !raster.samples.empty(); ++column) {
    for (std::size_t at = column; at < raster.samples.size(); at += raster.size.x) {
      turned.push_back(raster.samples[at]);
    }
  }
  raster.samples = std::move(turned);
  raster.size = {raster.size.y, raster.size.x};
}

/// Read as metres, a grid in degrees would be far steeper than any land.
bool looksLikeDegrees(const Raster& raster, const Georeference& place) {
  constexpr double steepestLand = 5;
  constexpr double finestSurvey = 0.01; // Metres.
  const glm::dvec2 last = place.at(glm::dvec2(raster.size - 1));
  const glm::dvec2 furthest = glm::max(glm::abs(place.first), glm::abs(last));
  if (furthest.x > 361 || furthest.y > 91) {
    return false;
  }
  const glm::dvec2 sides = glm::abs(last - place.first);
  const Interval heights = rangeOf(raster.samples);
  return glm::length(place.across) < finestSurvey ||
         heights.max - heights.min > steepestLand * std::max(sides.x, sides.y);
}

} // namespace

std::vector<Path> placeFilesOf(const Path& path) {
  const std::string extension = extensionOf(path);
  std::vector<Path> files;
  for (std::string each :
       {extension.substr(0, 2) + (extension.empty() ? '.' : extension.back()) + 'w',
        extension + 'w', std::string(".wld"), std::string(".prj")}) {
    files.push_back(Path(path).replace_extension(pathFromUtf8(each)));
    std::ranges::transform(each, each.begin(), [](char letter) {
      return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
    });
    files.push_back(Path(path).replace_extension(pathFromUtf8(each)));
  }
  files.push_back(Path(path) += ".aux.xml");
  return files;
}

void placeByNeighbours(const Path& path, Raster& raster) {
  for (const Path& file : placeFilesOf(path)) {
    const std::string contents =
        raster.place && raster.system.kind != ReferenceSystem::Kind::Unknown ? ""
                                                                             : shortTextAt(file);
    const bool isXml = extensionOf(file) == ".xml";
    if (extensionOf(file) != ".prj" && !raster.place) {
      raster.place = isXml ? parseGeoTransform(contents) : parseWorldFile(contents);
    }
    if ((isXml || extensionOf(file) == ".prj") && raster.place && !contents.empty()) {
      const std::string_view text = isXml ? elementOf(contents, "SRS") : contents;
      raster.system = systemOfWellKnownText(text);
      if (raster.system.kind != ReferenceSystem::Kind::Unknown) {
        raster.place->keys = geoKeysOfWellKnownText(trim(text));
      }
    }
  }
  if (!raster.place) {
    placeWebTile(path, raster);
  }
  if (!raster.place) {
    placeNumberedTile(path, raster);
  }
  if (const std::optional<Georeference>& place = raster.place;
      place && !(std::isnormal(place->across.x * place->down.y - place->across.y * place->down.x) &&
                 std::isfinite(place->first.x + place->first.y))) {
    raster.place.reset();
  }
}

void turnNorthUp(Raster& raster) {
  if (!raster.place) {
    return;
  }
  Georeference& place = *raster.place;
  if (std::abs(place.across.y) > std::abs(place.across.x)) {
    transpose(raster);
    std::swap(place.across, place.down);
  }
  const int rows = raster.samples.empty() ? 0 : raster.size.y;
  if (place.across.x < 0) {
    for (int row = 0; row < rows; ++row) {
      std::reverse(raster.row(row), raster.row(row) + raster.size.x);
    }
    place.first = place.at({raster.size.x - 1, 0});
    place.across = -place.across;
  }
  if (place.down.y > 0) {
    for (int row = 0; row < rows / 2; ++row) {
      std::swap_ranges(raster.row(row), raster.row(row) + raster.size.x,
                       raster.row(rows - 1 - row));
    }
    place.first = place.at({0, raster.size.y - 1});
    place.down = -place.down;
  }
}

Warnings settleUnits(Raster& raster) {
  if (!raster.place || raster.system.kind != ReferenceSystem::Kind::Unknown) {
    return {};
  }
  const bool isInDegrees = looksLikeDegrees(raster, *raster.place);
  raster.system.kind =
      isInDegrees ? ReferenceSystem::Kind::Geographic : ReferenceSystem::Kind::TrueScale;
  raster.place->keys = isInDegrees ? geoKeysOfDegrees() : GeoKeys();
  return {fmt::format("It names no unit, so its cells of {:.6g} are taken as {}. The width of the "
                      "square (surface.metres) and the layer's height overrule that.",
                      glm::length(raster.place->across), isInDegrees ? "degrees" : "metres")};
}

std::optional<glm::dvec2> groundSpacingOf(const Raster& raster) {
  if (!raster.place || raster.system.kind == ReferenceSystem::Kind::Unscaled) {
    return std::nullopt;
  }
  const glm::dvec2 scale =
      raster.system.groundScaleAt(raster.place->at(glm::dvec2(raster.size - 1) / 2.0));
  return glm::dvec2(glm::length(raster.place->across * scale),
                    glm::length(raster.place->down * scale));
}

} // namespace curlscape::detail
