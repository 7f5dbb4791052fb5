#include <algorithm>
#include <cstring>

#include <fmt/format.h>
#include <half.h>

#include "curlscape/elevation/formats/geotiff_tags.h"
#include "curlscape/elevation/formats/table.h"
#include "curlscape/elevation/formats/tiff_file.h"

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

/// A mask is an image of one band, with 1 or 8 bits, which is 0 where there is no data.
void applyTiffMask(const TiffFile& mask, Raster& raster) {
  const int bits = mask.field(TIFFTAG_BITSPERSAMPLE);
  if (mask.size() != glm::i64vec2(raster.size) || mask.interleavedBands() != 1 ||
      (bits != 1 && bits != 8)) {
    return;
  }
  mask.forEachRun(0, [&](const TiffFile::Run& run) {
    float* samples = raster.row(run.row) + run.left;
    for (int i = 0; i < run.count; ++i) {
      if (run.bytes == nullptr ||
          (bits == 8 ? run.bytes[i] : run.bytes[i / 8] & std::byte{128} >> i % 8) == std::byte{0}) {
        raster.discard(samples[i]);
      }
    }
  });
}

class TiffHeights {
public:
  explicit TiffHeights(const RasterSource& source) : source_(source), file_(source) {}

  Raster read() {
    raster_.setSize(source_, file_.size().x, file_.size().y);
    tags_ = readGeoTags(file_.handle(), raster_.size);
    raster_.place = tags_.place;
    raster_.system = tags_.system;
    chooseSamples();
    if (source_.wantsHeaderOnly) {
      return std::move(raster_);
    }
    file_.forEachRun(0, [&](const TiffFile::Run& run) { convert(run); });
    if (tags_.place || raster_.values == Raster::Values::Numbers) { // Not for a painted picture.
      applyAlpha();
      applyMasks();
    }
    return std::move(raster_);
  }

private:
  void chooseSamples() {
    const int bits = file_.field(TIFFTAG_BITSPERSAMPLE);
    const int format = file_.field(TIFFTAG_SAMPLEFORMAT);
    const auto* type = std::ranges::find_if(tiffSampleTypes, [&](const TiffSampleType& known) {
      return known.bits == bits && known.format == format;
    });
    if (type == std::end(tiffSampleTypes)) {
      source_.refuse(fmt::format("has {}-bit samples of a kind that cannot be read. Save it with "
                                 "integers or floats of 8 to 64 bits.",
                                 bits));
    }
    type_ = *type;
    const int photometric = file_.field(TIFFTAG_PHOTOMETRIC);
    isRgb_ = photometric == PHOTOMETRIC_RGB && file_.interleavedBands() >= 3;
    if (!isRgb_ && photometric > PHOTOMETRIC_MINISBLACK) {
      source_.refuse(
          "holds colours, in a layout that cannot be read. Save its heights as one grey band.");
    }
    pixelBytes_ = static_cast<std::size_t>(file_.interleavedBands()) * bits / 8;
    if (format == SAMPLEFORMAT_UINT && bits <= 16 && (isRgb_ || !tags_.place)) {
      raster_.expectPixels(bits, isRgb_);
      isNegative_ = photometric == PHOTOMETRIC_MINISWHITE;
    } else if (bits == 8) {
      raster_.rounding = heightOrVoid(std::abs(tags_.scale) / 2);
    }
  }

  void convert(const TiffFile::Run& run) {
    const std::span samples(raster_.row(run.row) + run.left, run.count);
    if (run.bytes == nullptr) { // As GDAL reads it.
      std::ranges::fill(samples, tags_.voidMark ? NAN : heightOrVoid(tags_.offset));
      return;
    }
    const std::size_t band = type_.bits / 8;
    double voidMark = tags_.voidMark.value_or(NAN);
    if (type_.bits == 32 && type_.format == SAMPLEFORMAT_IEEEFP) {
      voidMark = heightOrVoid(voidMark); // It is printed with more digits than a float has.
    }
    const std::byte* pixels = run.bytes;
    for (float& sample : samples) {
      const double value = type_.read(pixels);
      if (isRgb_) {
        sample = raster_.sampleOf({heightOrVoid(value), heightOrVoid(type_.read(pixels + band)),
                                   heightOrVoid(type_.read(pixels + 2 * band)), raster_.white});
      } else if (value == voidMark || !std::isfinite(heightOrVoid(value))) {
        sample = NAN;
      } else if (raster_.values == Raster::Values::Numbers) {
        sample = heightOrVoid(value * tags_.scale + tags_.offset);
      } else {
        sample = static_cast<float>(isNegative_ ? raster_.white - value : value);
      }
      pixels += pixelBytes_;
    }
  }

  void applyAlpha() {
    std::uint16_t extras = 0;
    const std::uint16_t* kinds = nullptr;
    TIFFGetFieldDefaulted(file_.handle(), TIFFTAG_EXTRASAMPLES, &extras, &kinds);
    const int band = file_.field(TIFFTAG_SAMPLESPERPIXEL) - 1;
    if (band < 1 || extras == 0 || kinds[extras - 1] == EXTRASAMPLE_UNSPECIFIED) {
      return;
    }
    const bool isInterleaved = file_.interleavedBands() > 1;
    const std::size_t start = isInterleaved ? pixelBytes_ - type_.bits / 8 : 0;
    file_.forEachRun(isInterleaved ? 0 : band, [&](const TiffFile::Run& run) {
      float* samples = raster_.row(run.row) + run.left;
      for (int i = 0; i < run.count; ++i) {
        if (run.bytes == nullptr || type_.read(run.bytes + start + i * pixelBytes_) == 0) {
          raster_.discard(samples[i]);
        }
      }
    });
  }

  /// GDAL keeps a mask as a later image of the file, or in NAME.msk beside it.
  void applyMasks() {
    constexpr int mostImages = 64;
    for (int image = 1; image < mostImages && TIFFReadDirectory(file_.handle()) == 1; ++image) {
      if (file_.field<std::uint32_t>(TIFFTAG_SUBFILETYPE) == FILETYPE_MASK) {
        applyTiffMask(file_, raster_);
      }
    }
    const Path beside = Path(source_.path) += ".msk";
    if (std::error_code error; is_regular_file(beside, error)) {
      const File opened = openToRead(beside);
      const RasterSource mask{opened.get(), stampOf(beside).size, beside, source_.progress};
      applyTiffMask(TiffFile(mask), raster_);
    }
  }

  const RasterSource& source_;
  TiffFile file_;
  Raster raster_;
  GeoTags tags_;
  TiffSampleType type_{};
  std::size_t pixelBytes_ = 0;
  bool isRgb_ = false;
  bool isNegative_ = false;
};

} // namespace

Raster readTiff(const RasterSource& source) { return TiffHeights(source).read(); }

} // namespace curlscape::detail
