#include "curlscape/export/formats/raster.h"

#include <algorithm>
#include <bit>

namespace curlscape {
namespace {

static_assert(std::endian::native == std::endian::little,
              "binary formats are written as in memory");

class RawWriter : public RasterWriter {
public:
  explicit RawWriter(AtomicFile& file) : file_(file) {}
  void writeRows(std::span<const std::byte> rows) override { file_.writeRaw(rows); }

private:
  AtomicFile& file_;
};

std::unique_ptr<RasterWriter> openRaw(AtomicFile& file, const RasterLayout& /*layout*/) {
  return std::make_unique<RawWriter>(file);
}

std::unique_ptr<RasterWriter> openPng(AtomicFile& file, const RasterLayout& layout) {
  return openPngWithScene(file, layout, {});
}

} // namespace

std::span<const RasterFormat> rasterFormats() {
  static constexpr RasterFormat formats[] = {
      {".png", {8, 16}, true, openPng},      {".r16", {16}, false, openRaw},
      {".raw", {16}, false, openRaw},        {".exr", {32}, true, openExr},
      {".tif", {32, 16, 8}, true, openTiff}, {".tiff", {32, 16, 8}, true, openTiff}};
  return formats;
}

const RasterFormat& rasterFormatOf(const Path& path) {
  const auto formats = rasterFormats();
  const auto found = std::ranges::find(formats, extensionOf(path), &RasterFormat::extension);
  if (found == formats.end()) {
    throw std::logic_error("no raster format has the extension " + extensionOf(path));
  }
  return *found;
}

} // namespace curlscape
