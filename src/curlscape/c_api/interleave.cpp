#include "curlscape/c_api/interleave.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/c_api/interleave.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

using c_api::Axes;

template <int D>
HWY_INLINE bool splitAxes(const float* points, std::size_t count, float largest, Axes& axes) {
  Mask areNear = hn::FirstN(floatTag, lanes);
  std::size_t i = 0;
  for (; i + lanes <= count; i += lanes) {
    FloatsN<D> point;
    if constexpr (D == 2) {
      hn::LoadInterleaved2(floatTag, points + D * i, point[0], point[1]);
    } else {
      hn::LoadInterleaved3(floatTag, points + D * i, point[0], point[1], point[2]);
    }
    for (int axis = 0; axis < D; ++axis) {
      areNear = hn::And(areNear, hn::Abs(point[axis]) <= splat(largest));
      store(point[axis], &axes[axis][i]);
    }
  }
  bool isRestNear = true;
  for (i *= D; i < D * count; ++i) {
    axes[i % D][i / D] = points[i];
    isRestNear &= std::abs(points[i]) <= largest;
  }
  return isRestNear && hn::AllTrue(floatTag, areNear);
}

bool splitFloats(const float* points, std::size_t count, int dimensions, float largest,
                 Axes& axes) {
  return dimensions == 2 ? splitAxes<2>(points, count, largest, axes)
                         : splitAxes<3>(points, count, largest, axes);
}

bool splitDoubles(const double* points, std::size_t count, int dimensions, float largest,
                  Axes& axes) {
  alignas(64) std::array<float, 3 * c_api::batchSize> rounded;
  for (std::size_t i = 0; i < count * dimensions; ++i) {
    rounded[i] = static_cast<float>(points[i]);
  }
  return splitFloats(rounded.data(), count, dimensions, largest, axes);
}

void joinAxes(const Axes& axes, std::size_t count, float* vectors) {
  std::size_t i = 0;
  for (; i + lanes <= count; i += lanes) {
    hn::StoreInterleaved3(load(&axes[0][i]), load(&axes[1][i]), load(&axes[2][i]), floatTag,
                          vectors + 3 * i);
  }
  for (i *= 3; i < 3 * count; ++i) {
    vectors[i] = axes[i % 3][i / 3];
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(splitFloats);
HWY_EXPORT(splitDoubles);
HWY_EXPORT(joinAxes);

bool c_api::deinterleave(const float* points, std::size_t count, int dimensions, float largest,
                         Axes& axes) {
  return HWY_DYNAMIC_DISPATCH(splitFloats)(points, count, dimensions, largest, axes);
}

bool c_api::deinterleave(const double* points, std::size_t count, int dimensions, float largest,
                         Axes& axes) {
  return HWY_DYNAMIC_DISPATCH(splitDoubles)(points, count, dimensions, largest, axes);
}

void c_api::interleave(const Axes& axes, std::size_t count, float* vectors) {
  HWY_DYNAMIC_DISPATCH(joinAxes)(axes, count, vectors);
}

} // namespace curlscape
#endif
