#include "curlscape/scatter/detail/tile_ground.h"

#include <algorithm>

#include <glm/geometric.hpp>

#include "curlscape/terrain/detail/materials/material_relief.h"
#include "curlscape/terrain/paint.h"

namespace curlscape::detail {
namespace {

/// The way that the land is looked at moves no object.
Scene withWaterShown(Scene scene) {
  scene.display.shading = Shading::Lit;
  scene.display.mask = -1;
  return scene;
}

/// A level road, or a track that only carries its surface over the land.
bool isRoad(const Layer& layer) {
  return layer.type == LayerType::Line &&
         (layer.blend == Blend::Replace || (layer.height == 0 && !layer.material.empty()));
}

std::vector<float> boxBlurred(std::vector<float> values, std::size_t side, std::size_t radius) {
  std::vector<float> other = values;
  for (const std::size_t stride : {std::size_t{1}, side}) {
    for (std::size_t i = radius * stride; i + radius * stride < values.size(); ++i) {
      float sum = values[i];
      for (std::size_t step = stride; step <= radius * stride; step += stride) {
        sum += values[i - step] + values[i + step];
      }
      other[i] = sum / static_cast<float>(2 * radius + 1);
    }
    values.swap(other);
  }
  return values;
}

float distanceToReach(const Reach& reach, glm::vec2 place) {
  const glm::vec2 along = reach.to - reach.from;
  const float share = glm::dot(place - reach.from, along) / (glm::dot(along, along) + 1e-30F);
  return glm::distance(place, reach.from + along * std::clamp(share, 0.0F, 1.0F));
}

} // namespace

ScatterLand::ScatterLand(const Scene& scene, const HeightField& terrain)
    : field(terrain), surface(surfaceUnderScatter(scene)), painter(painterFor(field, surface)),
      water(withWaterShown(scene), field), roads(field.footprintOf(isRoad)) {}

TileGround::TileGround(const ScatterLand& land, const glm::dvec2& corner, double width)
    : land_(land), corner_(corner), extent_(32 * width) {
  // Far apart, objects would miss the smaller patches of their material.
  constexpr double widestSpacing = 1.0 / 512;
  constexpr int fewestCells = 32;
  const int cells =
      static_cast<int>(std::clamp(std::ceil(width / widestSpacing), 1.0 * fewestCells, 320.0));
  blurRadius_ = (cells + fewestCells / 2) / fewestCells;
  border_ = blurs * blurRadius_;
  spacing_ = width / cells;
  for (int line = -border_; line <= cells + border_; ++line) {
    x_.push_back(corner.x + line * spacing_);
    z_.push_back(corner.y + line * spacing_);
  }
}

void TileGround::sampleLevels() {
  if (levels_.empty()) {
    levels_ = dx_ = dz_ = std::vector<float>(grid().size());
    sampleRegion(land_.field.filtered(spacing_), extent_, x_, z_, {levels_, dx_, dz_},
                 Quantity::Level);
  }
}

bool TileGround::paint(std::optional<std::size_t> material) {
  sampleLevels();
  cover_ = land_.painter->coverLevels(grid(), {levels_, dx_, dz_});
  if (!material) {
    return true;
  }
  depths_ = weights_ = std::move(cover_.weights[*material]);
  // One that only tints the ground still has its objects.
  const auto opacity = static_cast<float>(land_.surface.materials[*material].opacity);
  for (std::size_t i = 0; i < weights_.size(); ++i) {
    depths_[i] = weights_[i] /= std::max(opacity, 1e-6F);
  }
  for (int pass = 0; pass < blurs; ++pass) {
    depths_ = boxBlurred(std::move(depths_), x_.size(), blurRadius_);
  }
  return std::ranges::max(weights_) > 0;
}

std::size_t TileGround::nodeOf(glm::vec2 place) const {
  const glm::ivec2 node = glm::ivec2(place / static_cast<float>(spacing_)) + border_;
  return node.y * x_.size() + node.x;
}

float TileGround::read(std::span<const float> values, glm::vec2 place, float ifEmpty) const {
  if (values.empty()) {
    return ifEmpty;
  }
  const float* south = &values[nodeOf(place)];
  const float* north = south + x_.size();
  const glm::vec2 t = glm::fract(place / static_cast<float>(spacing_));
  return glm::mix(glm::mix(south[0], south[1], t.x), glm::mix(north[0], north[1], t.x), t.y);
}

std::vector<float> TileGround::sample(const HeightField& texture) const {
  return sampleTexture(texture, grid());
}

void TileGround::flood() {
  stillLevels_ = land_.water.stillLevels(grid());
  wobble_ = stillLevels_.empty() ? std::vector<float>() : land_.water.wobble(grid());
  reaches_ = land_.water.reachesNear(corner_, {x_.back(), z_.back()});
}

bool TileGround::isWet(glm::vec2 place, float height) const {
  if (!stillLevels_.empty()) {
    const float* south = &stillLevels_[nodeOf(place)];
    const float level = std::max({south[0], south[1], south[x_.size()], south[x_.size() + 1]});
    if (height < level + land_.water.beachTop(read(wobble_, place, 1))) {
      return true;
    }
  }
  return std::ranges::any_of(reaches_, [&](const Reach& reach) {
    return std::abs(place.y - reach.from.y) < std::abs(reach.to.y - reach.from.y) + reach.width &&
           distanceToReach(reach, place) < reach.width / 2;
  });
}

void TileGround::tint() {
  sampleLevels();
  colors_.resize(levels_.size());
  paintTerrain(land_.surface, land_.field.amplitude(), land_.field.colorSpan(), {levels_, dx_, dz_},
               colors_);
  for (std::size_t i = 0; i < cover_.paint.size(); ++i) {
    colors_[i] = pack(fromUnit(glm::min(cover_.over(i, toUnit(unpack(colors_[i]))), 1.0F)));
  }
}

} // namespace curlscape::detail
