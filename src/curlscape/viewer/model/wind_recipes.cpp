// The numbers are chosen by eye. Lengths are shares of the width of the land in view.

#include "curlscape/viewer/model/wind_recipes.h"

#include <algorithm>
#include <utility>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "curlscape/scene/wind.h"

namespace curlscape::viewer {

struct WindSite {
  double width;
  glm::dvec3 downwind; ///< A level unit vector.
  glm::dvec2 peak{};   ///< High ground near the middle of the view.
  Interval heights{};  ///< Of the ground there, as `flow.emitter_min_height` counts them.
  double lowland = 0;  ///< A third of that ground is below this, on the same scale.
  double relief = 1;

  /// A layer of air, as a share of the relief. A near camera gets a thinner one.
  [[nodiscard]] double layer(double share) const {
    return std::max(std::round(1000 * share * std::min(0.25 * width / relief, 1.0)) / 1000, 0.001);
  }

  [[nodiscard]] double heightAt(double share) const {
    return std::clamp(std::round(100 * std::lerp(heights.min, heights.max, share)) / 100, 0.0, 1.0);
  }
};

namespace {

/// To three digits, which are easy to read and to change.
double tidy(double value) {
  const double unit = value == 0 ? 1 : std::pow(10, 2 - std::floor(std::log10(std::abs(value))));
  return std::round(value * unit) / unit;
}

void blow(const WindSite& site, double speed, double stir, double eddies, FlowSettings& flow) {
  const glm::dvec3 wind = site.downwind * speed * site.width;
  flow.wind = {tidy(wind.x), 0, tidy(wind.z)};
  flow.strength = tidy(stir * site.width);
  flow.damping = true;
  flow.morphSpeed = tidy(0.5 * speed * site.width);
  flow.noise = {.seed = flow.noise.seed,
                .frequency = tidy(eddies / site.width),
                .octaves = 2,
                .persistence = 0.35};
}

void fillWindLines(const WindSite& site, FlowSettings& flow) {
  blow(site, 0.06, 0.008, 6, flow);
  flow.channel = 0.7;
  flow.emitter = Emitter::Ground;
  flow.emitterThickness = site.layer(0.15);
  flow.particles = 1500;
  flow.lifetime = 5;
  flow.size = tidy(0.002 * site.width);
  flow.stretch = 1.5;
  flow.coloring = {{0.15, rgb(0x7fc4ff)}, {0.55, rgb(0xffffff)}, {1, rgb(0xffd070)}};
  flow.colorSpeed = tidy(0.15 * site.width);
}

void fillMist(const WindSite& site, FlowSettings& flow) {
  blow(site, 0.022, 0.01, 11, flow);
  flow.channel = 1;
  flow.emitter = Emitter::Ground;
  flow.emitterThickness = site.layer(0.12);
  flow.emitterMaxHeight = std::clamp(std::max(site.heightAt(0.3), site.lowland), 0.05, 0.9);
  flow.emitterVents = 300;
  flow.particles = 40000;
  flow.lifetime = 8;
  flow.size = tidy(0.0025 * site.width);
  flow.stretch = 0.5;
  flow.look = FlowLook::Smoke;
  flow.density = 0.6;
  flow.growth = 2;
  flow.smokeColoring = {{0, rgb(0xf4f6fa)}};
}

void fillSnow(const WindSite& site, FlowSettings& flow) {
  blow(site, 0.007, 0.012, 26, flow);
  flow.emitter = Emitter::Ground;
  flow.emitterThickness = site.layer(0.02);
  flow.emitterMinHeight = std::min(site.heightAt(0.8), 0.95);
  flow.emitterVents = 120;
  flow.birthSpeed = tidy(0.06 * site.width);
  flow.drag = 0.05;
  flow.particles = 40000;
  flow.lifetime = 4;
  flow.size = tidy(0.0008 * site.width);
  flow.stretch = 0.2;
  flow.look = FlowLook::Smoke;
  flow.density = 0.6;
  flow.growth = 6;
  flow.fade = 1;
  flow.smokeColoring = {{0, rgb(0xffffff)}};
}

void fillPlume(const WindSite& site, FlowSettings& flow) {
  blow(site, 0.014, 0.01, 30, flow);
  flow.rise = tidy(0.055 * site.width);
  flow.emitter = Emitter::Disc;
  flow.emitterRadius = tidy(0.018 * site.width);
  flow.emitterCenter = {tidy(site.peak.x), tidy(0.006 * site.width), tidy(site.peak.y)};
  flow.particles = 50000;
  flow.lifetime = 10;
  flow.size = tidy(0.0016 * site.width);
  flow.stretch = 0;
  flow.look = FlowLook::Smoke;
  flow.density = 6;
  flow.smokeColoring = {{0, rgb(0x8a8580)}, {0.6, rgb(0xd8d6d4)}};
}

double widthInView(const Scene& scene) {
  const Camera& camera = scene.camera.surface;
  return std::clamp(3 * camera.distance * std::tan(glm::radians(camera.fov) / 2), 0.125, 1.0);
}

void findHighGround(const WindTerrain& land, const Region& region, WindSite& site) {
  constexpr std::size_t side = 65;
  std::vector<double> x(side), z(side);
  for (std::size_t i = 0; i < side; ++i) {
    const double offset = (static_cast<double>(i) / (side - 1) - 0.5) * region.extent;
    x[i] = region.center.x + offset;
    z[i] = region.center.y + offset;
  }
  std::vector<float> heights(side * side);
  sampleRegion(land.field(), region.extent, x, z, {heights});
  const auto [lowest, highest] = std::ranges::minmax(heights);
  double best = -HUGE_VAL;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    const glm::dvec2 at(x[i % side], z[i / side]);
    const double away = 2 * glm::distance(at, region.center) / region.extent;
    if (const double merit = heights[i] - (highest - lowest) * away * away; merit > best) {
      best = merit;
      site.peak = glm::clamp(at, -100.0, 100.0);
    }
  }
  const auto shareOf = [&](float height) {
    return (std::max(height, land.seaLevel()) - land.range().min) / land.relief();
  };
  site.heights = {shareOf(lowest), shareOf(highest)};
  std::ranges::sort(heights);
  site.lowland = std::round(100 * shareOf(heights[heights.size() / 3])) / 100;
  site.relief = land.relief();
}

} // namespace

