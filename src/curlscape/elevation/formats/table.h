#pragma once

#include <span>

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

struct HeightFormat {
  std::vector<std::string_view> extensions;
  std::vector<std::string_view> signatures; ///< Its files begin with one of these, if it has any.
  /// The file is at its start. Throws InputError or Cancelled.
  Raster (*read)(const RasterSource&);
};

/// The table of the formats that can be read.
std::span<const HeightFormat> heightFormats();
/// By a file's first bytes, or else by its extension. Null if there is none.
const HeightFormat* heightFormatOf(const Path& path, std::string_view firstBytes);
inline constexpr std::size_t longestSignature = 8;

Raster readPng(const RasterSource& source);
Raster readJpeg(const RasterSource& source);
Raster readTiff(const RasterSource& source);
Raster readExr(const RasterSource& source);
Raster readRaw(const RasterSource& source);
Raster readHgt(const RasterSource& source);
Raster readZippedHgt(const RasterSource& source);
Raster readAsc(const RasterSource& source);

} // namespace curlscape::detail
