#include "curlscape/export/maps/data_maps.h"

#include <algorithm>
#include <glm/trigonometric.hpp>

#include "curlscape/export/maps/ground_measures.h"
#include "curlscape/scene/views.h"
#include "curlscape/water/water_sampler.h"

namespace curlscape {

namespace {

/// The viewer shows water only in full light.
Scene inFullLight(Scene scene) {
  scene.display.shading = Shading::Lit;
  scene.display.mask = -1;
  return scene;
}

/// The share of each sample that water covers, or else the height of the water or the dry ground.
void measureWater(const WaterSampler& water, bool isShare, GroundGrid grid, const Heights& ground,
                  std::span<float> out) {
  const bool isNorthFirst = grid.z.front() > grid.z.back();
  std::vector<double> northward(grid.z.begin(), grid.z.end());
  std::ranges::sort(northward);
  grid.z = northward;
  const std::vector<float> still = water.stillLevels(grid);
  const std::vector<float> streams = water.streams(grid).cover;
  const std::size_t width = grid.x.size();
  for (std::size_t i = 0; i < out.size(); ++i) {
    const std::size_t at =
        isNorthFirst ? (northward.size() - 1 - i / width) * width + i % width : i;
    const float depth = still.empty() ? -HUGE_VALF : still[at] - ground.value[i];
    const float risePerSample =
        static_cast<float>(grid.spacing) * std::hypot(ground.dx[i], ground.dz[i]) + 1e-9F;
    const float share = std::max(std::clamp(depth / risePerSample + 0.5F, 0.0F, 1.0F),
                                 streams.empty() ? 0 : streams[at]);
    out[i] = isShare ? share : (depth > 0 ? still[at] : ground.value[i]);
  }
}

} // namespace

Interval usualRangeOf(Product product, const HeightField& field, double spacing) {
  if (product == Product::Curvature) {
    const double bold = boldCurvature(field, spacing);
    return {-bold, bold};
  }
  return product == Product::WaterLevel ? field.range()
                                        : Interval{0, product == Product::Slope ? 90.0 : 1.0};
}

std::string_view unitOf(Product product) {
  if (product == Product::Slope || product == Product::Curvature) {
    return product == Product::Slope ? "degrees" : "per world unit";
  }
  return product == Product::WaterLevel || product == Product::Height ? "world units" : "share";
}

ValuesFound writeDataMap(const MapOutput& out, Product product, const Scene& scene,
                         Interval range) {
  const HeightField& field = out.sampler.field();
  const WaterSampler water(inFullLight(scene), field);
  return writeGreyMap(out, MapSampler::Needs::HeightsAndSlopes, range,
                      [&](const Heights& ground, std::span<float> values) {
                        const GroundGrid& grid = out.sampler.strip();
                        if (product == Product::Slope) {
                          std::ranges::transform(
                              ground.dx, ground.dz, values.begin(), [](float dx, float dz) {
                                return glm::degrees(std::atan(std::hypot(dx, dz)));
                              });
                        } else if (product == Product::Curvature) {
                          measureCurvature(field, grid, values);
                        } else if (product == Product::Occlusion) {
                          measureOpenness(field, grid, ground, values);
                        } else {
                          measureWater(water, product == Product::Water, grid, ground, values);
                        }
                      });
}

bool hasWater(const Scene& scene) {
  return seaLevelOf(scene) || (scene.surface.rivers > 0 && scene.display.rivers);
}

void warnIfNoWater(Product product, const Scene& scene, Warnings& warnings) {
  if ((product == Product::Water || product == Product::WaterLevel) && !hasWater(scene)) {
    warnings.emplace_back(
        "the scene has no water. Turn on display.water, or raise surface.rivers.");
  }
}

} // namespace curlscape
