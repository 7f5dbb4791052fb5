#include "curlscape/elevation/detail/mosaic.h"

#include <algorithm>
#include <functional>

#include <fmt/format.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

namespace curlscape::detail {
namespace {

struct TileHeader {
  Georeference place;
  ReferenceSystem system;
  glm::ivec2 size;
  Path file;
  bool isEightBits;
  glm::dvec2 offset{0}; ///< In whole samples, from the first tile's first.
};

TileHeader headerOf(const Path& file, RasterSource source, TileReader read) {
  source.wantsHeaderOnly = true;
  const Raster raster = read(file, source);
  if (!raster.place) {
    throw InputError(
        fmt::format("{} does not say where it lies, so it cannot join other files. Tiles need a "
                    "georeference, a world file, or names that end as in _x0_y0. Open it alone.",
                    file.string()));
  }
  return {*raster.place, raster.system, raster.size, file, raster.rounding > 0};
}

bool shareSystem(const TileHeader& one, const TileHeader& other) {
  if (one.place.keys.directory.empty() || other.place.keys.directory.empty()) {
    return true;
  }
  return one.system.epsgCode != 0 ? one.system.epsgCode == other.system.epsgCode
                                  : one.place.keys == other.place.keys;
}

/// Sets the tile's offset. False if its samples do not fall on the grid of `first`.
bool fitToGrid(const TileHeader& first, TileHeader& tile) {
  constexpr double mostMisfit = 0.05; // Of a sample. Headers round their numbers.
  if (first.system.kind == ReferenceSystem::Kind::Geographic) { // They may meet at the date line.
    tile.place.first.x -= 360 * std::round((tile.place.first.x - first.place.first.x) / 360);
  }
  const glm::dmat2 toGrid = glm::inverse(glm::dmat2(first.place.across, first.place.down));
  tile.offset = glm::round(toGrid * (tile.place.first - first.place.first));
  const glm::dvec2 last = tile.size - 1;
  return shareSystem(first, tile) &&
         std::ranges::all_of(
             std::array{glm::dvec2(0), glm::dvec2(last.x, 0), glm::dvec2(0, last.y)},
             [&](const glm::dvec2& corner) {
               const glm::dvec2 at = toGrid * (tile.place.at(corner) - first.place.first);
               return glm::distance(at, tile.offset + corner) <= mostMisfit;
             });
}

/// Tiles may differ in their unit of height, and exported ones in their range.
void convertToUnitsOf(const Raster& mosaic, Raster& tile) {
  double gain =
      tile.system.metresPerHeightUnit.value_or(1) / mosaic.system.metresPerHeightUnit.value_or(1);
  double lift = 0;
  if (tile.exported && tile.values == Raster::Values::Brightness) {
    gain = (tile.exported->max - tile.exported->min) / tile.white;
    lift = tile.exported->min;
  } else if (tile.exported) {
    gain = tile.exported->max;
  }
  if (tile.exported) {
    tile.values = Raster::Values::Numbers;
    tile.exported = {0, 1};
    tile.white = 1;
  }
  for (float& sample : tile.samples) {
    sample = heightOrVoid(sample * gain + lift);
  }
}

/// Where tiles overlap, the earlier one stays. True if this one mostly disagrees with those.
bool paste(Raster& tile, const glm::ivec2& corner, Raster& mosaic) {
  constexpr float tolerance = 0.02F; // Of the tile's own relief.
  const Interval range = rangeOf(tile.samples);
  const double farApart = tolerance * (range.max - range.min);
  std::size_t shared = 0;
  std::size_t differing = 0;
  for (int row = 0; row < tile.size.y; ++row) {
    const float* from = tile.row(row);
    float* to = mosaic.row(corner.y + row) + corner.x;
    for (int column = 0; column < tile.size.x; ++column) {
      const float difference = std::abs(to[column] - from[column]);
      shared += std::isnan(difference) ? 0 : 1;
      differing += difference > farApart ? 1 : 0;
      to[column] = std::isnan(to[column]) ? from[column] : to[column];
    }
  }
  mosaic.chromaSum += tile.chromaSum;
  mosaic.brightnessSum += tile.brightnessSum;
  return 2 * differing > shared;
}

} // namespace

void requireMosaicFits(const RasterSource& source, const glm::dvec2& size, double tileSamples) {
  constexpr double mostPerSample = 4;
  if (!(std::max(size.x, size.y) <= source.longestSide)) {
    source.refuse(fmt::format("and the other tiles would span {:.0f}×{:.0f} samples, and the limit "
                              "is {} a side. Choose fewer, or ones that adjoin.",
                              size.x, size.y, source.longestSide));
  }
  if (size.x * size.y > mostPerSample * tileSamples) {
    source.refuse(fmt::format("and the other tiles lie too far apart: they cover {:.1f}% of the "
                              "land that they span, and must cover a quarter. Add those between.",
                              100 * tileSamples / (size.x * size.y)));
  }
}

std::optional<Raster> joinTiles(std::span<const Path> files, const RasterSource& source,
                                TileReader read) {
  std::vector<TileHeader> headers;
  glm::dvec2 low(0);
  glm::dvec2 high(0);
  double tileSamples = 0;
  bool shareGrid = true;
  for (const Path& file : files) {
    source.progress.check();
    TileHeader& header = headers.emplace_back(headerOf(file, source, read));
    shareGrid = fitToGrid(headers.front(), header) && shareGrid;
    low = glm::min(low, header.offset);
    high = glm::max(high, header.offset + glm::dvec2(header.size));
    tileSamples += static_cast<double>(header.size.x) * header.size.y;
  }
  if (!shareGrid) {
    return std::nullopt;
  }
  requireMosaicFits(source, high - low, tileSamples);

  Raster mosaic{.size = high - low, .place = headers[0].place, .system = headers[0].system};
  mosaic.place->first = headers[0].place.at(low);
  mosaic.samples.reserve(HeightImage::capacityFor(mosaic.size));
  mosaic.samples.resize(static_cast<std::size_t>(mosaic.size.x) * mosaic.size.y, NAN);
  // A hillshade or a mask may lie in the same folder.
  std::stable_partition(headers.begin(), headers.end(), std::not_fn(&TileHeader::isEightBits));
  const auto count = static_cast<double>(files.size());
  for (std::size_t index = 0; index < files.size(); ++index) {
    const double from = readingShare * static_cast<double>(index) / count;
    const ProgressPart part(source.progress, from, from + 1 / count);
    Raster tile = read(headers[index].file, source);
    convertToUnitsOf(mosaic, tile);
    if (index == 0) {
      mosaic.values = tile.values;
      mosaic.white = tile.white;
      mosaic.rounding = tile.rounding;
      mosaic.exported = tile.exported;
      mosaic.warnings = tile.warnings;
      mosaic.assumptions = tile.assumptions;
    }
    if (tile.size != headers[index].size || tile.values != mosaic.values ||
        tile.white != mosaic.white) {
      throw InputError(fmt::format("{} holds another kind of sample than {}, so they cannot join.",
                                   headers[index].file.string(), headers[0].file.string()));
    }
    if (paste(tile, headers[index].offset - low, mosaic)) {
      mosaic.warnings.push_back(fmt::format(
          "{} disagrees with the tiles that it overlaps, which are used there. If it holds no "
          "heights, or another survey's, leave it out.",
          headers[index].file.filename().string()));
    }
  }
  return mosaic;
}

} // namespace curlscape::detail
