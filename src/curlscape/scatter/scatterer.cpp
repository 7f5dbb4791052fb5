#include "curlscape/scatter/scatterer.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "curlscape/io/text.h"
#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/parallel.h"
#include "curlscape/scatter/detail/poisson_disc.h"
#include "curlscape/scatter/detail/tile_ground.h"
#include "curlscape/scene/scatter_warnings.h"
#include "curlscape/terrain/detail/materials/material_relief.h"

namespace curlscape {
namespace {

using detail::drawFrom;

/// What each of a point's random numbers decides.
enum Draw : std::uint8_t { Survival, Size, Yaw, Variant, Shade };

/// A point that has ground of the right material.
struct Site {
  glm::vec2 place;
  std::uint32_t hash;
  float vigour; ///< From 0 at the edge of its material or clump, to 1 well inside.
  float clump;
};

std::vector<Site> chooseSites(const Scatter& entry, std::span<const detail::DiscPoint> points,
                              const detail::TileGround& ground, std::span<const float> clumps) {
  constexpr float sparsestEdge = 0.35F;
  const auto cell = static_cast<float>(entry.spacing / std::numbers::sqrt2);
  const auto clumping = static_cast<float>(entry.clumping);
  std::vector<Site> sites;
  for (const auto& [inCells, hash] : points) {
    const glm::vec2 place = inCells * cell;
    const float clump = ground.read(clumps, place, 0);
    const float inClump = glm::mix(1.0F, glm::smoothstep(-0.1F, 0.3F, clump), clumping);
    const float inside = glm::smoothstep(0.45F, 0.95F, ground.depthAt(place));
    const float chance = static_cast<float>(entry.coverage) * inClump *
                         glm::smoothstep(0.3F, 0.7F, ground.weightAt(place)) *
                         glm::mix(sparsestEdge, 1.0F, inside);
    if (drawFrom(hash, Survival) < chance) {
      sites.push_back({place, hash, inside * inClump, clump});
    }
  }
  return sites;
}

ScatteredObject objectAt(const Scatter& entry, const Site& site, const glm::dvec3& position,
                         const glm::vec2& slope) {
  constexpr float shortestAtEdge = 0.55F;
  const ScatterTraits traits = traitsOf(entry.kind);
  const auto lean = static_cast<float>(entry.lean < 0 ? traits.lean : entry.lean);
  // Plants are mostly near their full height, and stones are mostly small.
  const float draw = drawFrom(site.hash, Size);
  const float shortfall = entry.kind == ScatterKind::Rock ? 1 - draw * draw * draw : draw;
  const auto [first, second] = entry.colors();
  const float shade =
      std::clamp(0.5F + 0.8F * (drawFrom(site.hash, Shade) - 0.5F) - 0.6F * site.clump, 0.0F, 1.0F);
  return {.position = position,
          .up = glm::normalize(glm::mix(glm::vec3(0, 1, 0), normalOf(slope), lean)),
          .yaw = 360 * drawFrom(site.hash, Yaw),
          .scale = static_cast<float>(entry.tallest() * (1 - entry.sizeRange * shortfall)) *
                   glm::mix(shortestAtEdge, 1.0F, site.vigour),
          .variant = static_cast<std::uint8_t>(drawFrom(site.hash, Variant) *
                                               static_cast<float>(traits.variants)),
          .color = fromUnit(glm::mix(toUnit(first), toUnit(second), shade)),
          .groundColor = {}};
}

} // namespace

Scatterer::Scatterer(const Scene& scene, const HeightField& terrain)
    : entries_(scene.scatter), land_(std::make_shared<detail::ScatterLand>(scene, terrain)) {
  for (const Scatter& entry : entries_) {
    detail::require(entry.spacing > 0 && std::isfinite(entry.spacing) && entry.clumpSize > 0,
                    "curlscape::Scatter: spacing and clumpSize must be positive");
    // Twins differ, or they would stand in the same places. Other entries move nothing.
    const auto twins =
        std::count_if(std::as_const(entries_).data(), &entry, [&](const Scatter& other) {
          return other.kind == entry.kind && other.seed == entry.seed &&
                 other.spacing == entry.spacing;
        });
    const std::uint32_t seed =
        detail::scrambled(detail::scrambled(entry.seed) + 256 * static_cast<std::uint32_t>(twins) +
                          static_cast<std::uint32_t>(entry.kind));
    const auto material =
        entry.material.empty() ? std::nullopt : materialNamed(scene, entry.material);
    plans_.push_back({entry.enabled && entry.coverage > 0 && (material || entry.material.empty()),
                      material, seed,
                      detail::groundTexture(2 * entry.clumpSize * entry.spacing, 0.5, 3,
                                            static_cast<int>(seed >> 8))});
  }
}

double Scatterer::tileWidth(std::size_t entry) const {
  return detail::tileCells * entries_.at(entry).spacing / std::numbers::sqrt2;
}

std::vector<ScatteredObject> Scatterer::tile(std::size_t entry, const glm::i64vec2& which,
                                             Use use) const {
  constexpr float roadside = 0.15F; // Of a road's weight.
  const Plan& plan = plans_.at(entry);
  const Scatter& settings = entries_[entry];
  const glm::dvec2 corner = glm::dvec2(which) * tileWidth(entry);
  detail::TileGround ground(*land_, corner, tileWidth(entry));
  const bool needsPaint = land_->painter && (plan.material || use == Use::Drawing);
  if (!plan.isPlaced || (needsPaint && !ground.paint(plan.material))) {
    return {};
  }
  const std::vector<Site> sites = chooseSites(settings, detail::poissonDiscTile(which, plan.seed),
                                              ground, ground.sample(plan.clumps));
  std::vector<float> x(sites.size()), z(x), heights(x), dx(x), dz(x), roads(x);
  for (std::size_t i = 0; i < sites.size(); ++i) {
    x[i] = sites[i].place.x;
    z[i] = sites[i].place.y;
  }
  land_->field.shifted(corner).sample(x, z, {heights, dx, dz});
  if (land_->roads) {
    land_->roads->shifted(corner).sampleResistanceAt(x, z, roads);
  }
  ground.flood();
  if (use == Use::Drawing) {
    ground.tint();
  }
  const double steepest = std::tan(glm::radians(settings.maxSlope));
  std::vector<ScatteredObject> objects;
  objects.reserve(sites.size());
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const glm::vec2 slope(dx[i], dz[i]);
    if (roads[i] > roadside || glm::length(slope) > steepest ||
        ground.isWet(sites[i].place, heights[i])) {
      continue;
    }
    objects.push_back(
        objectAt(settings, sites[i], {corner.x + x[i], heights[i], corner.y + z[i]}, slope));
    if (use == Use::Drawing) {
      objects.back().groundColor = ground.colorAt(sites[i].place);
      objects.back().rise = ground.riseAt(sites[i].place);
    }
  }
  return objects;
}

