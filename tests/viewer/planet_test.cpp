#include <gtest/gtest.h>

#include "curlscape/scene/planet.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/viewer/planet/globe_site.h"
#include "curlscape/viewer/planet/shape_switch.h"

namespace curlscape::viewer {
namespace {

Scene withShape(ShapeSwitch& shapes, Scene scene, SurfaceShape shape) {
  scene.surface.shape = shape;
  shapes.adapt(scene);
  return scene;
}

TEST(ShapeSwitch, ScalesLayersWithTheLandAndRestoresWhatWasNotEdited) {
  ShapeSwitch shapes;
  Scene square = loadScene("summits");
  Scene planet = withShape(shapes, square, SurfaceShape::Sphere);
  EXPECT_LT(planet.surface.strength, 0.6 * square.surface.strength);
  EXPECT_NEAR(planet.surface.layers[0].height / planet.surface.strength,
              square.surface.layers[0].height / square.surface.strength, 1e-3);
  planet.noise.seed = square.noise.seed = 9;
  planet.display.waterLevel = square.display.waterLevel = 0.01;
  EXPECT_TRUE(withShape(shapes, planet, SurfaceShape::Square) == square);
  EXPECT_TRUE(withShape(shapes, planet, SurfaceShape::Square) == square) << "again, after an undo";
}

TEST(ShapeSwitch, APlanetComesBackAsItWas) {
  ShapeSwitch shapes;
  const Scene planet = loadScene("tutorial-sphere");
  EXPECT_TRUE(withShape(shapes, withShape(shapes, planet, SurfaceShape::Square),
                        SurfaceShape::Sphere) == planet);
}

TEST(GlobeSite, EachLandformRisesWhereTheCameraSeesIt) {
  for (const char* preset : {"living-world", "moon", "tutorial-sphere"}) {
    for (const LayerRecipe& recipe : layerRecipes().first(5)) {
      Scene scene = loadScene(preset);
      const SphereField before = sphereLandOf(scene);
      const Layer layer = scene.surface.layers.emplace_back(layerOnGlobe(recipe, scene));
      const glm::dvec3 middle = directionOnMap(layer.center);
      const glm::dvec3 facing =
          directionOnMap({-scene.camera.surface.yaw / 360, scene.camera.surface.pitch / 180});
      EXPECT_GT(glm::dot(middle, facing), 0.8) << preset << recipe.label;
      const SphereField after = sphereLandOf(scene);
      float rise = 0; // A crater's floor may stay where the land was.
      for (int i = 0; i < 40; ++i) {
        const glm::dvec3 at = LayerChart(layer.center).direction(layer.size / 2 * onSpiral(i, 40));
        rise = std::max(rise, after.sample(at).height - before.sample(at).height);
      }
      EXPECT_GT(rise, 0.004) << preset << recipe.label;
    }
  }
}

} // namespace
} // namespace curlscape::viewer
