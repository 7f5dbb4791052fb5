#include "curlscape/viewer/model/navigation.h"

#include <gtest/gtest.h>

#include "curlscape/pipeline/drawables.h"
#include "curlscape/scene/scene_file.h"
#include "support/drawables.h"
#include "support/random.h"

namespace curlscape::viewer {
namespace {

class Navigation : public testing::Test {
protected:
  Navigation() {
    scene.surface.resolution = 100;
    mesh = drawablesOf(scene).mesh;
  }

  [[nodiscard]] Ray through(glm::vec2 pixel) const {
    return Viewpoint(activeCamera(scene), {800, 600}).rayThrough(pixel);
  }

  Scene scene = loadScene("alps");
  std::shared_ptr<const Mesh> mesh;
};

TEST_F(Navigation, ZoomKeepsWhatIsUnderThePointer) {
  const glm::vec2 pointer(520, 280);
  const glm::vec3 before = pick(*mesh, through(pointer)).value_or(glm::vec3(9));
  const double distance = glm::distance(glm::dvec3(before), eyeOf(scene.camera.surface));
  for (int turn = 0; turn < 20; ++turn) {
    Navigator(scene, mesh.get()).zoom(through(pointer), 0.9);
  }
  EXPECT_LT(glm::distance(pick(*mesh, through(pointer)).value_or(glm::vec3(0)), before), 1e-3);
  EXPECT_NEAR(glm::distance(glm::dvec3(before), eyeOf(scene.camera.surface)) / distance,
              std::pow(0.9, 20), 1e-3);
}

TEST_F(Navigation, NoMoveEntersTheGroundOrGoesBelowIt) {
  test::Random random(1);
  double nearest = 1;
  for (int move = 0; move < 4000; ++move) {
    if (move % 200 == 0) {
      scene.camera = loadScene("alps").camera;
    }
    Navigator navigator(scene, mesh.get());
    if (random.chance(0.7)) {
      navigator.zoom(through({random.real(300, 500), random.real(200, 400)}),
                     random.real(0.6, 1.15));
    } else if (random.chance()) {
      navigator.orbit(random.real(-60, 60), random.real(-60, 40));
    } else {
      navigator.pan(random.vector(-0.2, 0.2) * scene.camera.surface.distance);
    }
    const glm::vec3 eye = eyeOf(scene.camera.surface);
    ASSERT_GT(eye.y, mesh->heightRange.min - 1e-4);
    if (std::max(std::abs(eye.x), std::abs(eye.z)) < 0.5) {
      const double clearance = eye.y - mesh->heightAt(eye.x, eye.z);
      ASSERT_GT(clearance, nearPlaneOf(scene.camera.surface));
      nearest = std::min(nearest, clearance);
    }
    ASSERT_TRUE(move % 100 != 0 || parseScene(toToml(scene)) == scene);
  }
  EXPECT_LT(nearest, 0.01) << "it must still come close";
}

} // namespace
} // namespace curlscape::viewer
