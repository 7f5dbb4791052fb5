#include <unistd.h>

#include <memory>

#include "bench/work.h"
#include "curlscape/export/exporter.h"
#include "curlscape/scene/presets.h"
#include "curlscape/sphere/sphere_mesh.h"

namespace curlscape::bench {

void addPlanets() {
  add("ours/sphere/mesh",
      [] {
        const SurfaceSettings surface{.resolution = 417}; // 6 × 418² is 1024², to 0.03%.
        const NoiseSettings noise{
            .frequency = frequency, .octaves = octaves, .rotation = {45, 45, 0}};
        return [surface, land = SphereField(noise, surface),
                mesh = std::make_shared<SphereMesh>()] { buildSphereMesh(land, surface, *mesh); };
      },
      {2});
  add("ours/sphere/gas",
      [] {
        return [scene = findPreset("gas-giant")->scene()] {
          const Path file = std::filesystem::temp_directory_path() /
                            ("curlscape-" + std::to_string(getpid()) + ".png");
          TerrainBuilder terrains;
          Progress progress;
          runExport(scene, terrains, {.product = Product::Colors, .output = file}, progress);
          std::filesystem::remove(file);
        };
      },
      {2});
}

} // namespace curlscape::bench
