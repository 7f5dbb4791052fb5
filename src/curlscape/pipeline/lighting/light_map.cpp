#include "curlscape/pipeline/lighting/light_map.h"

#include <algorithm>

#include "curlscape/noise/parallel.h"
#include "curlscape/pipeline/lighting/horizons.h"

namespace curlscape {
namespace {

constexpr int fewestCells = 256;
constexpr int mostCells = 1024;

/// Fills one channel of the map with the mean sine of the horizon in some directions. Each step of
/// the search is longer than the last by one part in `fineness`.
void traceHorizons(LightMap& map, int channel, std::span<const glm::vec2> directions, int fineness,
                   const Progress& progress) {
  constexpr std::size_t bandRows = 8;
  std::vector<int> steps;
  for (int step = 1; step < map.size; step += (step + fineness - 1) / fineness) {
    steps.push_back(step);
  }
  const HorizonTracer tracer(map.heights, map.size, 1 / static_cast<float>(map.size - 1));
  parallelFor(map.size, bandRows, [&](std::size_t row, std::size_t rows) {
    progress.check();
    std::vector<float> sums(rows * map.size);
    tracer.addMeanSines(directions, steps, static_cast<int>(row), 1, sums);
    for (std::size_t i = 0; i < sums.size(); ++i) {
      map.horizons[row * map.size + i][channel] = sums[i];
    }
  });
}

} // namespace

LightMap traceHeights(const Mesh& mesh, float waterLevel, const WaterMap* lakes) {
  const int resolution = mesh.layout.resolution;
  const int cells = std::min(resolution * ((fewestCells + resolution - 1) / resolution), mostCells);
  const bool onVertices = cells + 1 == mesh.layout.side() && mesh.layout.tiles == 1;
  const auto coordinate = [cells](std::size_t line) {
    return static_cast<float>(line) / static_cast<float>(cells) - 0.5F;
  };
  LightMap map;
  map.size = cells + 1;
  const std::size_t side = map.size;
  map.heights.resize(side * side);
  map.horizons.resize(side * side, glm::vec2(0));
  parallelFor(side * side, 16384, [&](std::size_t first, std::size_t count) {
    for (std::size_t i = first; i < first + count; ++i) {
      const float ground =
          onVertices ? mesh.height(i) : mesh.heightAt(coordinate(i % side), coordinate(i / side));
      map.heights[i] = std::max(
          {ground, waterLevel,
           lakes != nullptr ? lakes->lakeAt(coordinate(i % side), coordinate(i / side)) : ground});
    }
  });
  return map;
}

void traceSunHorizons(LightMap& map, double azimuthDegrees, const Progress& progress) {
  traceHorizons(map, 0, std::array{directionOf(azimuthDegrees)}, 48, progress);
}

// Occlusion only dims the light, so its search may miss a thin crest.
void traceMeanHorizons(LightMap& map, const Progress& progress) {
  traceHorizons(map, 1, occlusionDirections, 6, progress);
}

} // namespace curlscape
