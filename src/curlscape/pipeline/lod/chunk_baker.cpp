#include "curlscape/pipeline/lod/chunk_baker.h"

#include <algorithm>

#include "curlscape/pipeline/drawables.h"
#include "curlscape/pipeline/lod/chunk_lighting.h"
#include "curlscape/pipeline/lod/chunk_texels.h"
#include "curlscape/pipeline/lod/chunk_vertices.h"
#include "curlscape/scene/scatter_warnings.h"
#include "curlscape/scene/views.h"
#include "curlscape/terrain/paint.h"

namespace curlscape {
namespace {

HeightField filteredFor(const HeightField& field, const GroundGrid& grid) {
  constexpr double sharpening = 0.75; // Texels are smaller than pixels, so they may alias a little.
  return field.filtered(sharpening * grid.spacing);
}

ChunkSources::Ground sampleGround(const HeightField& field, const GroundGrid& grid) {
  ChunkSources::Ground ground{std::vector<float>(grid.size()), std::vector<float>(grid.size()),
                              std::vector<float>(grid.size())};
  sampleRegion(filteredFor(field, grid), grid.extent, grid.x, grid.z,
               {ground.level, ground.dx, ground.dz}, Quantity::Level);
  return ground;
}

/// The library takes its input as Heights, which it could write to.
Heights levelsOf(const ChunkSources::Ground& ground) {
  auto& planes = const_cast<ChunkSources::Ground&>(ground);
  return {planes.level, planes.dx, planes.dz};
}

/// Of a survey's land. The square's own heights are known already.
double lowestOnEdges(const HeightField& field, const GroundBounds& bounds) {
  constexpr int steps = 100;
  double lowest = HUGE_VAL;
  for (int step = 0; step <= steps && bounds != GroundBounds(); ++step) {
    const glm::dvec2 at = bounds.low + bounds.sides() * (1.0 * step / steps);
    for (const glm::dvec2& corner : {bounds.low, bounds.high}) {
      lowest = std::min<double>(
          {lowest, field.sample(at.x, corner.y).height, field.sample(corner.x, at.y).height});
    }
  }
  return lowest;
}

/// A forest's colour is that of its crowns from afar, with their shadows. Its floor is lighter.
SurfaceSettings withForestFloors(const Scene& scene) {
  constexpr glm::vec3 lightening(1.75F, 1.5F, 1.45F);
  constexpr float darkestFloor = 0.4F;
  SurfaceSettings surface = surfaceUnderScatter(scene);
  for (std::size_t index = 0; index < surface.materials.size(); ++index) {
    Material& material = surface.materials[index];
    if (material != scene.surface.materials[index]) {
      for (Color* color : {&material.color, &material.secondColor}) {
        *color =
            fromUnit(glm::max(toUnit(*color), glm::min(toUnit(*color) * lightening, darkestFloor)));
      }
    }
  }
  return surface;
}

/// The widest texels at which the objects on every `trees` relief are all drawn, or 0 if it has
/// none.
double texelsUnderTrees(const Scene& scene) {
  constexpr double texelsPerSpacing = 4;
  double widest = 0;
  for (const Scatter& entry : scene.scatter) {
    if (showsScatter(scene) && reliefReplacedBy(scene, entry)) {
      widest = std::max(widest, entry.spacing / texelsPerSpacing);
    }
  }
  return widest;
}

} // namespace

/// One version of one chunk. Each of its sources is made when it is first asked for.
class ChunkBaker::Stages {
public:
  Stages(const ChunkBaker& baker, const ChunkLayout& layout, const BakedChunk& parent)
      : baker_(baker), parent_(parent), x_(layout.coordinates(0, 0, layout.side())),
        z_(layout.coordinates(1, 0, layout.side())), grid_{x_, z_, layout.texelWidth(),
                                                           layout.regionExtent()},
        chunk_{layout, parent.chunk, {}, {}, {}, {}} {}

  /// Takes over each stage whose own inputs are the same.
  void reuse(const BakedChunk& old, Stale stales) {
    if ((stales & (stale::ground | stale::chunks)) != 0) {
      return;
    }
    const auto unless = [stales](Stale mask, const auto& part) {
      return (stales & mask) == 0 ? part : nullptr;
    };
    const Chunk& before = *old.chunk;
    sources_ = {old.sources.ground, old.sources.curvature,
                unless(stale::materials, old.sources.paint),
                unless(stale::water, old.sources.water)};
    chunk_.water = unless(stale::water, before.water);
    chunk_.colors = unless(stale::materials | stale::water | stale::colors, before.colors);
    const bool isSameRelief = (stales & stale::materials) == 0 ||
                              (old.sources.paint && old.sources.paint->rise == paint().rise);
    if (isSameRelief && (!before.parent || before.parent->shape == chunk_.parent->shape)) {
      chunk_.shape = unless(stale::water, before.shape);
      chunk_.shadows = unless(stale::water | stale::shadows, before.shadows);
    }
  }

  BakedChunk finish() {
    if (!chunk_.colors) {
      chunk_.colors = std::make_shared<ChunkTexels>(makeColors());
    }
    if (!chunk_.shape) {
      chunk_.shape = makeShape();
    }
    if (!chunk_.shadows) {
      chunk_.shadows = std::make_shared<ChunkShadows>(
          traceShadows(chunk_, filteredFor(baker_.field(), grid_), baker_.bounds(),
                       baker_.scene_.light.azimuth));
    }
    return {std::make_shared<Chunk>(std::move(chunk_)), std::move(sources_)};
  }

private:
  Heights ground() {
    if (!sources_.ground) {
      sources_.ground = std::make_shared<ChunkSources::Ground>(sampleGround(baker_.field(), grid_));
    }
    return levelsOf(*sources_.ground);
  }

