#include <gtest/gtest.h>

#include "curlscape/viewer/model/carried_materials.h"

namespace curlscape::viewer {
namespace {

TEST(CarriedMaterials, RoadsShareOneSurfaceAndAVolcanoGetsItsLava) {
  SurfaceSettings surface{.materials = {{.name = "Grass"}}};
  const Layer road{.type = LayerType::Line, .blend = Blend::Replace};
  for (Layer layer : {road, road, Layer{.shape = Shape::Volcano}, Layer{.shape = Shape::Hill}}) {
    addCarriedMaterial(layer, surface);
    surface.layers.push_back(layer);
  }
  ASSERT_EQ(surface.materials.size(), 3U);
  EXPECT_EQ(surface.layers[0].material, surface.materials[1].name);
  EXPECT_EQ(surface.layers[1].material, surface.materials[1].name);
  EXPECT_EQ(surface.layers[2].material, surface.materials[2].name);
  EXPECT_EQ(surface.layers[3].material, "");
}

TEST(CarriedMaterials, ABareLandAFullListAndTheUsersOwnLavaStayAsTheyAre) {
  for (const std::vector<Material>& materials :
       {std::vector<Material>(), std::vector<Material>(maxMaterials), {{.name = "Lava"}}}) {
    SurfaceSettings surface{.materials = materials};
    Layer volcano{.shape = Shape::Volcano};
    addCarriedMaterial(volcano, surface);
    EXPECT_EQ(volcano.material, "");
    EXPECT_EQ(surface.materials, materials);
  }
}

} // namespace
} // namespace curlscape::viewer
