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

TEST_F(Navigation, FlightStaysAboveEndlessLandAndSlowsNearIt) {
  scene.display.extent = Extent::Horizon;
  scene.camera.surface.target = {9000, 0.5, -9000};
  const auto baker = drawablesOf(scene).baker;
  const auto clearance = [&] {
    const glm::dvec3 eye = eyeOf(scene.camera.surface);
    return eye.y - baker->field().sample(eye.x, eye.z).height;
  };
  test::Random random(2);
  double lowest = 1;
  for (int move = 0; move < 600; ++move) {
    Navigator navigator(scene, mesh.get(), baker.get());
    const glm::dvec3 before = eyeOf(scene.camera.surface);
    const double height = clearance();
    navigator.look(random.real(-9, 9), random.real(-3, 3));
    navigator.fly(glm::normalize(glm::dvec3(random.real(-1, 1), -0.5, 1)), 0.05);
    const glm::dvec3 step = eyeOf(scene.camera.surface) - before;
    ASSERT_GT(clearance(), nearPlaneOf(scene.camera.surface));
    ASSERT_LT(std::hypot(step.x, step.z), 0.12 * std::max(height, 0.001));
    lowest = std::min(lowest, clearance());
  }
  EXPECT_LT(lowest, 0.001);
}

TEST_F(Navigation, AScriptedFlightClimbsOverWhatIsInItsWay) {
  const Camera start{.yaw = 90, .pitch = 0, .distance = 0.05, .target = {-0.4, -0.2, 0}};
  const std::vector<Camera> flight = flightOf(start, {0.4, -0.2, 0}, 40, {scene, mesh.get()});
  EXPECT_NEAR(flight.back().target.x, 0.4, 1e-9);
  for (std::size_t frame = 1; frame < flight.size(); ++frame) {
    const glm::vec3 eye = eyeOf(flight[frame]);
    EXPECT_GT(eye.y, mesh->heightAt(eye.x, eye.z));
    EXPECT_LT(std::abs(flight[frame].target.y - flight[frame - 1].target.y), 0.01);
  }
}

} // namespace
} // namespace curlscape::viewer
