#include "curlscape/export/maps/map_sampler.h"

#include <algorithm>

#include "curlscape/noise/parallel.h"
#include "curlscape/terrain/detail/vertex_rows.h"

namespace curlscape {
namespace {

constexpr std::size_t stripRows = 128;

void readRivers(const HeightField& field, MapSampler::Needs needs, std::span<const double> x,
                std::span<const double> z, const Heights& strip) {
  parallelFor(z.size(), 1, [&](std::size_t row, std::size_t /*count*/) {
    for (std::size_t column = 0, at = row * x.size(); column < x.size(); ++column, ++at) {
      if (needs == MapSampler::Needs::Wetness) {
        strip.value[at] = field.wetness(x[column], z[row]);
      } else {
        const glm::vec2 fall = field.riverSlope(x[column], z[row]);
        strip.dx[at] += fall.x;
        strip.dz[at] += fall.y;
      }
    }
  });
}

} // namespace

void MapSampler::forEachStrip(const MapGrid& grid, Needs needs,
                              const std::function<void(const Heights&)>& visit) {
  const std::vector<double> x = grid.coordinates(0);
  const std::vector<double> z = grid.coordinates(1);
  std::vector<float> values(std::min(stripRows, z.size()) * x.size());
  std::vector<float> dx(needs == Needs::Heights || needs == Needs::Wetness ? 0 : values.size());
  std::vector<float> dz(dx.size());
  for (std::size_t row = 0; row < z.size(); row += stripRows) {
    progress_.report((passesDone_ + static_cast<double>(row) / grid.size.y) / passes_);
    const std::size_t rows = std::min(stripRows, z.size() - row);
    const Heights strip = Heights{values, dx, dz}.slice(0, rows * x.size());
    sampleRegion(field_, grid.region.extent, x, std::span(z).subspan(row, rows), strip,
                 needs == Needs::LevelsAndSlopes ? Quantity::Level : Quantity::Height);
    const Interval found = detail::extremes(strip.value);
    for (double height : {found.min, found.max}) { // Adding 0 turns -0 into 0.
      height = needs == Needs::LevelsAndSlopes ? (height - 0.5) * field_.amplitude() : height;
      heightsSeen_ = {std::min(heightsSeen_.min, height + 0.0),
                      std::max(heightsSeen_.max, height + 0.0)};
    }
    if (needs == Needs::Wetness || (needs == Needs::HeightsAndFall && field_.rivers())) {
      readRivers(field_, needs, x, std::span(z).subspan(row, rows), strip);
    }
    strip_ = {x, std::span(z).subspan(row, rows), grid.spacing(), grid.region.extent};
    visit(strip);
  }
  ++passesDone_;
}

} // namespace curlscape
