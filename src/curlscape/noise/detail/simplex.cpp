// Simplex noise (Perlin, 2001), with the kernel and gradients of Flick's "Pseudorandom Noise".

#include <numbers>

#include "curlscape/noise/detail/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/noise/detail/simplex.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/octave-inl.h"
#include "curlscape/noise/detail/tile-inl.h"
#include "curlscape/noise/detail/xxhash-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

template <int D>
constexpr double unskew = D == 1   ? 0
                          : D == 2 ? (3 - std::numbers::sqrt3) / 6
                                   : 1.0 / 6;

// The falloff is computed as reach² - r², which is 1/2 of the textbook one in 2D and 3D.
template <int D> constexpr double reachSquared = D == 1 ? 1 : 0.5;

template <bool Gradient, int D> constexpr double simplexScale() {
  const double cubedFalloff = D == 1 ? 1 : 8;
  const std::array<double, 3> peak = {32.0 / 27, 5.832 / std::numbers::sqrt2,
                                      1024 / (125 * std::numbers::sqrt3)};
  return cubedFalloff * (Gradient ? peak[D - 1] : 1);
}

/// For each corner between the first and the last, the axes along which it has stepped.
template <int D> using Steps = std::array<std::array<Mask, D>, D - 1>;

template <int D> HWY_INLINE Steps<D> rankAxes(const FloatsN<D>& t) {
  Steps<D> steps;
  if constexpr (D == 2) {
    steps[0] = {t[0] > t[1], t[0] <= t[1]};
  } else if constexpr (D == 3) {
    const Mask xy = t[0] > t[1];
    const Mask xz = t[0] > t[2];
    const Mask yz = t[1] > t[2];
    steps[0] = {hn::And(xy, xz), hn::AndNot(xy, yz), hn::Not(hn::Or(xz, yz))};
    steps[1] = {hn::Or(xy, xz), hn::Or(hn::Not(xy), yz), hn::Not(hn::And(xz, yz))};
  }
  return steps;
}

/// `far` where corner `k` has stepped along `axis`, and `near` elsewhere.
template <int D>
HWY_INLINE Floats pick(const Steps<D>& steps, int k, int axis, Floats near, Floats far) {
  if (k == 0 || k == D) {
    return k == 0 ? near : far;
  }
  return hn::IfThenElse(steps[k - 1][axis], far, near);
}

template <int D>
HWY_INLINE Words pick(const Steps<D>& steps, int k, int axis, Words near, Words far) {
  return hn::BitCast(
      wordTag, pick<D>(steps, k, axis, hn::BitCast(floatTag, near), hn::BitCast(floatTag, far)));
}

/// A gradient as a direction and the factor that brings it to its length.
template <int D> struct Direction {
  FloatsN<D> vector;
  Floats factor;
};

template <int D> HWY_INLINE Direction<D> cornerDirection(Words hash) {
  const Floats low = toFloats(hash & word(255));
  if constexpr (D == 1) {
    const Floats sign = hn::BitCast(floatTag, hn::ShiftLeft<23>(hash) & word(0x80000000));
    return {{hn::Xor(hn::MulAdd(low, splat(1.0 / 255), splat(1)), sign)}, splat(1)};
  } else {
    // The shapes are built 127.5 times too large, which spares a multiplication and is exact.
    const Floats unit = splat(127.5);
    const Floats a = low - unit;
    FloatsN<D> v;
    if constexpr (D == 2) { // A point on a diamond.
      const Floats inside = splat(63.75) - hn::Abs(a);
      v = {a - hn::IfThenElseZero(inside < zero(), hn::CopySignToAbs(unit, a)), inside};
    } else { // A point on an octahedron.
      const Floats b = toFloats(hn::ShiftRight<24>(hash)) - unit;
      const Floats absA = hn::Abs(a);
      const Floats absB = hn::Abs(b);
      const Floats restA = unit - absA;
      v = {hn::CopySignToAbs(hn::Min(absA, unit - absB), a),
           hn::CopySignToAbs(hn::Min(absB, restA), b), restA - absB};
    }
    return {v, splat(1) / hn::Sqrt(dot(v, v))};
  }
}

/// What a corner's hash stands for. With no gradient, that is a height, as the first component.
template <bool Gradient, int D> HWY_INLINE Direction<D> cornerOf(Words hash) {
  if constexpr (Gradient) {
    return cornerDirection<D>(hash);
  } else {
    Direction<D> height{{}, splat(1)};
    height.vector.fill(hn::MulAdd(bitField<0, 255>(hash), splat(2.0 / 255), splat(-1)));
    return height;
  }
}

