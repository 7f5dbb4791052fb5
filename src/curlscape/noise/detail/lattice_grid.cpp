// Value and Perlin noise on an unrotated grid. Within one row of cells (a strip), the blends in x
// and z are the same for every row of samples, so they are done once for each column.

#include "curlscape/noise/detail/kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "curlscape/noise/detail/lattice_grid.cpp"
#include <hwy/foreach_target.h>

#include "curlscape/noise/detail/lattice_strip-inl.h"
#include "curlscape/noise/detail/row_hash-inl.h"

HWY_BEFORE_NAMESPACE();
namespace curlscape::HWY_NAMESPACE {
namespace {

/// One octave of one vector of columns, weighted.
struct Strip {
  Profile value, dx, dz;
  Floats tiltPerUnit;
  Words west, east; ///< The cells' sides, as the hash reads them. They are the same in every strip.
};

/// What one row of samples needs, with one entry for each octave.
struct alignas(64) RowTerms {
  std::array<float, maxOctaves> cell, t, fade, fadeT, fadePerUnit, slopePerUnit;
};

constexpr int stripBytes = 112 * 1024;
constexpr int stripCapacity = stripBytes / sizeof(Strip);
// Each row holds four sums, and all must stay in registers.
constexpr int mostRows = lanes == 16 ? 4 : 2;

template <bool Perlin, int D> class GridSampler {
public:
  HWY_INLINE GridSampler(const detail::Plan& plan, const Grid& grid, const Samples& out)
      : plan_(plan), grid_(grid), out_(out),
        scale_(plan.noiseFromWorld[0][0], plan.noiseFromWorld[1][1], plan.noiseFromWorld[2][2]) {
    for (int o = 0; o < plan.octaveCount; ++o) {
      cells_[o] = static_cast<float>(plan.octaves[o].cells);
      restY_[o] = plan.octaves[o].rest[1];
    }
  }

  void run() {
    const std::size_t chunk = static_cast<std::size_t>(stripCapacity / plan_.octaveCount) * lanes;
    for (std::size_t first = 0; first < grid_.x.size(); first += chunk) {
      firstColumn_ = first;
      columns_ = std::min(chunk, grid_.x.size() - first);
      if (out_.dx.empty() && out_.dy.empty() && out_.dz.empty()) {
        runColumns<1>();
      } else if (D == 2 || out_.dz.empty()) {
        runColumns<3>();
      } else if constexpr (D == 3) {
        runColumns<4>();
      }
    }
    if (D == 2) {
      std::fill(out_.dz.begin(), out_.dz.end(), 0.0F);
    }
  }

private:
  template <int Outputs> void runColumns() {
    std::array<RowTerms, mostRows> rows;
    std::array<float, maxOctaves> stripCell{};
    for (std::size_t row = 0; row < grid_.y.size();) {
      describeRow(row, rows[0]);
      for (int o = 0; o < plan_.octaveCount; ++o) {
        if (row == 0 || rows[0].cell[o] != stripCell[o]) {
          fillStrips<(Outputs > 1)>(o, rows[0].cell[o], row == 0);
        }
      }
      stripCell = rows[0].cell;
      int alike = 1;
      for (; alike < mostRows && row + alike < grid_.y.size(); ++alike) {
        describeRow(row + alike, rows[alike]);
        if (!inSameCells(rows[alike], rows[0])) {
          break;
        }
      }
      if (alike == mostRows) {
        blendRows<Outputs, mostRows>(rows, row);
        row += mostRows;
      } else if (alike >= 2) {
        blendRows<Outputs, 2>(rows, row);
        row += 2;
      } else {
        blendRows<Outputs, 1>(rows, row);
        row += 1;
      }
    }
  }

  [[nodiscard]] HWY_INLINE bool inSameCells(const RowTerms& a, const RowTerms& b) const {
    for (int o = 0; o < plan_.octaveCount; o += lanes) {
      if (!hn::AllTrue(floatTag, load(&a.cell[o]) == load(&b.cell[o]))) {
        return false;
      }
    }
    return true;
  }

  HWY_INLINE void describeRow(std::size_t row, RowTerms& terms) const {
    for (int o = 0; o < plan_.octaveCount; o += lanes) {
      const Floats cells = load(&cells_[o]);
      const Floats position = hn::MulAdd(splat(grid_.y[row] * scale_.y), cells, load(&restY_[o]));
      const Floats cell = hn::Floor(position);
      const Floats t = position - cell;
      const Blend blend = fadeAt(plan_.basis.fade, t);
      const Floats perUnit = cells * splat(scale_.y);
      store(cell, &terms.cell[o]);
      store(t, &terms.t[o]);
      store(blend.weight, &terms.fade[o]);
      store(blend.weight * t, &terms.fadeT[o]);
      store(blend.weight * perUnit, &terms.fadePerUnit[o]);
      store(blend.slope * perUnit, &terms.slopePerUnit[o]);
    }
  }

  HWY_INLINE Words forHash(Words coordinate, const detail::Octave& octave, int axis) const {
    return plan_.basis.decorrelate ? reordered(coordinate, word(octave.key[axis])) : coordinate;
  }

  template <bool Slopes> HWY_NOINLINE void fillStrips(int o, float cellY, bool isFirst) {
    const detail::Octave octave = plan_.octaves[o];
    const CornerHasher hasher(plan_.permutation);
    const Fade fade = plan_.basis.fade;
    const Floats cells = splat(octave.cells);
    const Floats weight = splat(octave.weight * latticeScale<Perlin, D>());
    const FloatsN<3> slopeWeight = {weight * cells * splat(scale_.x),
                                    weight * cells * splat(scale_.y),
                                    weight * cells * splat(scale_.z)};
    std::array<Words, D> corner;
    FloatsN<D> r;
    corner[1] = toWords(splat(cellY), octave.whole[1]);
    r[1] = zero();
    if constexpr (D == 3) {
      const Floats z = hn::MulAdd(splat(grid_.z * scale_.z), cells, splat(octave.rest[2]));
      corner[2] = toWords(hn::Floor(z), octave.whole[2]);
      r[2] = fraction(z);
    }
    std::array<Words, D> low;
    std::array<Words, D> high;
    for (int axis = 1; axis < D; ++axis) {
      low[axis] = forHash(corner[axis], octave, axis);
      high[axis] = forHash(corner[axis] + word(1), octave, axis);
    }
    const bool isAdjacent = !plan_.basis.decorrelate;
    constexpr bool hashesRow = D == 2 && prefersRowHasher;
    const RowHasher rowHasher(plan_.permutation, hn::GetLane(low[1]), hn::GetLane(high[1]));
    const Blend alongZ = fadeAt(fade, r[D - 1]);
    const std::span<const float> xs = grid_.x.subspan(firstColumn_, columns_);
    const Floats scaleX = splat(scale_.x);
    const int octaves = plan_.octaveCount;
    for (std::size_t column = 0; column < xs.size(); column += lanes) {
      const Floats x = hn::MulAdd(loadAt(xs, column) * scaleX, cells, splat(octave.rest[0]));
      Strip& strip = strips_[column / lanes * octaves + o];
      if (isFirst) {
        corner[0] = toWords(hn::Floor(x), octave.whole[0]);
        strip.west = forHash(corner[0], octave, 0);
        strip.east = forHash(corner[0] + word(1), octave, 0);
        if constexpr (hashesRow) {
          strip.west = RowHasher::hashSide(plan_.permutation, strip.west);
          strip.east = RowHasher::hashSide(plan_.permutation, strip.east);
        }
      }
      low[0] = strip.west;
      high[0] = strip.east;
      r[0] = fraction(x);
      const CornerHashes hashes = hashesRow    ? rowHasher.between(strip.west, strip.east)
                                  : isAdjacent ? hashCorners<D, true>(hasher, low, low)
                                               : hashCorners<D, false>(hasher, low, high);
      const Blend alongX = fadeAt(fade, r[0]);
      const Jet south = sideJet<Perlin, D, 0>(hashes, r, alongX, alongZ);
      const Jet north = sideJet<Perlin, D, 1>(hashes, r, alongX, alongZ);
      strip.value = profile(south.value, south.gradient[1], north.value, north.gradient[1], weight);
      strip.tiltPerUnit = south.gradient[1] * slopeWeight[1];
      for (int axis = 0; Slopes && axis < D; axis += 2) {
        const int mixed = hessianIndex(axis, 1);
        (axis == 0 ? strip.dx : strip.dz) =
            profile(south.gradient[axis], south.hessian[mixed], north.gradient[axis],
                    north.hessian[mixed], slopeWeight[axis]);
      }
    }
  }

  static HWY_INLINE Floats addProfile(const Profile& p, const RowTerms& row, int o, Floats total) {
    if constexpr (Perlin) {
      total = hn::MulAdd(p.twist, splat(row.fadeT[o]), hn::MulAdd(p.tilt, splat(row.t[o]), total));
    }
    return hn::MulAdd(p.rise, splat(row.fade[o]), total);
  }

  // A row's arithmetic is the same whatever `Rows` is, so tiles match bit for bit.
  template <int Outputs, int Rows>
  HWY_NOINLINE void blendRows(const std::array<RowTerms, mostRows>& rows,
                              std::size_t firstRow) const {
    const std::array<std::span<float>, 4> outputs = {out_.value, out_.dx, out_.dy, out_.dz};
    const int octaves = plan_.octaveCount;
    const std::size_t width = grid_.x.size();
    const std::size_t start = firstRow * width + firstColumn_;
    const std::size_t columns = columns_;
    const Strip* strip = strips_.data();
    for (std::size_t column = 0; column < columns; column += lanes) {
      FloatsN<4> base = {zero(), zero(), zero(), zero()};
      std::array<FloatsN<4>, Rows> sums;
      for (int r = 0; r < Rows; ++r) {
        sums[r] = base;
      }
      for (int o = 0; o < octaves; ++o, ++strip) {
        base = {base[0] + strip->value.base, base[1] + strip->dx.base, base[2] + strip->tiltPerUnit,
                D == 3 ? base[3] + strip->dz.base : zero()};
        for (int r = 0; r < Rows; ++r) {
          addOctave(*strip, rows[r], o, sums[r]);
        }
      }
      for (int k = 0; k < Outputs; ++k) {
        if (!outputs[k].empty()) {
          for (int r = 0; r < Rows; ++r) {
            storeAt(sums[r][k] + base[k], outputs[k].subspan(start + r * width, columns), column);
          }
        }
      }
    }
  }

  static HWY_INLINE void addOctave(const Strip& strip, const RowTerms& row, int o,
                                   FloatsN<4>& sums) {
    Floats rise = strip.value.rise;
    if constexpr (Perlin) {
      rise = hn::MulAdd(strip.value.twist, splat(row.t[o]), rise);
      sums[0] = hn::MulAdd(strip.value.tilt, splat(row.t[o]), sums[0]);
      sums[2] = hn::MulAdd(strip.value.twist, splat(row.fadePerUnit[o]), sums[2]);
    }
    sums[0] = hn::MulAdd(rise, splat(row.fade[o]), sums[0]);
    sums[1] = addProfile(strip.dx, row, o, sums[1]);
    sums[2] = hn::MulAdd(rise, splat(row.slopePerUnit[o]), sums[2]);
    if constexpr (D == 3) {
      sums[3] = addProfile(strip.dz, row, o, sums[3]);
    }
  }

  std::array<Strip, stripCapacity> strips_;
  const detail::Plan& plan_;
  const Grid& grid_;
  const Samples& out_;
  glm::vec3 scale_;
  std::array<float, maxOctaves> cells_{};
  std::array<float, maxOctaves> restY_{};
  std::size_t firstColumn_ = 0;
  std::size_t columns_ = 0;
};

template <bool Perlin, int D>
HWY_NOINLINE void runSampler(const detail::Plan& plan, const Grid& grid, const Samples& out) {
  GridSampler<Perlin, D>(plan, grid, out).run();
}

void separableGrid(const detail::Plan& plan, const Grid& grid, const Samples& out) {
  const bool flat = plan.basis.dimensions == 2;
  if (plan.basis.kind == detail::BasisKind::Perlin) {
    (flat ? runSampler<true, 2> : runSampler<true, 3>)(plan, grid, out);
  } else {
    (flat ? runSampler<false, 2> : runSampler<false, 3>)(plan, grid, out);
  }
}

} // namespace
} // namespace curlscape::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace curlscape {

HWY_EXPORT(separableGrid);

void detail::sampleSeparableGrid(const Plan& plan, const Grid& grid, const Samples& out) {
  HWY_DYNAMIC_DISPATCH(separableGrid)(plan, grid, out);
}

} // namespace curlscape
#endif