void Scatterer::forEachIn(std::size_t entry, const glm::dvec2& low, const glm::dvec2& high,
                          const std::function<void(std::span<const ScatteredObject>)>& visit,
                          const Progress& progress) const {
  constexpr std::int64_t tilesAtOnce = 64;
  const glm::dvec2 from = glm::floor(low / tileWidth(entry));
  const glm::dvec2 spans = glm::floor(high / tileWidth(entry)) - from + 1.0;
  detail::require(std::abs(from.x) + std::abs(from.y) < 1e15 && spans.x > 0 && spans.y > 0 &&
                      spans.x * spans.y < 1e15,
                  "curlscape::Scatterer takes a finite box, with its low corner first");
  const glm::i64vec2 first = from;
  const glm::i64vec2 sides = spans;
  const std::int64_t count = isPlaced(entry) ? sides.x * sides.y : 0;
  for (std::int64_t done = 0; done < count; done += tilesAtOnce) {
    progress.report(static_cast<double>(done) / static_cast<double>(count));
    std::vector<std::vector<ScatteredObject>> tiles(std::min(tilesAtOnce, count - done));
    parallelFor(tiles.size(), 1, [&](std::size_t i, std::size_t /*count*/) {
      progress.check();
      const std::int64_t index = done + static_cast<std::int64_t>(i);
      tiles[i] = tile(entry, first + glm::i64vec2(index % sides.x, index / sides.x));
      std::erase_if(tiles[i], [&](const ScatteredObject& object) {
        const glm::dvec3& at = object.position;
        return at.x < low.x || at.z < low.y || at.x >= high.x || at.z >= high.y;
      });
    });
    for (const std::vector<ScatteredObject>& objects : tiles) {
      visit(objects);
    }
  }
}

std::vector<ScatteredObject> Scatterer::objectsIn(std::size_t entry, const Region& region) const {
  std::vector<ScatteredObject> all;
  forEachIn(entry, region.center - region.extent / 2, region.center + region.extent / 2,
            [&](std::span<const ScatteredObject> some) {
              all.insert(all.end(), some.begin(), some.end());
            });
  return all;
}

SurfaceSettings surfaceUnderScatter(const Scene& scene) {
  SurfaceSettings surface = scene.surface;
  for (const Scatter& entry : scene.scatter) {
    if (const auto index = reliefReplacedBy(scene, entry)) {
      surface.materials[*index].reliefStrength = 0;
    }
  }
  return surface;
}

std::string scatterModelName(std::span<const Scatter> entries, std::size_t entry, int variant) {
  const auto stemOf = [](const Scatter& each) {
    const std::string own = asFileName(each.name);
    return each.name.empty() ? std::string(traitsOf(each.kind).name) : own;
  };
  std::string name = stemOf(entries[entry]);
  if (std::ranges::count(entries.first(entry), name, stemOf) > 0) {
    name.append(1, '.').append(std::to_string(entry)); // A dot is in no stem.
  }
  return traitsOf(entries[entry].kind).variants > 1 ? name + "-" + std::to_string(variant + 1)
                                                    : name;
}

} // namespace curlscape
