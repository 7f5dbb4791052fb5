#include "curlscape/scene/survey.h"

#include <algorithm>

#include <glm/common.hpp>

namespace curlscape {
namespace {

constexpr std::array<glm::dvec2, 4> unitCorners = {
    {{-0.5, -0.5}, {0.5, -0.5}, {-0.5, 0.5}, {0.5, 0.5}}};

glm::dvec2 sidesOf(const Survey& survey) {
  return survey.layer.size * glm::dvec2(1, survey.file->image->aspect());
}

} // namespace

GroundBounds Survey::bounds() const {
  GroundBounds box{layer.center, layer.center};
  for (const glm::dvec2& corner : unitCorners) {
    const glm::dvec2 point = worldFromLayer(layer, corner * sidesOf(*this));
    box = {glm::min(box.low, point), glm::max(box.high, point)};
  }
  return box;
}

glm::dvec2 Survey::sampleAt(const glm::dvec2& point) const {
  const glm::dvec2 share = layerFromWorld(layer, point) / sidesOf(*this);
  return (share * glm::dvec2(1, layer.flip ? 1 : -1) + 0.5) * glm::dvec2(file->image->size() - 1);
}

bool Survey::exceedsSquare() const {
  constexpr double unnoticed = 0.02;
  const glm::dvec2 sides = bounds().sides();
  return std::max(sides.x, sides.y) > 1 + unnoticed;
}

bool Survey::covers(const Region& region) const {
  const GroundBounds samples{glm::dvec2(0), file->image->size() - 1};
  return std::ranges::all_of(unitCorners, [&](const glm::dvec2& corner) {
    return samples.contains(sampleAt(region.center + region.extent * corner), 0.5);
  });
}

std::optional<Survey> surveyOf(const Scene& scene, const Terrain& terrain) {
  const std::vector<Layer>& layers = scene.surface.layers;
  for (std::size_t index = 0; index < std::min(layers.size(), terrain.files.size()); ++index) {
    if (const Layer& layer = layers[index]; layer.type == LayerType::Image && layer.enabled &&
                                            layer.mask == LayerMask::None &&
                                            terrain.files[index].contents) {
      const SharedHeightFile& file = terrain.files[index].contents;
      return Survey{index, fittedToMended(layer, *file), file};
    }
  }
  return std::nullopt;
}

GroundBounds shownBoundsOf(const Scene& scene, const Terrain& terrain) {
  constexpr double farthest = 7.9; // Within the roots of the chunks.
  constexpr double rounding = 1e-6;
  const std::optional<Survey> survey =
      scene.display.extent == Extent::Survey ? surveyOf(scene, terrain) : std::nullopt;
  if (!survey) {
    return {};
  }
  const GroundBounds own = survey->bounds();
  const auto outward = [&](double edge) {
    return edge < 0.5 + rounding ? 0.5 : std::min(edge, farthest);
  };
  return {{-outward(-own.low.x), -outward(-own.low.y)}, {outward(own.high.x), outward(own.high.y)}};
}

Interval heightRangeIn(const Scene& scene, const Terrain& terrain, const Region& region) {
  const std::optional<Survey> survey = surveyOf(scene, terrain);
  if (!survey || survey->layer.beyond == Beyond::Mirror || terrain.field.rivers() ||
      !survey->covers(region)) {
    return terrain.field.range();
  }
  SurfaceSettings surface = scene.surface;
  surface.layers[survey->index] = survey->layer;
  surface.layers[survey->index].beyond = Beyond::Mirror; // Which adds no new heights.
  std::vector<SharedHeightImage> images;
  images.reserve(terrain.files.size());
  for (const LayerFile& file : terrain.files) {
    images.push_back(file.contents ? file.contents->image : nullptr);
  }
  return HeightField(scene.noise, surface, images, nullptr).range();
}

} // namespace curlscape
