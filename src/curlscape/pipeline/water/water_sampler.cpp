#include "curlscape/pipeline/water/water_sampler.h"

#include <glm/exponential.hpp>

#include "curlscape/pipeline/drawables.h"
#include "curlscape/terrain/detail/material_relief.h"

namespace curlscape {

namespace {

constexpr float farthestBank = 2.5F;
/// On the block, streams are drawn boldly, as on a map.
constexpr float streamWidthShare = 0.45F;

} // namespace

WaterSampler::WaterSampler(const Scene& scene, const HeightField& field)
    : rivers_(showsRivers(scene) ? field.rivers() : nullptr), amplitude_(field.amplitude()),
      seaLevel_(showsWater(scene) ? static_cast<float>(waterLevelOf(scene)) : WaterMap::noLake),
      clarity_(static_cast<float>(scene.display.waterClarity)),
      color_(toUnit(scene.display.waterColor)), wobble_(detail::groundTexture(0.012, 0.62, 10, 5)) {
}

WaterSampler::Samples WaterSampler::sample(const GroundGrid& grid) const {
  Samples out;
  const bool hasLakes = rivers_ && !rivers_->lakes.empty();
  if (hasLakes || seaLevel_ > WaterMap::noLake) {
    constexpr float shoreRoughness = 2.5e-4F;
    out.level.assign(grid.size(), seaLevel_);
    out.shore = detail::sampleTexture(wobble_, grid);
    std::ranges::transform(out.shore, out.shore.begin(),
                           [](float bump) { return shoreRoughness * (bump - 0.5F); });
  }
  for (std::size_t row = 0, i = 0; hasLakes && row < grid.z.size(); ++row) {
    for (const double x : grid.x) {
      const float lake = amplitude_ * (rivers_->lakeAt({x, grid.z[row]}) - 0.5F);
      out.level[i++] = lake > seaLevel_ ? lake : seaLevel_; // No lake is not a number.
    }
  }
  if (rivers_) {
    addStreams(grid, out);
  }
  return out;
}

void WaterSampler::addStreams(const GroundGrid& grid, Samples& out) const {
  constexpr double widestWorld = 8; // Of copies of a seamless land. Past it, streams are too thin.
  const glm::dvec2 low(grid.x.front(), grid.z.front());
  const glm::dvec2 high(grid.x.back(), grid.z.back());
  const bool wraps = rivers_->grid.wraps;
  if (wraps && high.x - low.x > widestWorld) {
    return;
  }
  std::vector<float> wobble;
  const auto draw = [&](const Reach& reach, const glm::dvec2& corner) {
    const auto inTexels = [&](const glm::vec2& point) {
      return glm::vec2((glm::dvec2(point) - corner) / grid.spacing);
    };
    const float radius = streamWidthShare * reach.width / 2 / static_cast<float>(grid.spacing);
    const float drawn = std::max(radius, 0.5F); // A thinner one is drawn this wide, and fainter.
    forEachTexelNear(inTexels(reach.from), inTexels(reach.to), drawn * (1 + farthestBank),
                     {grid.x.size(), grid.z.size()}, [&](std::size_t i, float distance) {
                       if (wobble.empty()) {
                         wobble = detail::sampleTexture(wobble_, grid);
                         out.bank.assign(grid.size(), farthestBank);
                         out.stream.assign(grid.size(), 0);
                       }
                       const float outside = distance - drawn * (1 + 0.5F * wobble[i]);
                       out.stream[i] = std::max(
                           out.stream[i], std::clamp(0.5F - outside, 0.0F, 1.0F) * radius / drawn);
                       out.bank[i] = std::min(
                           out.bank[i], std::lerp(farthestBank, outside / drawn, radius / drawn));
                     });
  };
  constexpr double widestBanks = 0.02;
  const double overhang = widestBanks + 2 * rivers_->grid.spacing + 2 * grid.spacing; // Of a reach.
  const glm::ivec2 first = wraps ? glm::round(low - overhang) : glm::dvec2(0);
  const glm::ivec2 last = wraps ? glm::round(high + overhang) : glm::dvec2(0);
  for (int north = first.y; north <= last.y; ++north) {
    for (int east = first.x; east <= last.x; ++east) {
      const glm::dvec2 shift(east, north);
      const glm::vec2 from = low - shift - overhang;
      const glm::vec2 to = high - shift + overhang;
      for (const Reach& reach : rivers_->reaches) {
        if (reach.from == glm::clamp(reach.from, from, to)) {
          draw(reach, low - shift);
        }
      }
    }
  }
}

// As waterSurface() in shaders/terrain.frag has it, but for sRGB values.
glm::vec3 WaterSampler::colorOver(const glm::vec3& bed, float depth) const {
  constexpr glm::vec3 absorption(3.4F, 1.25F, 1.05F);
  const float deep = depth / clarity_;
  const glm::vec3 body = color_ * std::lerp(0.67F, 1.24F, std::exp(-deep / 2.5F));
  return glm::mix(body, bed * 0.85F, glm::exp(-deep * absorption));
}

} // namespace curlscape
