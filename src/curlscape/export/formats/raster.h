#pragma once

#include <algorithm>
#include <cmath>
#include <glm/vec2.hpp>
#include <limits>

#include "curlscape/io/files.h"
#include "curlscape/noise/noise.h"
#include "curlscape/scene/georeference.h"

namespace curlscape {

struct RasterLayout {
  glm::ivec2 size{1};
  int channels = 1; ///< Grey, RGB, or for a PNG or a TIFF also four.
  int bits = 8;     ///< Of one channel: 8 or 16 for whole numbers, and 32 for floats.
  bool isSrgb = false;
  const Georeference* place = nullptr; ///< With one, a TIFF is a GeoTIFF.
  bool isInMetres = false;

  [[nodiscard]] std::size_t rowBytes() const {
    return static_cast<std::size_t>(size.x) * channels * bits / 8;
  }
};

/// 0 at the start of the range, and the type's largest at its end.
template <typename Whole> Whole wholeNumberFor(double value, Interval range) {
  const double share = range.max > range.min ? (value - range.min) / (range.max - range.min) : 0;
  return static_cast<Whole>(
      std::lround(std::clamp(share, 0.0, 1.0) * std::numeric_limits<Whole>::max()));
}

/// Streams a picture into a file, top row first.
class RasterWriter {
public:
  RasterWriter() = default;
  virtual ~RasterWriter() = default;
  RasterWriter(const RasterWriter&) = delete;
  RasterWriter& operator=(const RasterWriter&) = delete;

  /// Whole rows, with the channels of a pixel side by side.
  virtual void writeRows(std::span<const std::byte> rows) = 0;
  virtual void finish() {}
};

/// A PNG may carry the text of a scene.
std::unique_ptr<RasterWriter> openPngWithScene(Sink& file, const RasterLayout& layout,
                                               std::string sceneText);
std::unique_ptr<RasterWriter> openRaw(AtomicFile& file, const RasterLayout& layout);
std::unique_ptr<RasterWriter> openExr(AtomicFile& file, const RasterLayout& layout);
std::unique_ptr<RasterWriter> openTiff(AtomicFile& file, const RasterLayout& layout);

} // namespace curlscape
