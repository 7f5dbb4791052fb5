#include "curlscape/viewer/model/landscape_switch.h"

#include <algorithm>

#include <glm/trigonometric.hpp>

#include "curlscape/render/camera.h"
#include "curlscape/scene/presets.h"
#include "curlscape/scene/setting.h"
#include "curlscape/viewer/model/material_fitting.h"
#include "curlscape/viewer/model/scatter_recipes.h"
#include "curlscape/viewer/model/typed_number.h"
#include "curlscape/water/water_sampler.h"

namespace curlscape::viewer {
namespace {

/// With the camera and the materials, these are all that the switch changes.
constexpr std::string_view lookKeys[] = {
    "display.detail", "display.extent", "display.sky",     "display.haze",
    "display.mist",   "display.clouds", "display.shading", "light.color",
    "light.softness", "light.ambient",  "light.intensity", "surface_flow.enabled"};

void copyLook(const Scene& from, Scene& to) {
  for (const std::string_view key : lookKeys) {
    settingNamed(key).copy(from, to);
  }
}

/// A ramp that is mostly sand and red rock becomes a desert.
const MaterialSet& materialSetFor(const Ramp& ramp) {
  const auto warmStops = std::ranges::count_if(ramp, [](const RampStop& stop) {
    return stop.color.red > stop.color.green + 15 && stop.color.green > stop.color.blue + 15;
  });
  const std::string_view name = 4 * warmStops >= 3 * std::ssize(ramp) ? "Desert" : "Alpine";
  return *std::ranges::find(allMaterialSets(), name, &MaterialSet::name);
}

/// How the camera stands to the chosen peak. Heights are shares of the relief. All were chosen by
/// eye.
struct Framing {
  double distance, distancePerRelief;
  double pitch, height;
  double clearance, clearancePerDistance; ///< Over the ground on the way.
  std::vector<double> fromSun;            ///< The bearings that are tried, in degrees.
};
const Framing ofNoise{0.35, 2.6, 9, 0.85, 0.3, 0.08, {105, -105, 80, -80}};
/// Real mountains are low for their width, and stand against the sky only from nearby.
const Framing ofRealLand{0.13,
                         2.4,
                         6,
                         0.65,
                         0.15,
                         0.03,
                         {95, -95, 105, -105, 115, -115, 125, -125, 135, -135, 145, -145}};

struct Landmarks {
  glm::dvec3 peak{0, -HUGE_VAL, 0}; ///< A high point, not too far from the middle.
  double lowest = HUGE_VAL;
  double relief = 0;
};

Landmarks surveySquare(const HeightField& field, double water) {
  constexpr int cells = 32;
  constexpr double leastRelief = 0.02;
  std::vector<glm::dvec3> points;
  for (int index = 0; index < (cells + 1) * (cells + 1); ++index) {
    const glm::dvec2 at =
        glm::dvec2(glm::ivec2(index % (cells + 1), index / (cells + 1))) / double{cells} - 0.5;
    points.emplace_back(at.x, std::max<double>(field.sample(at.x, at.y).height, water), at.y);
  }
  const auto [low, high] =
      std::ranges::minmax(points, {}, [](const glm::dvec3& point) { return point.y; });
  const double relief = std::max(high.y - low.y, leastRelief);
  return {std::ranges::max(points, {},
                           [&](const glm::dvec3& point) {
                             return point.y - relief * (point.x * point.x + point.z * point.z);
                           }),
          low.y, relief};
}

/// How far a point can go along a level direction, and stay well inside the square.
double roomToward(const glm::dvec3& from, const glm::dvec3& direction) {
  constexpr double margin = 0.42;
  constexpr double leastRoom = 0.1;
  const auto room = [&](int axis) {
    return (std::copysign(margin, direction[axis]) - from[axis]) / direction[axis];
  };
  return std::max(leastRoom, std::fmin(room(0), room(2)));
}

} // namespace

Camera landscapeCameraFor(const Scene& scene, const HeightField& field) {
  constexpr int steps = 24;
  const double water = shownWaterLevel(scene);
  const Landmarks land = surveySquare(field, water);
  const bool isReal = std::ranges::any_of(scene.surface.layers, [](const Layer& layer) {
    return layer.enabled && layer.type == LayerType::Image && layer.mask == LayerMask::None;
  });
  const Framing& framing = isReal ? ofRealLand : ofNoise;
  const double fullDistance = framing.distance + framing.distancePerRelief * land.relief;
  // From outside a survey that fades, the camera would face the cliff at its edge.
  const bool staysOnSquare = std::ranges::any_of(scene.surface.layers, [](const Layer& layer) {
    return layer.enabled && layer.type == LayerType::Image && layer.beyond == Beyond::Fade;
  });
  Camera best;
  double bestForeground = HUGE_VAL;
  for (const double fromSun : framing.fromSun) {
    Camera camera{
        std::round(std::remainder(scene.light.azimuth + fromSun, 360)), framing.pitch, 0, {}, 42};
    const glm::dvec3 ahead = aheadOf(camera);
    const glm::dvec3 level = glm::normalize(glm::dvec3(ahead.x, 0, ahead.z));
    const double distance =
        staysOnSquare ? std::min(fullDistance, roomToward(land.peak, -level)) : fullDistance;
    const double clearance =
        std::max(framing.clearance * land.relief, framing.clearancePerDistance * distance);
    glm::dvec3 eye = land.peak - level * distance;
    eye.y = land.lowest + framing.height * land.relief;
    double foreground =
        (steps + 1) * (fullDistance - distance); // A cramped view counts as blocked.
    for (int step = 0; step <= steps; ++step) {  // Over the nearer half of the way.
      const glm::dvec3 at = eye + level * (distance / 2 * step / steps);
      const double ground = std::max<double>(field.sample(at.x, at.z).height, water);
      foreground += ground;
      eye.y = std::max(eye.y, ground + clearance);
    }
    camera.distance = roundedTo(0.75 * distance, -3);
    camera.target = eye + ahead * camera.distance;
    for (int axis = 0; axis < 3; ++axis) {
      camera.target[axis] = std::clamp(roundedTo(camera.target[axis], -4), -1e4, 1e4);
    }
    if (foreground < bestForeground) {
      best = camera;
      bestForeground = foreground;
    }
  }
  return best;
}

void LandscapeSwitch::flip(Scene& scene, const Terrain& terrain) {
  if (isLandscape(scene)) {
    landscape_ = scene;
    toMesh(scene, terrain);
  } else {
    mesh_ = scene;
    toLandscape(scene, terrain);
  }
}

void LandscapeSwitch::toLandscape(Scene& scene, const Terrain& terrain) const {
  constexpr double hazeAcrossView = 0.14;
  constexpr double usualClouds = 0.27;
  constexpr double crispSun = 1.5;
  constexpr double skyAmbient = 0.85;
  scene.display.shading = Shading::Lit;
  const bool isSameLand = landscape_ && (staleBetween(*landscape_, scene) & stale::ground) == 0;
  scene.camera.surface =
      isSameLand ? landscape_->camera.surface : landscapeCameraFor(scene, terrain.field);
  if (scene.surface.materials.empty()) {
    scene.surface.materials =
        materialsFitting(materialSetFor(scene.surface.coloring), scene, terrain);
    plantSet(materialSetFor(scene.surface.coloring), scene);
  }
  if (landscape_) {
    copyLook(*landscape_, scene);
    return;
  }
  scene.display.extent = Extent::Horizon;
  scene.display.sky = true;
  scene.display.haze = roundedTo(hazeAcrossView / scene.camera.surface.distance, -3);
  scene.display.clouds = usualClouds;
  scene.light.color = rgb(0xffffff); // The sky colours the sun.
  scene.light.intensity = 1;
  scene.light.softness = crispSun;
  scene.light.ambient = std::min(scene.light.ambient, skyAmbient);
  scene.surfaceFlow.enabled = false;
}

void LandscapeSwitch::toMesh(Scene& scene, const Terrain& terrain) const {
  Scene plain;
  plain.surfaceFlow.enabled = scene.surfaceFlow.enabled;
  const Scene& before = mesh_ ? *mesh_ : plain;
  copyLook(before, scene);
  scene.camera.surface = before.camera.surface;
  // Materials that the user has made or changed stay. So do a preset's, if it has no ramp to show.
  const bool hasRampToShow =
      mesh_ ? mesh_->surface.materials.empty() : scene.surface.coloring != plain.surface.coloring;
  const Ramp& ramp = (mesh_ ? *mesh_ : scene).surface.coloring;
  if (hasRampToShow &&
      scene.surface.materials == materialsFitting(materialSetFor(ramp), scene, terrain)) {
    scene.surface.materials.clear();
    std::erase_if(scene.scatter, [](const Scatter& each) { return !each.material.empty(); });
    scene.display.mask = -1;
  }
}

} // namespace curlscape::viewer
