#include <cstdio>

#include <curlscape/flow/velocity_field.h>
#include <curlscape/scene/scene_file.h>
#include <curlscape/terrain/height_field.h>

int main(int count, char** words) try {
  const curlscape::Scene scene = curlscape::loadScene(count > 1 ? words[1] : "alps");

  const curlscape::HeightField terrain(scene.noise, scene.surface);
  const curlscape::HeightSample ground = terrain.sample(0.25, -0.125);
  const glm::vec3 normal = curlscape::normalOf(ground.slope);
  std::printf("height %.9g\nnormal %g %g %g\n", ground.height, normal.x, normal.y, normal.z);

  const curlscape::VelocityField air(scene.flow);
  const glm::vec3 wind = air.sample({0.25F, ground.height, -0.125F});
  std::printf("wind %g %g %g\n", wind.x, wind.y, wind.z);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
