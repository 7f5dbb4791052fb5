#pragma once

#include <span>

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// The file is at its start. Throws InputError or Cancelled.
using RasterReader = Raster (*)(const RasterSource&);

struct HeightFormat {
  std::string_view name; ///< Completes "It is ...".
  std::vector<std::string_view> extensions;
  std::vector<std::string_view> signatures; ///< Its files begin with one of these, if it has any.
  RasterReader read;                        ///< Null if GDAL reads it, or it has not been added.
  std::vector<std::string_view> gdalDrivers{};

  [[nodiscard]] bool needsGdal() const { return read == nullptr && !gdalDrivers.empty(); }
};

/// The table of the formats that can be read.
std::span<const HeightFormat> heightFormats();
/// By a file's first bytes, or else by its extension. Null if there is none.
const HeightFormat* heightFormatOf(const Path& path, std::string_view firstBytes);
inline constexpr std::size_t longestSignature = 8;
/// The same, with a look inside if it is a plain file.
const HeightFormat* heightFormatOf(const Path& path);

/// Gives a format the reader that needs a further library. Call it before any file is read.
void addReader(std::string_view extension, RasterReader read);

Raster readPng(const RasterSource& source);
Raster readJpeg(const RasterSource& source);
Raster readTiff(const RasterSource& source);
Raster readExr(const RasterSource& source);
Raster readRaw(const RasterSource& source);
Raster readHgt(const RasterSource& source);
Raster readZippedHgt(const RasterSource& source);
Raster readAsc(const RasterSource& source);
Raster readPgm(const RasterSource& source);

} // namespace curlscape::detail