template <bool Gradient, int D>
HWY_INLINE void addCorner(const Direction<D>& g, const FloatsN<D>& r, Jet& jet) {
  Floats m = splat(reachSquared<D>);
  for (int i = 0; i < D; ++i) {
    m = hn::NegMulAdd(r[i], r[i], m);
  }
  m = hn::Max(m, zero());
  const Floats height = Gradient ? dot(g.vector, r) : g.vector[0];
  // The term is m³·φ, and ∇m = -2r.
  const Floats squared = m * m * g.factor;
  const Floats cubed = squared * m;
  const Floats radial = squared * (height * splat(-6));
  jet.value = hn::MulAdd(cubed, height, jet.value);
  for (int i = 0; i < D; ++i) {
    jet.gradient[i] = hn::MulAdd(radial, r[i], jet.gradient[i]);
    if constexpr (Gradient) {
      jet.gradient[i] = hn::MulAdd(cubed, g.vector[i], jet.gradient[i]);
    }
  }
  const Floats outer = splat(24) * m * height * g.factor;
  for (int i = 0; i < D; ++i) {
    jet.hessian[i] = jet.hessian[i] + radial;
    for (int j = i; j < D; ++j) {
      Floats& entry = jet.hessian[hessianIndex(i, j)];
      entry = hn::MulAdd(outer * r[i], r[j], entry);
      if constexpr (Gradient) {
        entry = hn::MulAdd(squared * splat(-6), hn::MulAdd(r[i], g.vector[j], r[j] * g.vector[i]),
                           entry);
      }
    }
  }
}

/// Carries 2D derivatives through the seamless lattice's stretch, I + stretch·(all ones).
HWY_INLINE void applyStretch(Jet& jet, Floats stretch) {
  const Floats along = stretch * (jet.gradient[0] + jet.gradient[1]);
  jet.gradient[0] = jet.gradient[0] + along;
  jet.gradient[1] = jet.gradient[1] + along;
  Floats& mixed = jet.hessian[hessianIndex(0, 1)];
  const Floats rowX = stretch * (jet.hessian[0] + mixed);
  const Floats rowY = stretch * (jet.hessian[1] + mixed);
  const Floats both = stretch * (rowX + rowY);
  jet.hessian[0] = jet.hessian[0] + rowX + rowX + both;
  jet.hessian[1] = jet.hessian[1] + rowY + rowY + both;
  mixed = mixed + rowX + rowY + both;
}

template <int D> using CornerWords = std::array<Words, D + 1>;
/// From each corner to the point.
template <int D> using CornerOffsets = std::array<FloatsN<D>, D + 1>;

template <int D>
HWY_INLINE CornerWords<D> hashCorners(Words start, const std::array<Words, D>& cell,
                                      const Steps<D>& steps) {
  std::array<Words, D> near;
  for (int i = 0; i < D; ++i) {
    near[i] = hashTerm(cell[i]);
  }
  const Words west = hashEat(start, near[0]);
  const Words east = hashEat(start + word(hashPrime3), near[0]);
  CornerWords<D> hashes;
  for (int k = 0; k <= D; ++k) {
    Words state = pick<D>(steps, k, 0, west, east);
    for (int i = 1; i < D; ++i) {
      state = hashEat(state, pick<D>(steps, k, i, near[i], near[i] + word(hashPrime3)));
    }
    hashes[k] = hashFinish(state);
  }
  return hashes;
}

/// A point of the lattice, whose coordinates add up to `total`, in the unskewed space.
template <int D> HWY_INLINE FloatsN<D> unskewed(FloatsN<D> point, Floats total) {
  for (Floats& coordinate : point) {
    coordinate = hn::NegMulAdd(total, splat(unskew<D>), coordinate);
  }
  return point;
}

template <int D>
HWY_INLINE CornerOffsets<D> offsetsFrom(const FloatsN<D>& corner, const Steps<D>& steps,
                                        const FloatsN<D>& point) {
  CornerOffsets<D> offsets;
  const Floats total = sum(corner);
  HWY_UNROLL(4)
  for (int k = 0; k <= D; ++k) {
    FloatsN<D> at;
    for (int i = 0; i < D; ++i) {
      at[i] = pick<D>(steps, k, i, corner[i], corner[i] + splat(1));
    }
    at = unskewed<D>(at, k == 0 ? total : total + splat(k));
    for (int i = 0; i < D; ++i) {
      offsets[k][i] = point[i] - at[i];
    }
  }
  return offsets;
}

template <bool Gradient, int D>
HWY_INLINE Jet sumCorners(const CornerWords<D>& hashes, const CornerOffsets<D>& offsets) {
  Jet jet = zeroJet();
  HWY_UNROLL(4)
  for (int k = 0; k <= D; ++k) {
    addCorner<Gradient, D>(cornerOf<Gradient, D>(hashes[k]), offsets[k], jet);
  }
  return jet;
}

