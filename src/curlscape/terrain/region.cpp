#include "curlscape/terrain/region.h"

#include <algorithm>
#include <cmath>
#include <vector>

#include "curlscape/noise/detail/require.h"

namespace curlscape {
namespace {

/// Neighbouring coordinates, as floats measured from one anchor.
struct AnchoredRun {
  std::size_t first;
  double anchor;
  std::vector<float> offsets;
};

std::vector<AnchoredRun> anchoredRuns(std::span<const double> coordinates, double extent) {
  constexpr double slack = 0x1p20; // Two sums for one edge may differ in their last bit.
  const double stride = std::exp2(std::ceil(std::log2(extent)));
  std::vector<AnchoredRun> runs;
  for (std::size_t i = 0; i < coordinates.size(); ++i) {
    const double anchor = std::trunc(std::round(coordinates[i] / stride * slack) / slack) * stride;
    if (runs.empty() || runs.back().anchor != anchor) {
      runs.push_back({i, anchor, {}});
    }
    runs.back().offsets.push_back(static_cast<float>(coordinates[i] - anchor));
  }
  return runs;
}

} // namespace

void sampleRegion(const HeightField& field, double extent, std::span<const double> x,
                  std::span<const double> z, const Heights& out, Quantity quantity) {
  detail::require(extent > 0 && std::isfinite(extent) && out.value.size() == x.size() * z.size(),
                  "curlscape::sampleRegion needs a positive extent, and arrays that fit the grid");
  const std::vector<AnchoredRun> columnRuns = anchoredRuns(x, extent);
  for (const AnchoredRun& rows : anchoredRuns(z, extent)) {
    const Heights band = out.slice(rows.first * x.size(), rows.offsets.size() * x.size());
    for (const AnchoredRun& columns : columnRuns) {
      const HeightField moved = field.shifted({columns.anchor, rows.anchor});
      if (columnRuns.size() == 1) {
        moved.sampleGrid(columns.offsets, rows.offsets, band, quantity);
        continue;
      }
      const std::size_t width = columns.offsets.size();
      const std::array planes = {band.value, band.dx, band.dz};
      std::array<std::vector<float>, 3> patch;
      for (std::size_t k = 0; k < planes.size(); ++k) {
        patch[k].resize(planes[k].empty() ? 0 : width * rows.offsets.size());
      }
      moved.sampleGrid(columns.offsets, rows.offsets, {patch[0], patch[1], patch[2]}, quantity);
      for (std::size_t k = 0; k < planes.size(); ++k) {
        for (std::size_t row = 0; row < patch[k].size() / width; ++row) {
          std::copy_n(&patch[k][row * width], width, &planes[k][row * x.size() + columns.first]);
        }
      }
    }
  }
}

} // namespace curlscape
