#include "curlscape/elevation/formats/table.h"

#include <algorithm>

namespace curlscape::detail {
namespace {

std::vector<HeightFormat>& formatTable() {
  using namespace std::string_view_literals;
  static std::vector<HeightFormat> formats = {
      {"a PNG", {".png"}, {"\x89PNG\r\n\x1A\n"}, readPng},
      {"a JPEG", {".jpg", ".jpeg"}, {"\xFF\xD8\xFF"}, readJpeg},
      {"a TIFF",
       {".tif", ".tiff"},
       {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv},
       readTiff,
       {"GTiff"}},
      {"an EXR", {".exr"}, {"v/1\x01"}, readExr},
      {"a RAW file", {".r16", ".raw", ".r32", ".f32", ".r8"}, {}, readRaw},
      {"an SRTM tile", {".hgt"}, {}, readHgt, {"SRTMHGT"}},
      {"a zipped SRTM tile", {".zip"}, {"PK\x03\x04"}, readZippedHgt, {"SRTMHGT"}},
      {"an ASCII grid", {".asc"}, {"ncols ", "NCOLS ", "ncols\t", "NCOLS\t"}, readAsc, {"AAIGrid"}},
      {"a PGM", {".pgm"}, {}, readPgm},
      {"a BMP", {".bmp"}, {}, nullptr},
      {"a TGA", {".tga"}, {}, nullptr},
      {"a WebP", {".webp"}, {"RIFF"}, nullptr},
      {"an Esri BIL or float grid",
       {".bil", ".bsq", ".bip", ".flt"},
       {},
       nullptr,
       {"EHdr", "ENVI"}},
      {"a DTED tile", {".dt0", ".dt1", ".dt2"}, {}, nullptr, {"DTED"}},
      {"a USGS DEM", {".dem"}, {}, nullptr, {"USGSDEM", "EHdr"}},
      {"an Erdas Imagine or PDS image", {".img"}, {}, nullptr, {"HFA", "PDS", "ENVI"}},
      {"a netCDF or Surfer grid",
       {".nc", ".grd"},
       {},
       nullptr,
       {"netCDF", "GSAG", "GSBG", "GS7BG"}},
      {"an XYZ grid of points", {".xyz"}, {}, nullptr, {"XYZ"}},
      {"a GDAL virtual raster", {".vrt"}, {}, nullptr, {"VRT"}},
      {"an ER Mapper grid", {".ers"}, {}, nullptr, {"ERS"}},
      {"an Arc/Info grid", {".adf"}, {}, nullptr, {"AIG"}},
      {"a Terragen or VTP terrain", {".ter", ".bt"}, {}, nullptr, {"Terragen", "BT"}},
  };
  return formats;
}

} // namespace

std::span<const HeightFormat> heightFormats() { return formatTable(); }

const HeightFormat* heightFormatOf(const Path& path, std::string_view firstBytes) {
  const std::string extension = extensionOf(path);
  const HeightFormat* named = nullptr;
  const HeightFormat* marked = nullptr;
  for (const HeightFormat& format : heightFormats()) {
    named = std::ranges::count(format.extensions, extension) > 0 ? &format : named;
    for (const std::string_view signature : format.signatures) {
      marked = firstBytes.starts_with(signature) ? &format : marked;
    }
  }
  // Bare samples may look like any signature.
  const bool isBare = named != nullptr && (named->read == readRaw || named->read == readHgt);
  return marked == nullptr || isBare ? named : marked;
}

const HeightFormat* heightFormatOf(const Path& path) {
  std::error_code error;
  // A look inside a pipe would use it up.
  return heightFormatOf(path,
                        is_regular_file(path, error)
                            ? readBytes(openToRead(path).get(), longestSignature, path.string())
                            : "");
}

void addReader(std::string_view extension, RasterReader read) {
  for (HeightFormat& format : formatTable()) {
    format.read = std::ranges::count(format.extensions, extension) > 0 ? read : format.read;
  }
}

} // namespace curlscape::detail
