// Points of the sphere, each with two tangents along which all its slopes are taken.

#if defined(CURLSCAPE_SPHERE_FRAME_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef CURLSCAPE_SPHERE_FRAME_INL_H
#undef CURLSCAPE_SPHERE_FRAME_INL_H
#else
#define CURLSCAPE_SPHERE_FRAME_INL_H
#endif

#include "curlscape/sphere/detail/sphere_plan.h"
#include "curlscape/terrain/detail/ground-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {

HWY_INLINE FloatsN<3> times(const glm::mat3& m, const FloatsN<3>& v) {
  FloatsN<3> out;
  for (int i = 0; i < 3; ++i) {
    out[i] = dot(FloatsN<3>{splat(m[0][i]), splat(m[1][i]), splat(m[2][i])}, v);
  }
  return out;
}

/// No frame is smooth all over a sphere, and this one jumps at z = 0. But results do not depend on
/// it, as long as it turns only with the sphere's own curve when they are differentiated.
struct SphereFrame {
  FloatsN<3> point;
  std::array<FloatsN<3>, 2> tangents;

  /// After Duff and others, "Building an Orthonormal Basis, Revisited" (2017).
  static HWY_INLINE SphereFrame at(const FloatsN<3>& p) {
    const auto& [x, y, z] = p;
    const Floats sign = hn::IfThenElse(z < zero(), splat(-1), splat(1));
    const Floats a = splat(-1) / (sign + z);
    const Floats b = x * y * a;
    return {p,
            {FloatsN<3>{hn::MulAdd(sign * x * x, a, splat(1)), sign * b, hn::Neg(sign * x)},
             FloatsN<3>{b, hn::MulAdd(y * y, a, sign), hn::Neg(y)}}};
  }

  /// The same frame in the axes of a lattice.
  [[nodiscard]] HWY_INLINE SphereFrame mapped(const glm::mat3& m) const {
    return {times(m, point), {times(m, tangents[0]), times(m, tangents[1])}};
  }

  /// One coordinate of the point, with its slopes.
  [[nodiscard]] HWY_INLINE Ground coordinate(int i) const {
    return {point[i], {tangents[0][i], tangents[1][i]}};
  }
  /// The same of a tangent, which dips toward the centre as the point moves along it.
  [[nodiscard]] HWY_INLINE Ground tangent(int k, int i) const {
    Ground out = constant<2>(tangents[k][i]);
    out.partial[k] = hn::Neg(point[i]);
    return out;
  }
};

} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
