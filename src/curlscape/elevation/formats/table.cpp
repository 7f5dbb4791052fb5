#include "curlscape/elevation/formats/table.h"

#include <algorithm>

namespace curlscape::detail {

std::span<const HeightFormat> heightFormats() {
  using namespace std::string_view_literals;
  static const std::vector<HeightFormat> formats = {
      {{".png"}, {"\x89PNG\r\n\x1A\n"}, readPng},
      {{".jpg", ".jpeg"}, {"\xFF\xD8\xFF"}, readJpeg},
      {{".tif", ".tiff"}, {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}, readTiff},
      {{".exr"}, {"v/1\x01"}, readExr},
      {{".r16", ".raw"}, {}, readRaw},
      {{".hgt"}, {}, readHgt},
      {{".zip"}, {"PK\x03\x04"}, readZippedHgt},
      {{".asc"}, {}, readAsc},
  };
  return formats;
}

const HeightFormat* heightFormatOf(const Path& path, std::string_view firstBytes) {
  const HeightFormat* named = nullptr;
  const HeightFormat* marked = nullptr;
  for (const HeightFormat& format : heightFormats()) {
    named = std::ranges::count(format.extensions, extensionOf(path)) > 0 ? &format : named;
    for (const std::string_view signature : format.signatures) {
      marked = firstBytes.starts_with(signature) ? &format : marked;
    }
  }
  // Raw samples may look like any signature.
  return marked == nullptr || (named != nullptr && named->signatures.empty()) ? named : marked;
}

} // namespace curlscape::detail
