#include "curlscape/render/items/chunk_draw_list.h"

#include <algorithm>
#include <map>

namespace curlscape {
namespace {

bool hasQuarter(const Patch& patch, int quarter) { return (patch.quarters >> quarter & 1) != 0; }

/// Whether one side of a square of the quadtree lies on that side of the unit square.
bool isOnRim(const ChunkKey& key, glm::ivec2 outward) {
  const glm::dvec2 corner = key.corner() + glm::dvec2(glm::max(outward, 0)) * key.width();
  return glm::dot(corner, glm::dvec2(outward)) == 0.5;
}

int thinningOf(const Chunk& chunk, int quarter, const LodView& view, ThinningLimits limits,
               bool isEndless) {
  const ChunkKey key = chunk.key.quarter(quarter);
  if (!isEndless &&
      std::ranges::any_of(squareSides, [&](glm::ivec2 side) { return isOnRim(key, side); })) {
    return 0; // The walls meet every vertex.
  }
  const double pixel = QuarterBox(chunk, quarter).distanceTo(view.eye) / view.focalPixels;
  int thinning = 0;
  while (thinning < Chunk::mostThinning &&
         chunk.shape->quarters[quarter].thinningError[thinning] < limits.errorPixels * pixel &&
         std::ldexp(chunk.quadWidth(), thinning + 1) < limits.quadPixels * pixel) {
    ++thinning;
  }
  return thinning;
}

Rim rimOf(const LodSelection& selection, const Chunk& chunk, int quarter, glm::ivec2 outward,
          const glm::dvec3& eye) {
  constexpr int half = Chunk::quads / 2;
  const glm::ivec2 first = (glm::ivec2(quarter % 2, quarter / 2) + glm::max(outward, 0)) * half;
  Rim rim{outward, {}};
  for (int step = 0; step <= half; ++step) {
    const glm::ivec2 vertex = first + step * (1 - glm::abs(outward));
    const glm::dvec2 place = chunk.key.corner() + glm::dvec2(vertex) * chunk.quadWidth();
    const glm::vec2 heights = chunk.shape->vertex(vertex);
    const double morph =
        selection.scale.morph(chunk.key, glm::distance(eye, {place.x, heights.x, place.y}));
    const float top = std::lerp(heights.x, heights.y, static_cast<float>(morph));
    const glm::ivec2 texel = vertex * (chunk.texels / Chunk::quads) + chunk.border();
    const int index = texel.y * chunk.side() + texel.x;
    const bool isWet = chunk.water && ((*chunk.water)[index] & 255) > 0;
    rim.points.push_back(
        {{place.x, top, place.y},
         isWet ? std::min(top, selection.baker->field().sample(place.x, place.y).height) : top,
         (*chunk.colors)[index]});
  }
  return rim;
}

} // namespace

double skirtDepthOf(const Chunk& chunk, int thinning, double typicalSlope) {
  constexpr double skirtQuads = 3;
  return skirtQuads * std::max(typicalSlope, 1.0) * std::ldexp(chunk.quadWidth(), thinning);
}

std::vector<Patch> patchesInView(const LodSelection& selection, const LodView& view) {
  std::multimap<double, Patch> byDistance;
  for (const Patch& patch : selection.patches) {
    Patch seen{patch.chunk};
    double distance = HUGE_VAL;
    for (int quarter = 0; quarter < 4; ++quarter) {
      const QuarterBox box(*patch.chunk, quarter);
      if (hasQuarter(patch, quarter) &&
          view.sees(box.low - glm::dvec3(0, skirtDepthOf(*patch.chunk, 0, 1), 0), box.high)) {
        seen.quarters |= 1U << quarter;
        distance = std::min(distance, box.distanceTo(view.eye));
      }
    }
    if (seen.quarters != 0) {
      byDistance.emplace(distance, std::move(seen));
    }
  }
  std::vector<Patch> patches;
  patches.reserve(byDistance.size());
  for (auto& [distance, patch] : byDistance) {
    patches.push_back(std::move(patch));
  }
  return patches;
}

std::vector<ChunkDraw> planDraws(std::span<const Patch> patches,
                                 std::span<const double> leastMorphs, const LodView& view,
                                 ThinningLimits limits, bool isEndless) {
  std::vector<ChunkDraw> draws;
  std::map<ChunkKey, std::pair<int, double>> edges; // What decides the shape of each quarter's.
  for (std::size_t index = 0; index < patches.size(); ++index) {
    for (const bool hasWater : {false, true}) {
      const Chunk& chunk = *patches[index].chunk;
      ChunkDraw draw{patches[index].chunk, hasWater, leastMorphs.empty() ? 0 : leastMorphs[index]};
      for (int quarter = 0; quarter < 4; ++quarter) {
        if (hasQuarter(patches[index], quarter) &&
            chunk.shape->quarters[quarter].hasWater == hasWater) {
          draw.quarters.push_back({quarter, thinningOf(chunk, quarter, view, limits, isEndless)});
          edges[chunk.key.quarter(quarter)] = {draw.quarters.back().thinning, draw.leastMorph};
        }
      }
      if (!draw.quarters.empty()) {
        draws.push_back(std::move(draw));
      }
    }
  }
  // A skirt is needed only toward a neighbour whose edge differs.
  for (ChunkDraw& draw : draws) {
    for (QuarterStyle& style : draw.quarters) {
      const ChunkKey key = draw.chunk->key.quarter(style.quarter);
      for (std::size_t side = 0; side < squareSides.size(); ++side) {
        const glm::ivec2 outward = squareSides[side];
        const auto neighbour = edges.find({key.depth, key.x + outward.x, key.z + outward.y});
        const bool fits = neighbour != edges.end() &&
                          neighbour->second == std::pair(style.thinning, draw.leastMorph);
        style.skirts |= fits || (!isEndless && isOnRim(key, outward)) ? 0 : 1U << side;
      }
    }
  }
  return draws;
}

std::vector<Rim> rimsOf(const LodSelection& selection, const glm::dvec3& eye) {
  std::vector<Rim> rims;
  for (const Patch& patch : selection.patches) {
    for (int quarter = 0; quarter < 4; ++quarter) {
      for (const glm::ivec2 outward : squareSides) {
        if (hasQuarter(patch, quarter) && isOnRim(patch.chunk->key.quarter(quarter), outward)) {
          rims.push_back(rimOf(selection, *patch.chunk, quarter, outward, eye));
        }
      }
    }
  }
  return rims;
}

} // namespace curlscape