/// The corners of the lattice that reach into a tile.
template <bool Gradient, int D> class TileCorners {
public:
  /// False if they are so many that each point had better find its own.
  HWY_INLINE bool find(const detail::Octave& octave, const detail::Bounds& points,
                       const glm::vec3& unskewedRest) {
    const auto cells = static_cast<float>(octave.cells);
    const auto skewed = [&](const glm::vec3& point) {
      return point * cells + (point.x + point.y + point.z) * static_cast<float>(octave.skew) +
             glm::vec3(octave.rest[0], octave.rest[1], octave.rest[2]);
    };
    const auto window =
        CellWindow<D>::around({skewed(points.low), skewed(points.high)}, 0, 1, capacity);
    if (!window) {
      return false;
    }

    const detail::Bounds box{points.low * cells + unskewedRest, points.high * cells + unskewedRest};
    std::array<float, capacity> squares;
    for (int first = 0; first < window->count; first += lanes) {
      const FloatsN<D> cell = window->cellsFrom(first);
      const FloatsN<D> place = unskewed<D>(cell, sum(cell));
      store(squaredDistancesTo(box, place)[0], &squares[first]);

      const Direction<D> direction =
          cornerOf<Gradient, D>(hashCell<D>(octave.seed, cell, octave.whole));
      for (int i = 0; i < D; ++i) {
        store(place[i], &places_[i][first]);
        store(direction.vector[i], &directions_[i][first]);
      }
      store(direction.factor, &factors_[first]);
    }
    int count = 0;
    for (int index = 0; index < window->count; ++index) {
      near_[count] = index;
      count += squares[index] < reachSquared<D> ? 1 : 0;
    }
    count_ = count;
    return count <= mostWorthwhile;
  }

  /// Those that are out of reach add exactly nothing.
  [[nodiscard]] HWY_INLINE Jet sumAt(const FloatsN<D>& point) const {
    Jet jet = zeroJet();
    for (int k = 0; k < count_; ++k) {
      const int index = near_[k];
      Direction<D> direction{{}, Gradient ? splat(factors_[index]) : splat(1)};
      FloatsN<D> r;
      for (int i = 0; i < D; ++i) {
        r[i] = point[i] - splat(places_[i][index]);
        direction.vector[i] = splat(directions_[i][index]);
      }
      addCorner<Gradient, D>(direction, r, jet);
    }
    return jet;
  }

private:
  static constexpr int capacity = 80;
  static constexpr int mostWorthwhile = D == 3 ? 14 : 9;

  std::array<std::array<float, capacity>, D> places_, directions_;
  std::array<float, capacity> factors_;
  std::array<int, capacity> near_;
  int count_;
};

