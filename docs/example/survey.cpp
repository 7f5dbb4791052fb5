#include <iostream>

#include <curlscape/elevation/elevation.h>
#include <curlscape/scene/terrain.h>

int main(int count, char** words) try {
  curlscape::Warnings warnings;
  curlscape::Scene scene = curlscape::openScene(count > 1 ? words[1] : "volcano", warnings);
  scene.surface.layers.push_back({.size = 0.2, .height = 0.5, .shape = curlscape::Shape::Mesa});

  curlscape::TerrainBuilder terrains(curlscape::loadLayerHeights);
  const curlscape::SharedTerrain terrain = terrains.build(scene);
  std::cout << terrain->field.sample(0, 0).height * scene.surface.metres << " m\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
