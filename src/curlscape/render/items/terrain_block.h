#pragma once

#include "curlscape/render/draw_context.h"
#include "curlscape/render/items/terrain_geometry.h"

namespace curlscape {

bool showsBlock(const Scene& scene);

/// The height of the block's underside, for land with these heights.
float blockBase(Interval heights);

/// Draws the sides of the land, and its shadow on the floor.
class TerrainBlock {
public:
  /// `lakes` may be null.
  void draw(const DrawContext& context, Interval heights, const TerrainGeometry& walls,
            const gl::Texture* lakes, const GroundBounds& bounds = {});

private:
  Program walls_{"wall.vert", "wall.frag"};
  Program floor_{"square.vert", "floor.frag"};
  BareVertices square_;
};

} // namespace curlscape