template <bool Gradient, int D, Variant V> struct SimplexKernel {
  using Hashes = CornerWords<D>;

  static HWY_INLINE Hashes hashWrappedCorners(const detail::Octave& octave, const Cell<D>& cell,
                                              const Steps<D>& steps) {
    Hashes hashes;
    for (int k = 0; k <= D; ++k) {
      const Floats shared = (sum(cell.corner) + splat(k)) * splat(octave.wrapSum);
      Words state = hashStart(octave.seed);
      for (int i = 0; i < D; ++i) {
        const Floats corner = pick<D>(steps, k, i, cell.corner[i], cell.corner[i] + splat(1));
        const Floats straight = hn::MulSub(corner, splat(octave.wrapOwn), shared);
        state = hashEat(state, hashTerm(toWords(wrap(straight, splat(octave.wrapPeriod)))));
      }
      hashes[k] = hashFinish(state);
    }
    return hashes;
  }

  static HWY_INLINE FloatsN<D> unskewedPoint(const OctaveFrame<D, V>& frame, const glm::vec3& rest,
                                             const detail::PointBlock& points, int first) {
    FloatsN<D> point;
    for (int i = 0; i < D; ++i) {
      point[i] = hn::MulAdd(load(&points[i][first]), frame.cells, splat(rest[i]));
    }
    return point;
  }

  /// Far from the origin, and on a seamless lattice, a point is measured from its own cell, which
  /// keeps every digit.
  static HWY_INLINE CornerOffsets<D> offsetsIn(Cell<D> cell, const Steps<D>& steps,
                                               FloatsN<D> point, bool seamless) {
    const Mask isNear =
        dot(cell.corner, cell.corner) < splat(seamless ? 0 : 4 * tileReach * tileReach);
    if (HWY_UNLIKELY(!hn::AllTrue(floatTag, isNear))) {
      const FloatsN<D> inCell = unskewed<D>(cell.offset, sum(cell.offset));
      for (int i = 0; i < D; ++i) {
        point[i] = hn::IfThenElse(isNear, point[i], inCell[i]);
        cell.corner[i] = hn::IfThenElseZero(isNear, cell.corner[i]);
      }
    }
    return offsetsFrom<D>(cell.corner, steps, point);
  }

  static HWY_NOINLINE bool runTile(const detail::OctaveJob& job, const glm::vec3 rest) {
    TileCorners<Gradient, D> corners;
    if (!corners.find(job.octave, *job.bounds, rest)) {
      return false;
    }
    const OctaveFrame<D, V> frame(job, simplexScale<Gradient, D>());
    const detail::PointBlock& points = job.points;
    detail::JetBlock& out = job.out;
    for (int first = 0, count = job.count; first < count; first += lanes) {
      frame.emit(corners.sumAt(unskewedPoint(frame, rest, points, first)), out, first);
    }
    return true;
  }

  static void run(const detail::OctaveJob& job) {
    glm::vec3 rest(job.octave.rest[0], job.octave.rest[1], job.octave.rest[2]);
    rest -= static_cast<float>(unskew<D>) * (rest.x + rest.y + rest.z);
    if constexpr (D > 1) {
      using Tiled = SimplexKernel<Gradient, D, V == Variant::General ? Variant::Plain : V>;
      if (job.bounds != nullptr && !job.basis.seamless && Tiled::runTile(job, rest)) {
        return;
      }
    }
    const OctaveFrame<D, V> frame(job, simplexScale<Gradient, D>());
    const double ratio = frame.octave.skew / frame.octave.cells;
    const Floats stretch = splat(ratio - unskew<D> * (1 + D * ratio));
    const detail::PointBlock& points = job.points;
    detail::JetBlock& out = job.out;
    const int count = job.count;

    // Hashing is one long chain of dependent steps. In a loop of its own, many chains overlap.
    std::array<Hashes, detail::blockSize / lanes> hashes;
    std::array<CornerOffsets<D>, detail::blockSize / lanes> offsets;
    for (int v = 0; v * lanes < count; ++v) {
      const Cell<D> cell = frame.template locate<(D > 1)>(points, v * lanes);
      const Steps<D> steps = rankAxes<D>(cell.offset);
      std::array<Words, D> corner;
      for (int i = 0; i < D; ++i) {
        corner[i] = toWords(cell.corner[i], frame.octave.whole[i]);
      }
      hashes[v] = frame.seamless ? hashWrappedCorners(frame.octave, cell, steps)
                                 : hashCorners<D>(hashStart(frame.octave.seed), corner, steps);
      offsets[v] =
          offsetsIn(cell, steps, unskewedPoint(frame, rest, points, v * lanes), frame.seamless);
    }
    for (int v = 0; v * lanes < count; ++v) {
      Jet jet = sumCorners<Gradient, D>(hashes[v], offsets[v]);
      if (D == 2 && frame.seamless) {
        applyStretch(jet, stretch);
      }
      frame.emit(jet, out, v * lanes);
    }
  }
};

template <bool Gradient, int D> struct SimplexLanes {
  static HWY_INLINE void run(const detail::Plan& plan, detail::OctaveLanes& octaves) {
    for (int first = 0; first < plan.octaveCount; first += lanes) {
      const auto [cell, t] = loadOctaves<D>(octaves, first);
      const Steps<D> steps = rankAxes<D>(t);
      FloatsN<D> origin;
      origin.fill(zero());
      const Words start = hashStart(plan.octaves[0].seed) + hn::Iota(wordTag, first);
      const Jet jet =
          sumCorners<Gradient, D>(hashCorners<D>(start, cell, steps),
                                  offsetsFrom<D>(origin, steps, unskewed<D>(t, sum(t))));
      storeOctaves(jet, simplexScale<Gradient, D>(), octaves, first);
    }
  }
};

void simplexLanes(const detail::Plan& plan, detail::OctaveLanes& octaves) {
  runLanes<SimplexLanes>(plan.basis.kind == detail::BasisKind::Simplex, plan, octaves);
}

template <int D, Variant V> using GradientKernel = SimplexKernel<true, D, V>;
template <int D, Variant V> using ConstantKernel = SimplexKernel<false, D, V>;

void simplexOctave(const detail::OctaveJob& job) {
  if (job.basis.kind == detail::BasisKind::Simplex) {
    runKernel<GradientKernel>(job);
  } else {
    runKernel<ConstantKernel>(job);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(simplexOctave);
HWY_EXPORT(simplexLanes);

void detail::runSimplexLanes(const Plan& plan, OctaveLanes& octaves) {
  HWY_DYNAMIC_DISPATCH(simplexLanes)(plan, octaves);
}

void detail::runSimplexOctave(const OctaveJob& job) { HWY_DYNAMIC_DISPATCH(simplexOctave)(job); }

} // namespace curlscape
#endif