std::span<const WindRecipe> windRecipes() {
  static constexpr WindRecipe recipes[] = {
      {"Wind", "Shows the wind as ribbons, coloured by speed.", fillWindLines},
      {"Mist", "Pours mist along the valleys.", fillMist},
      {"Snow", "Blows snow off the highest ground.", fillSnow},
      {"Plume", "Sends up smoke from high ground. Drag it from there.", fillPlume}};
  return recipes;
}

double usualWindSpeed(const Scene& scene) { return 0.05 * widthInView(scene); }

void applyWindRecipe(const WindRecipe& recipe, Scene& scene, const Terrain& terrain) {
  const FlowSettings old = std::exchange(scene.flow, {});
  const double yaw = glm::radians(scene.camera.surface.yaw);
  const glm::dvec3 level(old.wind.x, 0, old.wind.z);
  Region middle = windFocusOf(scene, terrain);
  middle.extent *= 0.6;
  scene.flow.noise.seed = old.noise.seed;
  scene.flow.terrain = true;
  scene.flow.loop = old.loop;
  scene.flow.obstacles = old.obstacles;
  scene.flow.obstacleReach = old.obstacleReach;
  WindSite site{.width = widthInView(scene),
                .downwind = level != glm::dvec3(0) ? glm::normalize(level)
                                                   : glm::dvec3(std::cos(yaw), 0, -std::sin(yaw))};
  findHighGround(*windTerrainOf(scene, terrain), middle, site);
  recipe.fill(site, scene.flow);
}

} // namespace curlscape::viewer
