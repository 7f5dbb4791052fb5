#include "curlscape/terrain/detail/vertex_rows.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/terrain/detail/vertex_rows.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/simd-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

void analyticalNormals(Mesh& mesh, std::size_t first, std::size_t count) {
  const Heights levels = Heights{{}, mesh.levelDx, mesh.levelDz}.slice(first, count);
  const Heights normals = Heights{mesh.normalY, mesh.normalX, mesh.normalZ}.slice(first, count);
  const std::span<std::uint32_t> tangents = std::span(mesh.tangents).subspan(first, count);
  const Floats amplitude = splat(mesh.amplitude);
  for (std::size_t i = 0; i < count; i += lanes) {
    const Floats dx = loadAt(levels.dx, i) * amplitude;
    const Floats dz = loadAt(levels.dz, i) * amplitude;
    const Floats alongX = hn::MulAdd(dx, dx, splat(1));
    const Floats up = splat(1) / hn::Sqrt(hn::MulAdd(dz, dz, alongX));
    storeAt(hn::Neg(dx * up), normals.dx, i);
    storeAt(up, normals.value, i);
    storeAt(hn::Neg(dz * up), normals.dz, i);
    const Floats east = splat(32767) / hn::Sqrt(alongX);
    storeAt(toWords(east) | hn::ShiftLeft<16>(toWords(east * dx)), tangents, i);
  }
}

Interval findExtremes(std::span<const float> values) {
  Floats low = splat(values[0]);
  Floats high = low;
  std::size_t i = 0;
  for (; i + lanes <= values.size(); i += lanes) {
    low = hn::Min(low, load(&values[i]));
    high = hn::Max(high, load(&values[i]));
  }
  for (; i < values.size(); ++i) {
    low = hn::Min(low, splat(values[i]));
    high = hn::Max(high, splat(values[i]));
  }
  return {hn::GetLane(hn::MinOfLanes(floatTag, low)), hn::GetLane(hn::MaxOfLanes(floatTag, high))};
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(analyticalNormals);
HWY_EXPORT(findExtremes);

void detail::writeAnalyticalNormals(Mesh& mesh, std::size_t first, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(analyticalNormals)(mesh, first, count);
}

Interval detail::extremes(std::span<const float> values) {
  return HWY_DYNAMIC_DISPATCH(findExtremes)(values);
}

} // namespace curlscape
#endif
