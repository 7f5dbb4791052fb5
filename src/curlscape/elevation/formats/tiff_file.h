#pragma once

#include <array>
#include <functional>
#include <span>

#include <tiffio.h>

#include "curlscape/elevation/detail/raster.h"

namespace curlscape::detail {

/// A TIFF that libtiff reads from an open file. Failures throw InputError.
class TiffFile {
public:
  explicit TiffFile(const RasterSource& source);
  ~TiffFile() = default;
  TiffFile(const TiffFile&) = delete;
  TiffFile& operator=(const TiffFile&) = delete;

  [[nodiscard]] TIFF* handle() const { return tiff_.get(); }

  template <typename Value = std::uint16_t> [[nodiscard]] Value field(std::uint32_t tag) const {
    Value value = 0;
    TIFFGetFieldDefaulted(tiff_.get(), tag, &value);
    return value;
  }
  [[nodiscard]] glm::i64vec2 size() const {
    return {field<std::uint32_t>(TIFFTAG_IMAGEWIDTH), field<std::uint32_t>(TIFFTAG_IMAGELENGTH)};
  }
  /// The bands that lie side by side in one pixel.
  [[nodiscard]] int interleavedBands() const {
    return field(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG ? field(TIFFTAG_SAMPLESPERPIXEL) : 1;
  }

  /// Neighbouring pixels of one row. A sparse file leaves some out, and `bytes` is then null.
  struct Run {
    int row, left, count;
    const std::byte* bytes;
  };
  /// Over one plane of the current image, whose size has been checked.
  void forEachRun(int plane, const std::function<void(const Run&)>& visit) const;

private:
  void forEachStripRun(std::uint16_t plane, const std::function<void(const Run&)>& visit) const;
  void forEachTileRun(std::uint16_t plane, const std::function<void(const Run&)>& visit) const;
  [[nodiscard]] std::uint64_t bytesFor(std::uint64_t pixels) const;
  void require(bool holds) const;

  static const RasterSource& sourceOf(thandle_t self);
  static int onError(TIFF* tiff, void* self, const char* function, const char* format,
                     va_list values);

  const RasterSource& source_;
  std::array<char, 200> message_{};
  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFClose};
};

} // namespace curlscape::detail
