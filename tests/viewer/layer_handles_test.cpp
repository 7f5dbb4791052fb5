#include "curlscape/viewer/model/layer_handles.h"

#include <algorithm>

#include <glm/geometric.hpp>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "curlscape/scene/scene_file.h"
#include "support/random.h"

namespace curlscape::viewer {
namespace {

RC_GTEST_PROP(LayerHandles, FollowThePointerAndLeaveASceneThatSaves, (std::uint64_t seed)) {
  test::Random random(seed);
  Layer layer = random.anyLayer();
  layer.size = random.real(0.1, 1);
  for (const Handle& handle : handlesOf(layer, {1, 0})) {
    const glm::dvec2 to = random.vector(-0.5, 0.5);
    const Layer moved = dragged(layer, handle, handle.place, to);
    if (handle.kind == Handle::Kind::Move) {
      RC_ASSERT(glm::distance(moved.center, to) < 1e-4);
    } else if (handle.kind == Handle::Kind::Turn) {
      RC_ASSERT(glm::distance(worldFromLayer(moved, {0, -glm::distance(to, layer.center)}), to) <
                2e-3);
    } else if (handle.kind == Handle::Kind::Size && layer.type != LayerType::Line) {
      RC_ASSERT(std::abs(moved.size / 2 - std::max(glm::distance(to, layer.center), 0.01)) < 1e-4);
    } else if (handle.kind == Handle::Kind::Point || handle.kind == Handle::Kind::NewPoint) {
      RC_ASSERT(glm::distance(worldFromLayer(moved, moved.points.at(handle.point)), to) < 1e-4);
    }
    Scene scene;
    scene.surface.layers = {dragged(layer, handle, handle.place, glm::dvec2(1e9)),
                            dragged(layer, handle, handle.place, layer.center)};
    RC_ASSERT(parseScene(toToml(scene)) == scene);
  }
}

TEST(LayerHandles, APathRunsThroughItsClicksAndARoadTakesTheirMeanHeight) {
  const Polyline clicks = {{-0.3, 0.1}, {0, 0.25}, {0.4, -0.2}};
  Layer road = {.type = LayerType::Line, .angle = 30, .height = 0, .blend = Blend::Replace};
  for (const glm::dvec2& click : clicks) {
    extendPath(road, click, click.y);
    extendPath(road, click, click.y); // As in a double click.
  }
  ASSERT_EQ(road.points.size(), clicks.size());
  for (std::size_t i = 0; i < clicks.size(); ++i) {
    EXPECT_LT(glm::distance(worldFromLayer(road, road.points[i]), clicks[i]), 3e-4);
  }
  EXPECT_NEAR(road.base, 0.05, 1e-4);
}

TEST(LayerHandles, AShapeCarriesTheTerraceThatWasMadeForIt) {
  const Layer mesa{.center = {0.1, 0.2}, .shape = Shape::Mesa};
  std::vector<Layer> layers = {
      mesa,
      {.type = LayerType::Terrace, .center = mesa.center, .mask = LayerMask::Circle},
      {.type = LayerType::Terrace, .mask = LayerMask::Circle}};
  layers[0].center = {-0.3, 0};
  layers[0].size = 0.2;
  carryTerraces(mesa, layers[0], layers);
  EXPECT_EQ(layers[1].center, layers[0].center);
  EXPECT_EQ(layers[1].size, 0.2);
  EXPECT_EQ(layers[2].center, glm::dvec2(0));
}

} // namespace
} // namespace curlscape::viewer
