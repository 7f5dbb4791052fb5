#include "curlscape/export/map_sampler.h"

#include <algorithm>

namespace curlscape {
namespace {

constexpr std::size_t stripRows = 128;

/// Counted across the whole square, so two tiles give their shared edge the same coordinate.
std::vector<float> coordinates(const MapGrid& grid, int tile) {
  const double gaps = grid.size - 1;
  std::vector<float> lines(grid.size);
  for (int i = 0; i < grid.size; ++i) {
    lines[i] = static_cast<float>((tile * gaps + i) / (grid.tiles * gaps) - 0.5);
  }
  return lines;
}

} // namespace

void MapSampler::forEachStrip(const MapGrid& grid, Needs needs,
                              const std::function<void(const Heights&)>& visit) {
  const std::vector<float> x = coordinates(grid, grid.tile.x);
  std::vector<float> z = coordinates(grid, grid.tile.y);
  if (!grid.southFirst) {
    std::ranges::reverse(z);
  }
  std::vector<float> values(std::min(stripRows, z.size()) * x.size());
  std::vector<float> dx(needs == Needs::Heights ? 0 : values.size());
  std::vector<float> dz(dx.size());
  for (std::size_t row = 0; row < z.size(); row += stripRows) {
    progress_.report((passesDone_ + static_cast<double>(row) / grid.size) / passes_);
    const std::size_t rows = std::min(stripRows, z.size() - row);
    const Heights strip = Heights{values, dx, dz}.slice(0, rows * x.size());
    field_.sampleGrid(x, std::span(z).subspan(row, rows), strip,
                      needs == Needs::LevelsAndSlopes ? Quantity::Level : Quantity::Height);
    visit(strip);
  }
  ++passesDone_;
}

} // namespace curlscape
