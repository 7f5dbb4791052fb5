#include "curlscape/pipeline/lod/chunk_baker.h"

#include <glm/trigonometric.hpp>

#include "curlscape/pipeline/drawables.h"
#include "curlscape/scene/views.h"
#include "curlscape/terrain/paint.h"

namespace curlscape {

namespace {

constexpr glm::vec3 gravel(0.56F, 0.54F, 0.48F); // Of shores and beds, among materials.

std::uint8_t byteOf(float share) {
  const float raised = std::min(std::max(share, 0.0F), 1.0F) * 255 + 0.5F; // lround() is slow.
  return static_cast<std::uint8_t>(static_cast<int>(raised));
}

void placeVertices(const ChunkLayout& layout, std::span<const float> surface, Chunk& chunk) {
  constexpr int half = Chunk::quads / 2;
  const int stride = chunk.texels / Chunk::quads;
  chunk.quarterHeights.fill({HUGE_VAL, -HUGE_VAL});
  for (int index = 0; index < Chunk::vertexCount; ++index) {
    const glm::ivec2 vertex(index % (Chunk::quads + 1), index / (Chunk::quads + 1));
    const glm::ivec2 texel = vertex * stride + Chunk::border - 1;
    const std::size_t south = layout.sampleOf(texel.x, texel.y);
    const std::size_t north = layout.sampleOf(texel.x, texel.y + 1);
    glm::vec2 heights((surface[south] + surface[south + 1] + surface[north] + surface[north + 1]) /
                      4);
    if (chunk.parent) { // Quads are cut from north-west to south-east.
      const glm::ivec2 low = chunk.key.half() * half + vertex / 2;
      const glm::ivec2 high = low + vertex % 2;
      heights.y = (chunk.parent->heightsAt({low.x, high.y}).x +
                   chunk.parent->heightsAt({high.x, low.y}).x) /
                  2;
    }
    chunk.heights[index] = heights;
    for (int quarter = 0; quarter < 4; ++quarter) {
      const glm::ivec2 within = vertex - glm::ivec2(quarter % 2, quarter / 2) * half;
      if (within == glm::clamp(within, 0, half)) {
        Interval& range = chunk.quarterHeights[quarter];
        range = {std::min<double>({range.min, heights.x, heights.y}),
                 std::max<double>({range.max, heights.x, heights.y})};
      }
    }
  }
}

/// So that the land past the square's edges, which is not drawn, casts no shadow.
void sinkOutsideSquare(const GroundGrid& grid, float floor, std::span<float> surface) {
  const auto isOutside = [&](double at) { return std::abs(at) > 0.5 + grid.spacing; };
  for (std::size_t row = 0, i = 0; row < grid.z.size(); ++row) {
    for (const double x : grid.x) {
      surface[i] = isOutside(x) || isOutside(grid.z[row]) ? floor : surface[i];
      ++i;
    }
  }
}

} // namespace

/// Each array has an entry for each sample of a ChunkLayout.
struct ChunkBaker::Land {
  std::vector<float> height, dx, dz, bend;
  std::vector<float> rise; ///< The materials' relief, above `height`.
  std::vector<glm::vec3> color;
  std::vector<float> wet;
};

ChunkBaker::ChunkBaker(const Scene& scene, const HeightField& field, Interval heights)
    : field_(field), surface_(shownSurface(scene)), heights_(heights),
      isEndless_(scene.display.extent == Extent::Horizon),
      toSun_(std::sin(glm::radians(scene.light.azimuth)),
             std::cos(glm::radians(scene.light.azimuth))),
      hollows_(field),
      painter_(scene.display.shading < Shading::Normals ? painterFor(field, surface_) : nullptr),
      water_(scene, field) {}

ChunkBaker::Land ChunkBaker::sampleLand(const GroundGrid& grid) const {
  constexpr double sharpening = 0.75; // Texels are smaller than pixels, so they may alias a little.
  const std::vector<float> blank(grid.size());
  Land land{blank, blank, blank, hollows_.sample(grid), blank, std::vector<glm::vec3>(grid.size()),
            blank};
  const Heights ground{land.height, land.dx, land.dz};
  sampleRegion(field_.filtered(sharpening * grid.spacing), grid.extent, grid.x, grid.z, ground,
               Quantity::Level);
  const float amplitude = field_.amplitude();
  shadeTerrain(surface_, amplitude, field_.colorSpan(), ground, land.color);
  for (std::size_t i = 0; i < blank.size(); ++i) {
    land.height[i] = (land.height[i] - 0.5F) * amplitude;
    land.dx[i] *= amplitude;
    land.dz[i] *= amplitude;
  }
  if (painter_) {
    MaterialCover cover = painter_->cover(grid, ground, land.bend);
    for (std::size_t i = 0; i < blank.size(); ++i) {
      land.color[i] = cover.over(i, land.color[i]);
    }
    land.rise = std::move(cover.rise);
  }
  return land;
}

double ChunkBaker::reliefAround(const glm::dvec2& point, double reach) const {
  const double spacing = std::max(reach / 2, 1e-5);
  const auto around = [&](double middle) {
    return std::array{middle - 2 * spacing, middle - spacing, middle, middle + spacing,
                      middle + 2 * spacing};
  };
  return std::ranges::max(sampleLand({around(point.x), around(point.y), spacing}).rise);
}

void ChunkBaker::addWater(const GroundGrid& grid, Land& land) const {
  constexpr float inlandDepth = 0.8F; // In clarities. Lakes are shallow, and would show their beds.
  constexpr float shoreHeight = 1.2e-4F;
  const WaterSampler::Samples water = water_.sample(grid);
  const auto spacing = static_cast<float>(grid.spacing);
  for (std::size_t i = 0; !(water.level.empty() && water.bank.empty()) && i < grid.size(); ++i) {
    const float level = water.level.empty() ? WaterMap::noLake : water.level[i];
    const float perTexel =
        spacing * std::sqrt(land.dx[i] * land.dx[i] + land.dz[i] * land.dz[i]) + 1e-9F;
    float depth = level - land.height[i] + (water.level.empty() ? 0 : water.shore[i]);
    float wet = std::clamp(depth / perTexel + 0.5F, 0.0F, 1.0F);
    float bare =
        std::clamp((depth + shoreHeight) / (perTexel + shoreHeight / 2) + 0.5F, 0.0F, 1.0F);
    if (bare == 0 && (water.bank.empty() || water.bank[i] > 1.5F)) {
      continue;
    }
    land.height[i] = std::max(land.height[i], level);
    depth = std::max(depth, 0.0F);
    depth += level > water_.seaLevel() ? std::min(8 * depth, inlandDepth * water_.clarity()) : 0;
    if (!water.bank.empty()) {
      // A torrent on a slope is mostly lost among its boulders.
      const float open = 1 - 0.85F * glm::smoothstep(0.1F, 0.45F, perTexel / spacing);
      const float middle = std::clamp(-1.6F * water.bank[i], 0.0F, 1.0F);
      depth = std::max(depth, std::lerp(0.4F, 1.0F, middle) * water.stream[i] * inlandDepth *
                                  water_.clarity());
      wet = std::max(wet, water.stream[i] * open);
      bare = std::max(bare, open * (1 - glm::smoothstep(0.1F, 0.9F, water.bank[i])));
    }
    const glm::vec3 bed = painter_ ? glm::mix(land.color[i], gravel, 0.7F * bare) : land.color[i];
    land.color[i] = wet > 0 ? glm::mix(bed, water_.colorOver(bed, depth), wet) : bed;
    land.rise[i] *= 1 - std::max(bare, wet);
    for (float* shape : {&land.dx[i], &land.dz[i], &land.bend[i]}) {
      *shape *= 1 - wet;
    }
    land.wet[i] = wet;
  }
}

std::shared_ptr<const Chunk> ChunkBaker::bake(const ChunkKey& key, int texels,
                                              std::shared_ptr<const Chunk> parent) const {
  constexpr double chunksPerAnchor = 32;
  auto chunk = std::make_shared<Chunk>();
  chunk->key = key;
  chunk->texels = texels;
  chunk->parent = std::move(parent);

  const ChunkLayout layout(texels, toSun_);
  const double spacing = key.width() / texels;
  std::array<std::vector<double>, 2> lines;
  for (int axis = 0; axis < 2; ++axis) {
    for (int line = 0; line < layout.size[axis]; ++line) {
      lines[axis].push_back(key.corner()[axis] +
                            (line - layout.apron[axis] - Chunk::border + 0.5) * spacing);
    }
  }
  const GroundGrid grid{lines[0], lines[1], spacing, chunksPerAnchor * key.width()};
  Land land = sampleLand(grid);
  addWater(grid, land);

  std::vector<float> surface(grid.size());
  std::ranges::transform(land.height, land.rise, surface.begin(), std::plus());
  placeVertices(layout, surface, *chunk);
  if (!isEndless_) {
    sinkOutsideSquare(grid, static_cast<float>(heights_.min), surface);
  }
  const std::vector<float> horizons = traceChunkHorizons(layout, surface, *chunk);

  const auto perSpacing = static_cast<float>(1 / spacing);
  const std::size_t stride = layout.size.x;
  chunk->colors.resize(horizons.size());
  chunk->shapes.resize(horizons.size());
  for (int row = 0, texel = 0; row < chunk->side(); ++row) {
    for (int column = 0; column < chunk->side(); ++column, ++texel) {
      const std::size_t i = layout.sampleOf(column, row);
      const glm::vec2 before(land.rise[i - 1], land.rise[i - stride]);
      const glm::vec2 after(land.rise[i + 1], land.rise[i + stride]);
      const glm::vec2 slope =
          glm::vec2(land.dx[i], land.dz[i]) + (after - land.rise[i]) * perSpacing;
      const glm::vec2 tilt = -slope / std::sqrt(1 + glm::dot(slope, slope));
      const glm::vec2 dent = (before + after - 2 * land.rise[i]) * perSpacing;
      const float bend = land.bend[i] + (dent.x + dent.y) / 5;
      const float horizon = std::max(horizons[texel], 0.0F);
      chunk->shapes[texel] = {byteOf(0.5F + 0.5F * tilt.x), byteOf(0.5F + 0.5F * tilt.y),
                              byteOf(std::sqrt(horizon / std::sqrt(1 + horizon * horizon))),
                              byteOf(0.5F + 0.5F * bend / (1 + std::abs(bend)))};
      const glm::vec3& color = land.color[i];
      chunk->colors[texel] =
          pack({byteOf(color.r), byteOf(color.g), byteOf(color.b)}, byteOf(land.wet[i]));
      chunk->isOpenWater[(2 * column >= chunk->side() ? 1 : 0) +
                         (2 * row >= chunk->side() ? 2 : 0)] &= land.wet[i] == 1;
    }
  }
  return chunk;
}

} // namespace curlscape
