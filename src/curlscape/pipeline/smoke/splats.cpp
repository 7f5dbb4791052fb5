#include "curlscape/pipeline/smoke/splats.h"

#include <bit>
#include <cmath>
#include <numeric>

#include "curlscape/noise/parallel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/pipeline/smoke/splats.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

/// Most splats are narrow, and wider vectors would only touch more memory.
constexpr hn::CappedTag<float, 8> rowTag;

void blendRows(std::span<const Splat> splats, std::span<const std::uint32_t> indices, int firstRow,
               int endRow, SplatImage& image) {
  const auto all = [](float value) HWY_ATTR { return hn::Set(rowTag, value); };
  const int width = static_cast<int>(hn::Lanes(rowTag));
  const float* opaque = image.opaqueDistance.data();
  float* transmittance = image.transmittance.data();
  const std::array planes = {image.red.data(), image.green.data(), image.blue.data(),
                             image.distance.data()};
  for (const std::uint32_t index : indices) {
    const Splat splat = splats[index];
    const glm::vec2 middle = splat.center - 0.5F; // In whole pixels.
    const int left = std::max(static_cast<int>(std::ceil(middle.x - splat.half.x)), 0);
    const int right = std::min(static_cast<int>(middle.x + splat.half.x + 1), image.size.x);
    const int bottom = std::max(static_cast<int>(std::ceil(middle.y - splat.half.y)), firstRow);
    const int top = std::min(static_cast<int>(middle.y + splat.half.y + 1), endRow);
    const std::array added = {splat.light.r, splat.light.g, splat.light.b,
                              splat.alpha * splat.distance};
    for (int row = bottom; row < top; ++row) {
      const float y = static_cast<float>(row) - middle.y;
      for (int column = left; column < right; column += width) {
        const std::size_t at = row * image.stride + column;
        const auto x = hn::Iota(rowTag, 0) + all(static_cast<float>(column) - middle.x);
        const auto inside = hn::Max(hn::NegMulAdd(hn::MulAdd(x, all(splat.a), all(splat.b * y)), x,
                                                  all(1 - splat.c * y * y)),
                                    all(0));
        const auto clearance = hn::MulAdd(hn::LoadU(rowTag, opaque + at) - all(splat.distance),
                                          all(splat.perThickness), all(0.5F));
        const auto through = hn::LoadU(rowTag, transmittance + at);
        const auto weight = inside * inside * hn::Min(hn::Max(clearance, all(0)), all(1)) * through;
        // It stops short of 0, where arithmetic would slow down.
        hn::StoreU(hn::Max(hn::NegMulAdd(weight, all(splat.alpha), through), all(1e-6F)), rowTag,
                   transmittance + at);
        for (std::size_t plane = 0; plane < planes.size(); ++plane) {
          hn::StoreU(hn::MulAdd(weight, all(added[plane]), hn::LoadU(rowTag, planes[plane] + at)),
                     rowTag, planes[plane] + at);
        }
      }
    }
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(blendRows);

void SplatImage::resize(glm::ivec2 newSize) {
  constexpr std::size_t padding = 8; // For the last vector of a row.
  constexpr float farAway = 1e20F;
  if (newSize != size) {
    size = newSize;
    stride = size.x + padding;
    for (std::vector<float>* plane : {&red, &green, &blue, &transmittance, &distance}) {
      plane->resize(stride * size.y);
    }
    opaqueDistance.assign(stride * size.y, farAway);
  }
}

// A counting sort on the leading bits of the distance, which is finer than an eye can tell.
void SplatBlender::sortByDistance(std::span<const Splat> splats) {
  constexpr int droppedBits = 12;
  const auto keyOf = [](const Splat& splat) {
    return std::bit_cast<std::uint32_t>(splat.distance) >> droppedBits;
  };
  std::uint32_t least = UINT32_MAX, most = 0;
  for (const Splat& splat : splats) {
    if (splat.half.x > 0) {
      least = std::min(least, keyOf(splat));
      most = std::max(most, keyOf(splat));
    }
  }
  starts_.assign(least <= most ? most - least + 2 : 1, 0);
  for (const Splat& splat : splats) {
    if (splat.half.x > 0) {
      ++starts_[keyOf(splat) - least + 1];
    }
  }
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  sorted_.resize(starts_.back());
  for (const Splat& splat : splats) {
    if (splat.half.x > 0) {
      sorted_[starts_[keyOf(splat) - least]++] = splat;
    }
  }
}

void SplatBlender::blend(std::span<const Splat> splats, SplatImage& image) {
  constexpr int bandRows = 16;
  sortByDistance(splats);
  bands_.resize((image.size.y + bandRows - 1) / bandRows);
  for (std::vector<std::uint32_t>& band : bands_) {
    band.clear();
  }
  for (std::uint32_t index = 0; index < sorted_.size(); ++index) {
    const Splat& splat = sorted_[index];
    const int first = std::max(static_cast<int>(splat.center.y - splat.half.y), 0);
    const int last = std::min(static_cast<int>(splat.center.y + splat.half.y), image.size.y - 1);
    for (int band = first / bandRows; band <= last / bandRows; ++band) {
      bands_[band].push_back(index);
    }
  }
  parallelFor(image.size.y, bandRows, [&](std::size_t first, std::size_t rows) {
    for (std::vector<float>* plane : {&image.red, &image.green, &image.blue, &image.distance}) {
      std::fill_n(&(*plane)[first * image.stride], rows * image.stride, 0.0F);
    }
    std::fill_n(&image.transmittance[first * image.stride], rows * image.stride, 1.0F);
    HWY_DYNAMIC_DISPATCH(blendRows)
    (sorted_, bands_[first / bandRows], static_cast<int>(first), static_cast<int>(first + rows),
     image);
  });
}

} // namespace curlscape
#endif
