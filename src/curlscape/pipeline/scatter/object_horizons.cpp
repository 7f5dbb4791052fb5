// Neighbouring objects see the same far land. So for each distance toward the sun, the land is read
// once on a grid over them all, which is coarser the farther that is.

#include "curlscape/pipeline/scatter/object_horizons.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "curlscape/pipeline/lighting/horizons.h"
#include "curlscape/pipeline/lod/chunk_texels.h"

namespace curlscape {
namespace {

/// The land's heights at even steps, over a box.
class HeightGrid {
public:
  HeightGrid(const HeightField& field, const glm::dvec2& low, const glm::dvec2& high,
             double spacing)
      : low_(low), spacing_(spacing) {
    std::array<std::vector<double>, 2> lines;
    for (int axis = 0; axis < 2; ++axis) {
      const long cells = std::lround((high[axis] - low[axis]) / spacing);
      for (int line = 0; line < cells + 2; ++line) {
        lines[axis].push_back(low[axis] + line * spacing);
      }
    }
    columns_ = lines[0].size();
    heights_.resize(columns_ * lines[1].size());
    sampleRegion(field, 64, lines[0], lines[1], {heights_});
  }

  [[nodiscard]] float at(const glm::dvec2& place) const {
    const glm::vec2 cells = (place - low_) / spacing_;
    const glm::ivec2 node = cells;
    const glm::vec2 t = cells - glm::vec2(node);
    const float* south = &heights_[node.y * columns_ + node.x];
    const float* north = south + columns_;
    return glm::mix(glm::mix(south[0], south[1], t.x), glm::mix(north[0], north[1], t.x), t.y);
  }

private:
  glm::dvec2 low_;
  double spacing_;
  std::size_t columns_ = 0;
  std::vector<float> heights_;
};

} // namespace

std::vector<std::uint8_t> traceObjectHorizons(std::span<const ScatteredObject> objects,
                                              const HeightField& field, const LandBounds& bounds,
                                              double sunAzimuthDegrees) {
  constexpr double farthest = 1.5;
  constexpr double growth = 1.35;
  constexpr double stepsPerDistance = 5;
  constexpr double finestCells = 32;
  constexpr int nearSteps = 5; // Their grids would mostly overlap, so they share one.
  glm::dvec2 low(HUGE_VAL), high(-HUGE_VAL);
  float tallest = 0;
  for (const ScatteredObject& object : objects) {
    low = glm::min(low, {object.position.x, object.position.z});
    high = glm::max(high, {object.position.x, object.position.z});
    tallest = std::max(tallest, object.scale);
  }
  const double width = std::max({high.x - low.x, high.y - low.y, double{tallest}});
  const glm::dvec2 toSun = directionOf(sunAzimuthDegrees);
  std::vector<float> slopes(objects.size());
  double distance = width / 12;
  for (int steps = nearSteps; !objects.empty() && distance < farthest; steps = 1) {
    const glm::dvec2 first = toSun * distance;
    const glm::dvec2 last = first * std::pow(growth, steps - 1);
    const double cells = std::min(std::ceil(stepsPerDistance * width / distance), finestCells);
    const HeightGrid land(field.filtered(distance / 30), low + glm::min(first, last),
                          high + glm::max(first, last), width / cells);
    for (int step = 0; step < steps && distance < farthest; ++step, distance *= growth) {
      for (std::size_t i = 0; i < objects.size(); ++i) {
        const glm::dvec3& foot = objects[i].position;
        const glm::dvec2 place = glm::dvec2(foot.x, foot.z) + toSun * distance;
        if (!bounds || bounds->contains(place, 0)) {
          const double rise = land.at(place) - foot.y - objects[i].scale / 2;
          slopes[i] = std::max(slopes[i], static_cast<float>(rise / distance));
        }
      }
    }
  }
  return encodeHorizons(slopes);
}

} // namespace curlscape
