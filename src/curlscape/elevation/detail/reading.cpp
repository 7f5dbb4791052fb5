#include "curlscape/elevation/detail/reading.h"

#include <algorithm>

#include <fmt/format.h>
#include <zlib.h>

#include "curlscape/elevation/detail/finishing.h"
#include "curlscape/elevation/detail/mosaic.h"
#include "curlscape/elevation/detail/sidecar.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/elevation/formats/table.h"
#include "curlscape/elevation/gdal/gdal_reader.h"
#include "curlscape/elevation/geo/placement.h"
#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

std::string checksumOf(std::span<const Path> files, const Progress& progress) {
  uLong sum = 0;
  for (const Path& path : files) {
    const File file = openToRead(path);
    for (std::string bytes; !(bytes = readBytes(file.get(), 1 << 18, path.string())).empty();) {
      progress.check();
      sum =
          crc32(sum, reinterpret_cast<const Bytef*>(bytes.data()), static_cast<uInt>(bytes.size()));
    }
  }
  return fmt::format("{:08x}", sum);
}

/// `source` gives all but the file.
Raster readRasterAt(const Path& path, RasterSource source) {
  const File file = openToRead(path);
  source.file = file.get();
  source.bytes = stampOf(path).size;
  source.path = path;
  return readRaster(source);
}

/// Nothing if the tiles lie on different grids, and must be resampled.
std::optional<Raster> readOnOwn(std::span<const Path> files, const RasterSource& source) {
  if (files.size() == 1) {
    return readRasterAt(files[0], source);
  }
  return joinTiles(files, source, readRasterAt);
}

Raster readAnyWay(std::span<const Path> files, const RasterSource& source) {
  for (const Path& file : files) {
    if (const HeightFormat* format = heightFormatOf(file);
        format != nullptr && format->needsGdal() && stampOf(file).size > 0) {
      return readThroughGdal(files, source, fmt::format("{} is {}", file.string(), format->name));
    }
  }
  std::optional<Raster> raster = readOnOwn(files, source);
  if (!raster) {
    return readThroughGdal(
        files, source,
        fmt::format("{} and the other tiles differ in their grids, and must be resampled",
                    files[0].string()));
  }
  if (raster->system.kind != ReferenceSystem::Kind::Distorted) {
    return std::move(*raster);
  }
  try {
    return readThroughGdal(
        files, source,
        fmt::format("{} is in a projection that distorts the land, and must be reprojected",
                    files[0].filename().string()),
        true);
  } catch (const InputError& error) {
    raster->warnings.push_back(fmt::format("{} It is shown as it is stored.", error.what()));
    return std::move(*raster);
  }
}

} // namespace

Raster readRaster(const RasterSource& source) {
  const HeightFormat* format =
      heightFormatOf(source.path, readBytes(source.file, longestSignature, source.path.string()));
  if (source.bytes == 0) {
    source.refuse("is empty.");
  }
  if (format == nullptr) {
    source.refuse(
        fmt::format("is not a file of heights. Those are {}.", listOf(heightFileExtensions())));
  }
  if (format->read == nullptr) {
    source.refuse(fmt::format("is {}, which the curlscape program reads, and the library does not. "
                              "Save it as a PNG.",
                              format->name));
  }
  std::rewind(source.file);
  Raster raster = format->read(source);
  applySidecar(source.path, raster);
  placeByNeighbours(source.path, raster);
  turnNorthUp(raster);
  return raster;
}

HeightFile readHeightFiles(std::span<const Path> files, Encoding encoding,
                           const Progress& progress) {
  const RasterSource source{nullptr, 0, files[0], progress, maxImageSide, encoding};
  const std::string name = files.size() > 1 ? fmt::format("the mosaic of {} tiles", files.size())
                                            : files[0].filename().string();
  HeightFile file = finishHeightFile(readAnyWay(files, source), source, name);
  file.checksum = checksumOf(files, progress) + std::string(file.unmended ? mendedSuffix : "");
  return file;
}

} // namespace curlscape::detail
