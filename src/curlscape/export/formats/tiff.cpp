#include <algorithm>
#include <vector>

#include <tiffio.h>

#include "curlscape/export/formats/geotiff_tags.h"
#include "curlscape/export/formats/held_failure.h"
#include "curlscape/export/formats/raster.h"

namespace curlscape {
namespace {

/// Uncompressed, which every reader takes. The largest map stays under a TIFF's 4 GiB.
class TiffWriter : public RasterWriter {
public:
  TiffWriter(AtomicFile& file, const RasterLayout& layout) : file_(file), row_(layout.rowBytes()) {
    TIFFSetErrorHandler(nullptr); // Its own would print a second message.
    tiff_.reset(TIFFClientOpen(
        "map", "wl", this, [](thandle_t, void*, tmsize_t) { return tmsize_t{0}; }, onWrite, onSeek,
        [](thandle_t) { return 0; },
        [](thandle_t self) { return static_cast<TiffWriter*>(self)->length_; }, nullptr, nullptr));
    check(tiff_ != nullptr);
    const std::pair<std::uint32_t, int> fields[] = {
        {TIFFTAG_IMAGEWIDTH, layout.size.x},
        {TIFFTAG_IMAGELENGTH, layout.size.y},
        {TIFFTAG_SAMPLESPERPIXEL, layout.channels},
        {TIFFTAG_BITSPERSAMPLE, layout.bits},
        {TIFFTAG_SAMPLEFORMAT, layout.bits == 32 ? SAMPLEFORMAT_IEEEFP : SAMPLEFORMAT_UINT},
        {TIFFTAG_PHOTOMETRIC, layout.channels == 1 ? PHOTOMETRIC_MINISBLACK : PHOTOMETRIC_RGB},
        {TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG},
        {TIFFTAG_ROWSPERSTRIP, rowsPerStrip}};
    for (const auto& [tag, value] : fields) {
      check(TIFFSetField(tiff_.get(), tag, value) == 1);
    }
    if (layout.channels == 4) { // The fourth is a mask like the others, and no opacity.
      const std::uint16_t kind = EXTRASAMPLE_UNSPECIFIED;
      check(TIFFSetField(tiff_.get(), TIFFTAG_EXTRASAMPLES, 1, &kind) == 1);
    }
    check(layout.place == nullptr || setGeoTiffTags(tiff_.get(), *layout.place, layout.isInMetres));
  }

  void writeRows(std::span<const std::byte> rows) override {
    for (std::size_t first = 0; first < rows.size(); first += row_.size()) {
      std::copy_n(&rows[first], row_.size(), row_.begin()); // libtiff may change what it is given.
      check(TIFFWriteScanline(tiff_.get(), row_.data(), nextRow_++) == 1);
    }
  }

  void finish() override { check(TIFFFlush(tiff_.get()) == 1); }

private:
  static constexpr int rowsPerStrip = 16;

  void check(bool succeeded) const {
    failure_.rethrow();
    if (!succeeded) {
      throw std::runtime_error("the map could not be encoded as a TIFF.");
    }
  }

  static tmsize_t onWrite(thandle_t handle, void* bytes, tmsize_t count) {
    TiffWriter& self = *static_cast<TiffWriter*>(handle);
    const bool written = self.failure_.attempt([&] {
      self.file_.writeRaw(std::span(static_cast<const char*>(bytes), count));
      self.length_ = std::max(self.length_, self.file_.position());
    });
    return written ? count : 0;
  }

  static toff_t onSeek(thandle_t handle, toff_t offset, int from) {
    TiffWriter& self = *static_cast<TiffWriter*>(handle);
    offset += from == SEEK_END ? self.length_ : from == SEEK_CUR ? self.file_.position() : 0;
    self.failure_.attempt([&] { self.file_.seek(offset); });
    return offset;
  }

  AtomicFile& file_;
  std::vector<std::byte> row_;
  std::uint32_t nextRow_ = 0;
  toff_t length_ = 0;
  HeldFailure failure_;
  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFClose};
};

} // namespace

std::unique_ptr<RasterWriter> openTiff(AtomicFile& file, const RasterLayout& layout) {
  return std::make_unique<TiffWriter>(file, layout);
}

} // namespace curlscape
