#include "curlscape/render/items/terrain_block.h"

#include "curlscape/pipeline/drawables.h"
#include "curlscape/scene/views.h"

namespace curlscape {

bool showsBlock(const Scene& scene) {
  return scene.display.block && shadingOf(scene) == Shading::Lit && !showsHorizon(scene);
}

float blockBase(Interval heights) {
  constexpr float thickness = 0.035F;
  return static_cast<float>(heights.min) - thickness;
}

void TerrainBlock::draw(const DrawContext& context, Interval heights, const TerrainGeometry& walls,
                        const gl::Texture* lakes, const GroundBounds& bounds) {
  const Scene& scene = context.scene;
  const float base = blockBase(heights);
  context.use(walls_, {{"WATER", showsWater(scene) || lakes != nullptr || showsDetail(scene)},
                       {"RIVERS", lakes != nullptr}});
  if (lakes != nullptr) {
    walls_.setTexture("lakes", 1, *lakes);
  }
  walls_.set("blockColor", scene.display.blockColor);
  walls_.set("base", base);
  walls.draw();
  if (context.viewpoint.eye.y > base && !showsSky(scene)) { // Under a sky there is no floor.
    context.use(floor_);
    constexpr double longestShadow = 0.4;
    const glm::dvec2 farthest = glm::max(-bounds.low, bounds.high);
    floor_.set("halfSide", std::max(farthest.x, farthest.y) + longestShadow);
    floor_.set("block", glm::vec4(bounds.low, bounds.high));
    floor_.set("height", base - 1e-4);
    floor_.set("castLength", scene.light.shadows ? (heights.max - base) / 2 : 0);
    square_.draw(6);
  }
}

} // namespace curlscape
