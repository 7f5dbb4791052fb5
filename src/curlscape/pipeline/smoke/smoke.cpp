#include "curlscape/pipeline/smoke/smoke.h"

#include <glm/common.hpp>
#include <glm/exponential.hpp>
#include <glm/geometric.hpp>
#include <glm/gtc/constants.hpp>
#include <glm/trigonometric.hpp>

#include "curlscape/noise/parallel.h"
#include "curlscape/pipeline/lighting/sun.h"

namespace curlscape {

void Smoke::update(const Simulation& simulation) {
  const Scene& scene = simulation.scene();
  if (simulation.volume() == nullptr || scene.flow.look == FlowLook::Streaks) {
    puffs_.clear();
    return;
  }
  makePuffs(simulation, puffs_);
  grid_.fill(puffs_);
  grid_.widenSparse(puffs_);
  toSun_ = toSunOf(scene.light);
  castsShadows_ = scene.light.shadows && !grid_.isEmpty();
  mountains_.update(scene.light.shadows ? simulation.volume()->field().land() : nullptr, toSun_);
  if (scene.flow.look == FlowLook::Fire) {
    addFirelight();
  }
  if (grid_.isEmpty()) {
    return;
  }
  const std::array<glm::vec3, 4> lights = {
      {toSun_, {0, 0.72F, 0.69F}, {0.6F, 0.72F, -0.35F}, {-0.6F, 0.72F, -0.35F}}};
  parallelFor(lights.size(), 1, [&](std::size_t light, std::size_t /*count*/) {
    grid_.traceToward(lights[light], depths_[light]);
  });
  DensityGrid::Values& sky = depths_[1]; // From here on it holds light.
  parallelFor(sky.size(), 1 << 14, [&](std::size_t first, std::size_t count) {
    constexpr float diffuse = 0.6F; // The sky's light comes round what would block a ray.
    for (std::size_t node = first; node < first + count; ++node) {
      sky[node] = (lightThrough(diffuse * sky[node]) + lightThrough(diffuse * depths_[2][node]) +
                   lightThrough(diffuse * depths_[3][node])) /
                  3;
    }
  });
  parallelFor(puffs_.size(), 1 << 12, [&](std::size_t first, std::size_t count) {
    for (Puff& puff : std::span(puffs_).subspan(first, count)) {
      const DensityGrid::Place place = grid_.placeOf(puff.position);
      puff.sun = castsShadows_
                     ? lightThrough(grid_.read(depths_[0], place)) * mountains_.sunAt(puff.position)
                     : 1;
      puff.sky = grid_.read(sky, place);
    }
  });
}

// The fire lights its smoke as one soft lamp.
void Smoke::addFirelight() {
  double power = 0, squares = 0;
  glm::dvec3 sum(0);
  for (const Puff& puff : puffs_) {
    const glm::dvec3 at = puff.position;
    power += puff.emission;
    sum += at * double{puff.emission};
    squares += glm::dot(at, at) * puff.emission;
  }
  if (!(power > 0)) {
    return;
  }
  const glm::dvec3 middle = sum / power;
  const auto size = static_cast<float>(std::max(squares / power - glm::dot(middle, middle), 1e-10));
  for (Puff& puff : puffs_) {
    const glm::vec3 away = puff.position - glm::vec3(middle);
    puff.firelight =
        static_cast<float>(power) / (4 * glm::pi<float>() * (glm::dot(away, away) + size));
  }
}

float Smoke::shadowAt(const glm::vec3& point) const {
  const float depth = castsShadows_ ? grid_.depthAt(depths_[0], point, toSun_) : 0;
  return depth > 1e-3F ? (1 - lightThrough(depth)) * mountains_.sunAt(point) : 0;
}

// Wien's law at three wavelengths, against daylight.
glm::vec3 flameColor(double temperature, float heat) {
  constexpr double daylight = 6500;
  constexpr double secondRadiationConstant = 14388; // Micrometre kelvins.
  const glm::dvec3 perMicrometre = 1.0 / glm::dvec3(0.62, 0.535, 0.445);
  const double kelvin = flameKelvin(temperature, heat);
  return glm::exp((perMicrometre.x - perMicrometre) * secondRadiationConstant *
                  (1 / kelvin - 1 / daylight));
}

} // namespace curlscape
