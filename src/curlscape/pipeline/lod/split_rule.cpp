#include "curlscape/pipeline/lod/split_rule.h"

#include <algorithm>

namespace curlscape {
namespace {

constexpr double closeWidths = 0.6;
constexpr double openWaterCoarseness = 4;

} // namespace

SplitRule::SplitRule(const ChunkBaker& baker, const LodView& view, const LodScale& scale,
                     double coarseness, double leastGain)
    : baker_(baker), view_(view), scale_(scale), coarseness_(coarseness), leastGain_(leastGain),
      bounds_(baker.bounds()), steepness_(std::max(baker.field().typicalSlope(), 0.5)) {}

bool SplitRule::isLand(const QuarterBox& box) const {
  return bounds_ ? box.touches(*bounds_) : box.distanceTo(view_.eye) < scale_.viewDistance;
}

double SplitRule::widthsAway(const Chunk& chunk, const QuarterBox& box) const {
  return mustSplit(chunk) ? 0 : scale_.apparent(box.distanceTo(view_.eye)) / chunk.key.width();
}

bool SplitRule::isClose(const Chunk& chunk, int quarter) const {
  const QuarterBox box(chunk, quarter);
  return isLand(box) && widthsAway(chunk, box) < std::min(closeWidths, scale_.splitWidths);
}

bool SplitRule::isWorthSplitting(const Chunk& chunk, int quarter) {
  const QuarterBox box(chunk, quarter);
  const glm::dvec3 slack(0, steepness_ * chunk.quadWidth(), 0);
  // The renderer draws a quarter for its skirt too. Splitting it later would redraw the picture.
  const glm::dvec3 skirt(0, chunk.skirtDepth(), 0);
  if (!isLand(box) ||
      !(mustSplit(chunk) || view_.sees(box.low - glm::max(slack, skirt), box.high + slack))) {
    return false;
  }
  const double widths = widthsAway(chunk, box);
  if (isClose(chunk, quarter) || widths * coarseness_ >= scale_.splitWidths) {
    return isClose(chunk, quarter);
  }
  if (chunk.shape->quarters[quarter].isOpenWater) {
    return widths * coarseness_ * openWaterCoarseness < scale_.splitWidths;
  }
  const double enough = leastGain_ * chunk.texels * chunk.texels;
  return gainOf(chunk, quarter, enough) >= enough;
}

double SplitRule::gainOf(const Chunk& chunk, int quarter, double enough) {
  constexpr int stride = 2;
  constexpr int perSide = Chunk::quads / 2 / stride;
  constexpr double mostStretch = 0.45; // As in shaders/chunk.frag, which picks the mipmap by it.
  constexpr double unseenTilt = 0.05;  // Of the detail that this chunk does not show.
  if (!culler_) {
    culler_.emplace(baker_.field(), bounds_, view_.eye,
                    bounds_
                        ? glm::length(view_.eye) + std::max(bounds_->sides().x, bounds_->sides().y)
                        : scale_.viewDistance);
  }
  const ChunkShape& shape = *chunk.shape;
  const ChunkKey child = chunk.key.quarter(quarter);
  const double quad = chunk.quadWidth();
  // Pixels here are as large as the texels that are wanted.
  const double focal = scale_.splitWidths * chunk.texels / coarseness_;
  double gain = 0;
  for (int index = 0; index < perSide * perSide && gain < enough; ++index) {
    const glm::ivec2 at = (glm::ivec2(quarter % 2, quarter / 2) * perSide +
                           glm::ivec2(index % perSide, index / perSide)) *
                              stride +
                          1;
    const glm::vec2 own = shape.vertex(at);
    const glm::dvec2 place = chunk.key.corner() + glm::dvec2(at) * quad;
    const glm::dvec3 offset = glm::dvec3(place.x, own.x, place.y) - view_.eye;
    const double distance = glm::length(offset) + 1e-12;
    const double morph = scale_.morph(child, distance * coarseness_);
    const glm::dvec3 rises(shape.vertex(at + glm::ivec2(1, 0)).x,
                           shape.vertex(at + glm::ivec2(0, 1)).x, own.x);
    if (morph == 1 ||
        culler_->isHidden(
            {offset.x, std::max({rises.x, rises.y, rises.z}) - view_.eye.y + steepness_ * quad / 2,
             offset.z})) {
      continue;
    }
    const glm::dvec3 upward(own.x - rises.x, quad, own.x - rises.y);
    const double facing = std::max(-glm::dot(upward, offset) / (quad * distance), 0.0) + unseenTilt;
    const double pixelsPerUnit = focal / scale_.apparent(distance);
    const double texelPixels = chunk.texelWidth() / 2 * pixelsPerUnit * std::min(facing, 1.0);
    const double sharpening = 1 - std::clamp(std::log2(mostStretch / texelPixels), morph, 1.0);
    // Outlines move by about half of what this chunk added to its parent's.
    const double outline = std::abs(own.x - own.y) / 2 * pixelsPerUnit * (1 - morph);
    const double cellPixels = stride * quad * pixelsPerUnit;
    gain += cellPixels * (cellPixels * facing * sharpening + outline);
  }
  return gain;
}

} // namespace curlscape
