#include "curlscape/render/items/chunk_draw_list.h"

#include <algorithm>
#include <map>

namespace curlscape {
namespace {

bool hasQuarter(const Patch& patch, int quarter) { return (patch.quarters >> quarter & 1) != 0; }

/// How far through a square of the quadtree one side of the bounds lies, from 0 to 1. Nothing if
/// that side misses it, or if the square has no land.
std::optional<double> rimShareIn(const ChunkKey& key, glm::ivec2 outward,
                                 const LandBounds& bounds) {
  if (!bounds) {
    return std::nullopt;
  }
  const int axis = outward.x != 0 ? 0 : 1;
  const glm::dvec2 low = (bounds->low - key.corner()) / key.width();
  const glm::dvec2 high = (bounds->high - key.corner()) / key.width();
  const double share = (outward[axis] > 0 ? high : low)[axis];
  const bool hasLand = std::max(low.x, low.y) < 1 && std::min(high.x, high.y) > 0;
  return hasLand && share >= 0 && share <= 1 ? std::optional(share) : std::nullopt;
}

int thinningOf(const Chunk& chunk, int quarter, const LodView& view, ThinningLimits limits,
               const LandBounds& bounds) {
  const ChunkKey key = chunk.key.quarter(quarter);
  if (std::ranges::any_of(squareSides, [&](glm::ivec2 side) {
        return rimShareIn(key, side, bounds).has_value();
      })) {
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

/// The height of a chunk's triangles as they are drawn, at a place that is counted in quads.
float drawnHeightAt(const LodSelection& selection, const Chunk& chunk, const glm::dvec2& at,
                    const glm::dvec3& eye) {
  const auto heightOf = [&](glm::ivec2 vertex) {
    const glm::dvec2 place = chunk.key.corner() + glm::dvec2(vertex) * chunk.quadWidth();
    const glm::dvec2 heights = chunk.shape->vertex(vertex);
    return std::lerp(
        heights.x, heights.y,
        selection.scale.morph(chunk.key, glm::distance(eye, {place.x, heights.x, place.y})));
  };
  // Quads are cut from north-west to south-east.
  const glm::ivec2 quad = glm::min(glm::ivec2(at), Chunk::quads - 1);
  const glm::dvec2 inQuad = at - glm::dvec2(quad);
  const bool isUpper = inQuad.x + inQuad.y > 1;
  const glm::ivec2 corner = quad + (isUpper ? 1 : 0);
  const glm::dvec2 weights = glm::abs(at - glm::dvec2(corner));
  const int inward = isUpper ? -1 : 1;
  return static_cast<float>((1 - weights.x - weights.y) * heightOf(corner) +
                            weights.x * heightOf(corner + glm::ivec2(inward, 0)) +
                            weights.y * heightOf(corner + glm::ivec2(0, inward)));
}

/// Where a side of the bounds crosses the edges of a quarter's triangles, in the chunk's quads.
std::vector<glm::dvec2> rimCrossings(const Chunk& chunk, int quarter, int axis, double share,
                                     const GroundBounds& bounds) {
  constexpr int half = Chunk::quads / 2;
  const glm::dvec2 first = glm::ivec2(quarter % 2, quarter / 2) * half;
  const glm::dvec2 low = glm::max((bounds.low - chunk.key.corner()) / chunk.quadWidth(), first);
  const glm::dvec2 high =
      glm::min((bounds.high - chunk.key.corner()) / chunk.quadWidth(), first + double{half});
  const double across = first[axis] + share * half;
  std::vector<glm::dvec2> crossings;
  for (int step = 0; step <= half; ++step) {
    for (const double past : {0.0, std::ceil(across) - across}) {
      glm::dvec2 at(across);
      at[1 - axis] = std::clamp(first[1 - axis] + step + past, low[1 - axis], high[1 - axis]);
      if (crossings.empty() || crossings.back() != at) {
        crossings.push_back(at);
      }
    }
  }
  return crossings;
}

Rim rimOf(const LodSelection& selection, const Chunk& chunk, std::span<const glm::dvec2> crossings,
          glm::ivec2 outward, const glm::dvec3& eye) {
  Rim rim{outward, {}};
  for (const glm::dvec2& at : crossings) {
    const glm::dvec2 place = chunk.key.corner() + at * chunk.quadWidth();
    const float top = drawnHeightAt(selection, chunk, at, eye);
    const glm::ivec2 texel = glm::ivec2(at * (1.0 * chunk.texels / Chunk::quads)) + chunk.border();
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

std::vector<Patch> patchesInView(const LodSelection& selection, const LodView& view) {
  std::multimap<double, Patch> byDistance;
  for (const Patch& patch : selection.patches) {
    Patch seen{patch.chunk};
    double distance = HUGE_VAL;
    for (int quarter = 0; quarter < 4; ++quarter) {
      const QuarterBox box(*patch.chunk, quarter);
      if (hasQuarter(patch, quarter) &&
          view.sees(box.low - glm::dvec3(0, patch.chunk->skirtDepth(), 0), box.high)) {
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
                                 ThinningLimits limits, const LandBounds& bounds) {
  std::vector<ChunkDraw> draws;
  std::map<ChunkKey, std::pair<int, double>> edges; // What decides the shape of each quarter's.
  for (std::size_t index = 0; index < patches.size(); ++index) {
    for (const bool hasWater : {false, true}) {
      const Chunk& chunk = *patches[index].chunk;
      ChunkDraw draw{patches[index].chunk, hasWater, leastMorphs.empty() ? 0 : leastMorphs[index]};
      for (int quarter = 0; quarter < 4; ++quarter) {
        if (hasQuarter(patches[index], quarter) &&
            chunk.shape->quarters[quarter].hasWater == hasWater) {
          draw.quarters.push_back({quarter, thinningOf(chunk, quarter, view, limits, bounds)});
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
        style.skirts |= fits || rimShareIn(key, outward, bounds) ? 0 : 1U << side;
      }
    }
  }
  return draws;
}

std::vector<Rim> rimsOf(const LodSelection& selection, const glm::dvec3& eye) {
  std::vector<Rim> rims;
  const LandBounds& bounds = selection.baker->bounds();
  for (const Patch& patch : selection.patches) {
    for (int quarter = 0; quarter < 4; ++quarter) {
      for (const glm::ivec2 outward : squareSides) {
        const auto share = rimShareIn(patch.chunk->key.quarter(quarter), outward, bounds);
        if (hasQuarter(patch, quarter) && share && bounds) {
          rims.push_back(
              rimOf(selection, *patch.chunk,
                    rimCrossings(*patch.chunk, quarter, outward.x != 0 ? 0 : 1, *share, *bounds),
                    outward, eye));
        }
      }
    }
  }
  return rims;
}

} // namespace curlscape
