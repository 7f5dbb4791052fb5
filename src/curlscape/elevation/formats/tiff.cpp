#include <algorithm>
#include <array>
#include <cstring>

#include <fmt/format.h>
#include <half.h>

#include "curlscape/elevation/formats/geotiff_tags.h"
#include "curlscape/elevation/formats/table.h"
#include "curlscape/io/os.h"

namespace curlscape::detail {
namespace {

template <typename Number> double numberAt(const std::byte* bytes) {
  Number number{};
  std::memcpy(static_cast<void*>(&number), bytes, sizeof number);
  return static_cast<double>(number);
}

struct TiffSampleType {
  int format, bits;
  double (*read)(const std::byte*);
};

constexpr TiffSampleType tiffSampleTypes[] = {{SAMPLEFORMAT_UINT, 8, numberAt<std::uint8_t>},
                                              {SAMPLEFORMAT_INT, 8, numberAt<std::int8_t>},
                                              {SAMPLEFORMAT_UINT, 16, numberAt<std::uint16_t>},
                                              {SAMPLEFORMAT_INT, 16, numberAt<std::int16_t>},
                                              {SAMPLEFORMAT_UINT, 32, numberAt<std::uint32_t>},
                                              {SAMPLEFORMAT_INT, 32, numberAt<std::int32_t>},
                                              {SAMPLEFORMAT_UINT, 64, numberAt<std::uint64_t>},
                                              {SAMPLEFORMAT_INT, 64, numberAt<std::int64_t>},
                                              {SAMPLEFORMAT_IEEEFP, 16, numberAt<Imath::half>},
                                              {SAMPLEFORMAT_IEEEFP, 32, numberAt<float>},
                                              {SAMPLEFORMAT_IEEEFP, 64, numberAt<double>}};

class TiffHeights {
public:
  explicit TiffHeights(const RasterSource& source) : source_(source) {
    const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(
        TIFFOpenOptionsAlloc(), TIFFOpenOptionsFree);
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

  Raster read() {
    raster_.setSize(source_, field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
                    field<std::uint32_t>(TIFFTAG_IMAGELENGTH));
    tags_ = readGeoTags(tiff_.get(), raster_.size);
    chooseSamples();
    TIFFIsTiled(tiff_.get()) != 0 ? readTiles() : readStrips();
    raster_.southFirst = tags_.southFirst;
    if (tags_.place) {
      placeOnGround(raster_, *tags_.place);
    }
    return std::move(raster_);
  }

private:
  static constexpr std::uint64_t largestTile = 128 << 20;

  template <typename Value = std::uint16_t> [[nodiscard]] Value field(std::uint32_t tag) const {
    Value value = 0;
    TIFFGetFieldDefaulted(tiff_.get(), tag, &value);
    return value;
  }

  void chooseSamples() {
    const int bits = field(TIFFTAG_BITSPERSAMPLE);
    const int format = field(TIFFTAG_SAMPLEFORMAT);
    const auto* type = std::ranges::find_if(tiffSampleTypes, [&](const TiffSampleType& known) {
      return known.bits == bits && known.format == format;
    });
    if (type == std::end(tiffSampleTypes)) {
      source_.refuse(fmt::format("has {}-bit samples of a kind that cannot be read. Save it with "
                                 "integers or floats of 8 to 64 bits.",
                                 bits));
    }
    if (TIFFIsCODECConfigured(field(TIFFTAG_COMPRESSION)) == 0) {
      source_.refuse("is compressed in a way that cannot be read. Save it with LZW or deflate.");
    }
    type_ = *type;
    const int photometric = field(TIFFTAG_PHOTOMETRIC);
    const int bands =
        field(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_CONTIG ? field(TIFFTAG_SAMPLESPERPIXEL) : 1;
    isRgb_ = photometric == PHOTOMETRIC_RGB && bands >= 3;
    if (!isRgb_ && photometric > PHOTOMETRIC_MINISBLACK) {
      source_.refuse(
          "holds colours, in a layout that cannot be read. Save its heights as one grey band.");
    }
    pixelBytes_ = static_cast<std::size_t>(bands) * bits / 8;
    if (format == SAMPLEFORMAT_UINT && bits <= 16 && (isRgb_ || !tags_.place)) {
      raster_.expectPixels(bits, isRgb_);
      isNegative_ = photometric == PHOTOMETRIC_MINISWHITE;
    } else if (bits == 8) {
      raster_.rounding = heightOrVoid(std::abs(tags_.metresPerUnit) / 2);
    }
  }

  void convert(const std::byte* pixels, std::span<float> samples) {
    const std::size_t band = type_.bits / 8;
    // A float file's mark is printed with more digits than a float has.
    const double voidMark = type_.bits == 32 && type_.format == SAMPLEFORMAT_IEEEFP
                                ? heightOrVoid(tags_.voidMark)
                                : tags_.voidMark;
    for (float& sample : samples) {
      const double value = type_.read(pixels);
      if (isRgb_) {
        sample = raster_.sampleOf({heightOrVoid(value), heightOrVoid(type_.read(pixels + band)),
                                   heightOrVoid(type_.read(pixels + 2 * band)), raster_.white});
      } else if (value == voidMark || !std::isfinite(heightOrVoid(value))) {
        sample = NAN;
      } else if (raster_.values == Raster::Values::Numbers) {
        sample = heightOrVoid(value * tags_.metresPerUnit + tags_.offset);
      } else {
        sample = static_cast<float>(isNegative_ ? raster_.white - value : value);
      }
      pixels += pixelBytes_;
    }
  }

  /// A sparse file leaves out the blocks that have no data.
  [[nodiscard]] bool isLeftOut(std::uint32_t block) const {
    return TIFFGetStrileByteCount(tiff_.get(), block) == 0 && !std::isnan(tags_.voidMark);
  }

  void readStrips() {
    const std::uint64_t rowBytes = TIFFScanlineSize64(tiff_.get());
    require(rowBytes >= pixelBytes_ * raster_.size.x && rowBytes <= largestTile);
    std::vector<std::byte> bytes(rowBytes);
    for (int row = 0; row < raster_.size.y; ++row) {
      source_.progress.report(readingShare * row / raster_.size.y);
      if (isLeftOut(TIFFComputeStrip(tiff_.get(), row, 0))) {
        std::fill_n(raster_.row(row), raster_.size.x, NAN);
        continue;
      }
      require(TIFFReadScanline(tiff_.get(), bytes.data(), row, 0) == 1);
      convert(bytes.data(), std::span(raster_.row(row), raster_.size.x));
    }
  }

  void readTiles() {
    const std::uint64_t tileBytes = TIFFTileSize64(tiff_.get());
    if (tileBytes > largestTile) {
      source_.refuse("has tiles of more than 128 MiB. Save it with smaller ones.");
    }
    const std::uint64_t width = field<std::uint32_t>(TIFFTAG_TILEWIDTH);
    const std::uint64_t length = field<std::uint32_t>(TIFFTAG_TILELENGTH);
    require(tileBytes > 0 && tileBytes == width * length * pixelBytes_);
    const glm::ivec2 tile(width, length);
    std::vector<std::byte> bytes(tileBytes);
    for (int top = 0; top < raster_.size.y; top += tile.y) {
      for (int left = 0; left < raster_.size.x; left += tile.x) {
        source_.progress.report(readingShare * top / raster_.size.y);
        const std::uint32_t block = TIFFComputeTile(tiff_.get(), left, top, 0, 0);
        const bool isVoid = isLeftOut(block);
        require(isVoid || TIFFReadEncodedTile(tiff_.get(), block, bytes.data(),
                                              std::ssize(bytes)) == std::ssize(bytes));
        for (int row = 0; row < std::min(tile.y, raster_.size.y - top); ++row) {
          const std::span samples(raster_.row(top + row) + left,
                                  std::min(tile.x, raster_.size.x - left));
          if (isVoid) {
            std::ranges::fill(samples, NAN);
          } else {
            convert(&bytes[row * width * pixelBytes_], samples);
          }
        }
      }
    }
  }

  void require(bool holds) const {
    if (!holds) {
      source_.refuseDamaged("TIFF", message_[0] != 0 ? message_.data() : "its sizes do not agree");
    }
  }

  static const RasterSource& sourceOf(thandle_t self) {
    return static_cast<TiffHeights*>(self)->source_;
  }

  static int onError(TIFF* /*tiff*/, void* self, const char* /*function*/, const char* format,
                     va_list values) {
    auto& message = static_cast<TiffHeights*>(self)->message_;
    std::vsnprintf(message.data(), message.size(), format, values);
    return 1;
  }

  const RasterSource& source_;
  Raster raster_;
  GeoTags tags_;
  TiffSampleType type_{};
  std::size_t pixelBytes_ = 0;
  bool isRgb_ = false;
  bool isNegative_ = false;
  std::array<char, 200> message_{};
  std::unique_ptr<TIFF, void (*)(TIFF*)> tiff_{nullptr, TIFFClose};
};

} // namespace

Raster readTiff(const RasterSource& source) { return TiffHeights(source).read(); }

} // namespace curlscape::detail
