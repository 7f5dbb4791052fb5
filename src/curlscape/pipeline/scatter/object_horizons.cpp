// Neighbouring objects see the same far land. So for each distance toward the sun, the land is read
// once on a grid over them all, which is coarser the farther that is.

#include "curlscape/pipeline/scatter/object_horizons.h"

#include <algorithm>

#include "curlscape/pipeline/lighting/horizons.h"
#include "curlscape/pipeline/lod/chunk_texels.h"

namespace curlscape {

std::vector<std::uint8_t> traceObjectHorizons(std::span<const ScatteredObject> objects,
                                              const HeightField& field, const LandBounds& bounds,
                                              double sunAzimuthDegrees) {
  constexpr double farthest = 1.5;
  constexpr double growth = 1.35;
  constexpr double stepsPerDistance = 5;
  constexpr double mostCells = 48;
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
  for (double distance = width / 12; !objects.empty() && distance < farthest; distance *= growth) {
    const int cells =
        static_cast<int>(std::min(std::ceil(stepsPerDistance * width / distance), mostCells));
    const double spacing = width / cells;
    std::vector<double> x(cells + 2), z(x);
    for (int line = 0; line < cells + 2; ++line) {
      x[line] = low.x + toSun.x * distance + line * spacing;
      z[line] = low.y + toSun.y * distance + line * spacing;
    }
    std::vector<float> heights(x.size() * z.size());
    sampleRegion(field.filtered(distance / 30), 64, x, z, {heights});
    for (std::size_t i = 0; i < objects.size(); ++i) {
      const glm::dvec2 place(objects[i].position.x, objects[i].position.z);
      const glm::vec2 at = (place - low) / spacing;
      const glm::ivec2 node = at;
      const glm::vec2 t = at - glm::vec2(node);
      const float* south = &heights[node.y * x.size() + node.x];
      const double land = glm::mix(glm::mix(south[0], south[1], t.x),
                                   glm::mix(south[x.size()], south[x.size() + 1], t.x), t.y);
      if (!bounds || bounds->contains(place + toSun * distance, 0)) {
        slopes[i] = std::max(
            slopes[i],
            static_cast<float>((land - objects[i].position.y - objects[i].scale / 2) / distance));
      }
    }
  }
  return encodeHorizons(slopes);
}

} // namespace curlscape