  std::span<const float> bends() {
    if (!sources_.curvature) {
      const auto& coarser = parent_.sources.curvature;
      auto curvature = std::make_shared<ChunkSources::Curvature>();
      curvature->lattice = coarser ? coarser->lattice : Hollows::Lattice();
      curvature->bends = baker_.painter_->hollows().sample(grid_, curvature->lattice);
      sources_.curvature = std::move(curvature);
    }
    return sources_.curvature->bends;
  }

  const MaterialPaint& paint() {
    if (!sources_.paint) {
      sources_.paint = std::make_shared<MaterialPaint>(
          baker_.painter_ ? baker_.painterAt(grid_.spacing).paintLevels(grid_, ground(), bends())
                          : MaterialPaint());
    }
    return *sources_.paint;
  }

  const WaterCover& water() {
    if (!sources_.water) {
      WaterCover cover = coverWithWater(*baker_.water_, grid_, ground());
      ChunkTexels texels = std::move(cover.texels);
      if (!chunk_.water && !texels.empty()) {
        chunk_.water = std::make_shared<ChunkTexels>(std::move(texels));
      }
      sources_.water = std::make_shared<WaterCover>(std::move(cover));
    }
    return *sources_.water;
  }

  ChunkTexels makeColors() {
    const HeightField& field = baker_.field();
    ChunkTexels colors(grid_.size());
    paintTerrain(baker_.surface_, field.amplitude(), field.colorSpan(), ground(), colors);
    if (baker_.painter_) {
      paintOver(paint().colors, colors);
      paintShores(grid_, water().shore, colors);
    }
    return colors;
  }

  std::shared_ptr<ChunkShape> makeShape() {
    const WaterCover& cover = water();
    auto shape = std::make_shared<ChunkShape>();
    shapeSurface(chunk_,
                 {ground(), baker_.field().amplitude(), paint().rise,
                  chunk_.water ? std::span(*chunk_.water) : std::span<const PackedColor>(),
                  cover.surface, cover.shore},
                 *shape);
    placeVertices(chunk_, *shape);
    const double hillWidth = 1 / std::clamp(baker_.field().frequencies().min, 1.0, 16.0);
    encodeOcclusion(traceOcclusion(chunk_, baker_.bounds(), hillWidth, *shape), shape->normals);
    return shape;
  }

  const ChunkBaker& baker_;
  const BakedChunk& parent_;
  std::vector<double> x_, z_;
  GroundGrid grid_;
  Chunk chunk_;
  ChunkSources sources_;
};

ChunkBaker::ChunkBaker(const Scene& scene, SharedTerrain terrain, Interval heights,
                       const ChunkBaker* old)
    : scene_(scene), terrain_(std::move(terrain)), surface_(shownSurface(scene)), heights_(heights),
      blockHeights_(heights) {
  if (scene.display.extent != Extent::Horizon) {
    bounds_ = shownBoundsOf(scene, *terrain_);
    blockHeights_.min = std::min(heights.min, lowestOnEdges(field(), *bounds_));
  }
  const auto isSame = [stales = old != nullptr ? staleSince(*old) : inputs](Stale part) {
    return (stales & (part | stale::ground)) == 0;
  };
  nearTexels_ = texelsUnderTrees(scene);
  if (old != nullptr && isSame(stale::materials)) {
    painter_ = old->painter_;
    nearPainter_ = old->nearPainter_;
  } else if (shadingOf(scene) < Shading::Normals) {
    painter_ = painterFor(field(), surface_);
    nearPainter_ = nearTexels_ > 0 ? painterFor(field(), withForestFloors(scene)) : nullptr;
  }
  // A square is mostly seen whole, as its mesh is. A landscape is seen from within.
  using Style = WaterSampler::Style;
  water_ = old != nullptr && isSame(stale::water | stale::chunks)
               ? old->water_
               : std::make_shared<WaterSampler>(
                     scene, field(), showsHorizon(scene) ? Style::Natural : Style::ByDistance);
}

Stale ChunkBaker::staleSince(const ChunkBaker& old) const {
  return (staleBetween(old.scene_, scene_) & inputs) |
         (partsDiffer(old.terrain_, terrain_) ? stale::ground : 0);
}

BakedChunk ChunkBaker::bake(const ChunkLayout& layout, const BakedChunk& parent,
                            const BakedChunk& old, Stale stales) const {
  Stages stages(*this, layout, parent);
  if (old.chunk) {
    stages.reuse(old, stales);
  }
  return stages.finish();
}

double ChunkBaker::reliefAround(const glm::dvec2& point, double radius) const {
  if (!painter_) {
    return 0;
  }
  const double spacing = std::max(radius / 2, 1e-5);
  const auto around = [&](double middle) {
    return std::array{middle - 2 * spacing, middle - spacing, middle, middle + spacing,
                      middle + 2 * spacing};
  };
  const std::array x = around(point.x);
  const std::array z = around(point.y);
  const GroundGrid grid{x, z, spacing};
  const MaterialPainter& painter = nearPainter_ ? *nearPainter_ : *painter_;
  return std::ranges::max(
      painter
          .paintLevels(grid, levelsOf(sampleGround(field(), grid)), painter.hollows().sample(grid))
          .rise);
}

} // namespace curlscape
