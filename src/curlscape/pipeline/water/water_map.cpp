#include "curlscape/pipeline/water/water_map.h"

#include <algorithm>

namespace curlscape {
namespace {

std::vector<double> linesAcrossSquare(int count) {
  std::vector<double> lines(count);
  for (int line = 0; line < count; ++line) {
    lines[line] = line / (count - 1.0) - 0.5;
  }
  return lines;
}

} // namespace

float WaterMap::lakeAt(float x, float z) const {
  const glm::ivec2 texel =
      glm::clamp(glm::vec2(x, z) + 0.5F, 0.0F, 1.0F) * static_cast<float>(lakeSide - 1) + 0.5F;
  return lakes[static_cast<std::size_t>(texel.y) * lakeSide + texel.x];
}

WaterMap mapWater(const Scene& scene, const HeightField& terrain, const Progress& progress) {
  constexpr std::size_t bandRows = 32;
  const WaterSampler water(scene, terrain, WaterSampler::Style::Bold);
  WaterMap map;
  map.rivers = terrain.rivers();
  map.streamSide = scene.surface.resolution <= 256 ? 1024 : 2048; // OpenGL takes rows in fours.
  const std::vector<double> lines = linesAcrossSquare(map.streamSide);
  map.streams.resize(lines.size() * lines.size());
  parallelFor(lines.size(), bandRows, [&](std::size_t row, std::size_t rows) {
    progress.check();
    const GroundGrid band{lines, std::span(lines).subspan(row, rows), lines[1] - lines[0]};
    std::ranges::transform(water.streams(band).cover, &map.streams[row * lines.size()],
                           [](float cover) { return static_cast<std::uint8_t>(255 * cover); });
  });
  if (const Rivers& rivers = *terrain.rivers(); !rivers.lakes.empty()) {
    map.lakeSide = std::min(rivers.grid.side | 1, 1025);
    const std::vector<double> cells = linesAcrossSquare(map.lakeSide);
    map.lakes = water.stillLevels({cells, cells, cells[1] - cells[0]});
  }
  return map;
}

} // namespace curlscape
