#include "curlscape/elevation/detail/raster.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "curlscape/io/os.h"
#include "curlscape/io/text.h"

namespace curlscape::detail {

bool RasterSource::seek(std::uint64_t offset, int from) const {
  offset += from == SEEK_END ? bytes : from == SEEK_CUR ? os::tell(file) : 0;
  return offset <= bytes && os::seek(file, offset);
}

void RasterSource::refuse(std::string_view cause) const {
  throw InputError(fmt::format("{} {}", path.string(), cause));
}

void RasterSource::refuseDamaged(std::string_view kind, std::string_view detail) const {
  std::string plain(trim(detail.substr(0, 200)));
  std::ranges::replace_if(
      plain, [](char letter) { return letter < ' ' || letter > '~'; }, ' ');
  refuse(fmt::format("is a damaged or cut-off {} ({}). Download or save it again.", kind, plain));
}

void Raster::setSize(const RasterSource& source, std::int64_t columns, std::int64_t rows) {
  if (std::min(columns, rows) < 2 || std::max(columns, rows) > source.longestSide) {
    source.refuse(fmt::format("says that it is {}×{}. Each side must be from 2 to {} samples{}.",
                              columns, rows, source.longestSide,
                              std::min(columns, rows) < 2 ? "" : ": crop it, or scale it down"));
  }
  size = {columns, rows};
}

float* Raster::row(int index) {
  const std::size_t width = size.x;
  if (samples.empty()) {
    samples.reserve(HeightImage::capacityFor(size));
  }
  samples.resize(std::max(samples.size(), (index + 1) * width));
  return &samples[index * width];
}

void Raster::discard(float& sample) {
  discarded = {std::fmin(discarded.min, sample), std::fmax(discarded.max, sample)};
  sample = NAN;
}

void Raster::expectPixels(int bits, bool hasColor) {
  values = bits == 8 && hasColor ? Values::PackedColor : Values::Brightness;
  white = bits == 8 ? 255 : 65535;
  rounding = bits == 8 ? 0.5F : 0;
}

float Raster::sampleOf(const glm::vec4& pixel) {
  glm::vec3 color(pixel);
  if (pixel.a != white) {
    color = glm::round(color * (pixel.a / white));
  }
  const auto [least, most] = std::minmax({color.r, color.g, color.b});
  if (std::isfinite(color.r + color.g + color.b)) {
    chromaSum += most - least;
    brightnessSum += std::abs(most);
  }
  if (values == Values::PackedColor) {
    return 65536 * color.r + 256 * color.g + color.b;
  }
  return least == most ? color.g : glm::dot(color, lumaWeights);
}

bool Raster::isColored() const {
  constexpr double faintestTint = 0.03;
  return chromaSum > faintestTint * brightnessSum;
}

Interval rangeOf(const std::vector<float>& samples) {
  float low = HUGE_VALF;
  float high = -HUGE_VALF;
  for (const float sample : samples) {
    low = sample < low ? sample : low;
    high = sample > high ? sample : high;
  }
  return {low, high};
}

} // namespace curlscape::detail
