#pragma once

#include "curlscape/pipeline/lod/chunk.h"
#include "curlscape/terrain/height_field.h"

/// The work on a chunk that is done for each texel, in vectors. shaders/chunk.frag decodes it.
namespace curlscape {

/// What a chunk's surface is made of. Any but `levels` may be empty.
struct SurfaceParts {
  Heights levels; ///< Quantity::Level.
  float amplitude;
  std::span<const float> relief;
  std::span<const PackedColor> water; ///< This and the next two are those of a WaterCover.
  std::span<const float> waterSurface, shore;
};

/// Fills the shape's heights and normals.
void shapeSurface(const ChunkLayout& layout, const SurfaceParts& parts, ChunkShape& shape);
void encodeOcclusion(std::span<const float> occlusion, std::span<PackedColor> normals);
std::vector<std::uint8_t> encodeHorizons(std::span<const float> slopes);

/// Lays gravel over the colours of shores and beds.
void paintShores(const GroundGrid& grid, std::span<const float> shore,
                 std::span<PackedColor> colors);

void mixRows(std::span<const float> from, std::span<const float> to, float share,
             std::span<float> out);
void addProducts(std::span<const float> one, std::span<const float> other, std::span<float> sums);

} // namespace curlscape
