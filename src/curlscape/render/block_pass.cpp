#include "curlscape/render/block_pass.h"

#include "curlscape/pipeline/drawables.h"
#include "curlscape/scene/views.h"

namespace curlscape {

bool showsBlock(const Scene& scene) {
  return scene.display.block && scene.display.shading == Shading::Lit && !showsHorizon(scene);
}

float blockBase(Interval heights) {
  constexpr float thickness = 0.035F;
  return static_cast<float>(heights.min) - thickness;
}

void BlockPass::draw(const Scene& scene, const Viewpoint& viewpoint, const Air& air,
                     Interval heights, const TerrainGeometry& walls, const gl::Texture* lakes) {
  const float base = blockBase(heights);
  if (viewpoint.eye.y > base && !showsSky(scene)) { // Under a sky there is no floor.
    floor_.use();
    setCommonUniforms(floor_, scene, viewpoint);
    floor_.set("halfSide", 1.0);
    floor_.set("height", base - 1e-4);
    floor_.set("castLength", scene.light.shadows ? (heights.max - base) / 2 : 0);
    square_.draw(6);
  }
  walls_.use({{"WATER", showsWater(scene) || lakes != nullptr || showsDetail(scene)},
              {"RIVERS", lakes != nullptr}},
             air.switches());
  if (lakes != nullptr) {
    walls_.setTexture("lakes", 1, *lakes);
  }
  air.setUniforms(walls_, scene, viewpoint);
  walls_.set("blockColor", scene.display.blockColor);
  walls_.set("base", base);
  walls.draw();
}

} // namespace curlscape
