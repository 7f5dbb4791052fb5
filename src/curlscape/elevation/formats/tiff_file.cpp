#include "curlscape/elevation/formats/tiff_file.h"

#include <algorithm>

#include "curlscape/io/os.h"

namespace curlscape::detail {
namespace {

constexpr std::uint64_t largestTile = 128 << 20;

} // namespace

TiffFile::TiffFile(const RasterSource& source) : source_(source) {
  const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                             TIFFOpenOptionsFree);
  TIFFOpenOptionsSetErrorHandlerExtR(options.get(), onError, this);
  TIFFOpenOptionsSetWarningHandlerExtR(
      options.get(), [](TIFF*, void*, const char*, const char*, va_list) { return 1; }, nullptr);
  TIFFOpenOptionsSetMaxSingleMemAlloc(options.get(),
                                      static_cast<tmsize_t>(std::max(source.bytes, largestTile)));
  tiff_.reset(TIFFClientOpenExt(
      "TIFF", "rm", this,
      [](thandle_t self, void* bytes, tmsize_t count) {
        return static_cast<tmsize_t>(std::fread(bytes, 1, count, sourceOf(self).file));
      },
      [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; },
      [](thandle_t self, toff_t offset, int from) {
        return sourceOf(self).seek(offset, from) ? toff_t{os::tell(sourceOf(self).file)}
                                                 : ~toff_t{0};
      },
      [](thandle_t) { return 0; }, [](thandle_t self) { return toff_t{sourceOf(self).bytes}; },
      nullptr, nullptr, options.get()));
  require(tiff_ != nullptr);
}

void TiffFile::forEachRun(int plane, const std::function<void(const Run&)>& visit) const {
  if (TIFFIsCODECConfigured(field(TIFFTAG_COMPRESSION)) == 0) {
    source_.refuse("is compressed in a way that cannot be read. Save it with LZW or deflate.");
  }
  const auto index = static_cast<std::uint16_t>(plane);
  TIFFIsTiled(handle()) != 0 ? forEachTileRun(index, visit) : forEachStripRun(index, visit);
}

void TiffFile::forEachStripRun(std::uint16_t plane,
                               const std::function<void(const Run&)>& visit) const {
  const glm::ivec2 sides = size();
  const std::uint64_t rowBytes = TIFFScanlineSize64(handle());
  require(rowBytes >= bytesFor(sides.x) && rowBytes <= largestTile);
  std::vector<std::byte> bytes(rowBytes);
  for (int row = 0; row < sides.y; ++row) {
    source_.progress.report(readingShare * row / sides.y);
    const bool isStored =
        TIFFGetStrileByteCount(handle(), TIFFComputeStrip(handle(), row, plane)) > 0;
    require(!isStored || TIFFReadScanline(handle(), bytes.data(), row, plane) == 1);
    visit({row, 0, sides.x, isStored ? bytes.data() : nullptr});
  }
}

void TiffFile::forEachTileRun(std::uint16_t plane,
                              const std::function<void(const Run&)>& visit) const {
  const glm::ivec2 sides = size();
  const std::uint64_t tileBytes = TIFFTileSize64(handle());
  if (tileBytes > largestTile) {
    source_.refuse("has tiles of more than 128 MiB. Save it with smaller ones.");
  }
  const std::uint64_t width = field<std::uint32_t>(TIFFTAG_TILEWIDTH);
  const std::uint64_t length = field<std::uint32_t>(TIFFTAG_TILELENGTH);
  const std::uint64_t rowBytes = bytesFor(width);
  require(tileBytes > 0 && tileBytes == length * rowBytes);
  const glm::ivec2 tile(width, length);
  std::vector<std::byte> bytes(tileBytes);
  for (int top = 0; top < sides.y; top += tile.y) {
    for (int left = 0; left < sides.x; left += tile.x) {
      source_.progress.report(readingShare * top / sides.y);
      const std::uint32_t block = TIFFComputeTile(handle(), left, top, 0, plane);
      const bool isStored = TIFFGetStrileByteCount(handle(), block) > 0;
      require(!isStored || TIFFReadEncodedTile(handle(), block, bytes.data(), std::ssize(bytes)) ==
                               std::ssize(bytes));
      for (int row = 0; row < std::min(tile.y, sides.y - top); ++row) {
        visit({top + row, left, std::min(tile.x, sides.x - left),
               isStored ? &bytes[row * rowBytes] : nullptr});
      }
    }
  }
}

std::uint64_t TiffFile::bytesFor(std::uint64_t pixels) const {
  return (pixels * interleavedBands() * field(TIFFTAG_BITSPERSAMPLE) + 7) / 8;
}

void TiffFile::require(bool holds) const {
  if (!holds) {
    source_.refuseDamaged("TIFF", message_[0] != 0 ? message_.data() : "its sizes do not agree");
  }
}

const RasterSource& TiffFile::sourceOf(thandle_t self) {
  return static_cast<TiffFile*>(self)->source_;
}

int TiffFile::onError(TIFF* /*tiff*/, void* self, const char* /*function*/, const char* format,
                      va_list values) {
  auto& message = static_cast<TiffFile*>(self)->message_;
  std::vsnprintf(message.data(), message.size(), format, values);
  return 1;
}

} // namespace curlscape::detail
