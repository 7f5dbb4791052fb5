#include "curlscape/viewer/model/wind_recipes.h"

#include <glm/geometric.hpp>
#include <gtest/gtest.h>

#include "curlscape/pipeline/smoke/puffs.h"
#include "curlscape/render/camera.h"
#include "curlscape/scene/scene_file.h"
#include "support/drawables.h"

namespace curlscape::viewer {
namespace {

double shareOfPuffsInView(const Scene& scene, const SharedTerrain& terrain) {
  Simulation simulation(scene, terrain);
  simulation.advance(stepsIn(developedSeconds(scene)));
  std::vector<Puff> puffs;
  makePuffs(simulation, puffs);
  const Viewpoint view(scene.camera.surface, {400, 300});
  const auto seen = std::ranges::count_if(puffs, [&](const Puff& puff) {
    const glm::vec3 offset = puff.position - view.eye;
    const float depth = glm::dot(offset, view.forward) / view.focalPixels;
    return puff.extinction > 0 && std::abs(glm::dot(offset, view.right)) < 200 * depth &&
           std::abs(glm::dot(offset, view.up)) < 150 * depth;
  });
  return static_cast<double>(seen) / static_cast<double>(puffs.size());
}

TEST(WindRecipes, EachPutsItsParticlesInViewAndKeepsTheDirection) {
  for (const char* preset : {"alps", "lakeside", "badlands", "tutorial-surface"}) {
    Scene scene = loadScene(preset);
    scene.surface.riverGrid = 129;
    scene.surfaceFlow.enabled = false;
    scene.flow.wind = {0, 0, -3};
    const SharedTerrain terrain = terrainOf(scene);
    for (const WindRecipe& recipe : windRecipes()) {
      applyWindRecipe(recipe, scene, *terrain);
      EXPECT_TRUE(scene.flow.wind.x == 0 && scene.flow.wind.z < 0);
      EXPECT_TRUE(warnIfFlowMisfits(scene).empty());
      scene.flow.particles = 100;
      EXPECT_GT(shareOfPuffsInView(scene, terrain), 0.1) << preset << ", " << recipe.label;
    }
  }
}

} // namespace
} // namespace curlscape::viewer
