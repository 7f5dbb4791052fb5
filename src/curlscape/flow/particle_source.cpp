#include "curlscape/flow/particle_source.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <glm/geometric.hpp>
#include <glm/integer.hpp>
#include <glm/trigonometric.hpp>

#include "curlscape/flow/particles.h"

namespace curlscape {
namespace {

constexpr float fullTurn = 2 * std::numbers::pi_v<float>;

glm::vec3 inUnitBall(const glm::vec3& random) {
  const float y = 2 * random.x - 1;
  const float angle = fullTurn * random.y;
  const float ring = std::sqrt(1 - y * y);
  return std::cbrt(random.z) * glm::vec3(ring * std::cos(angle), y, ring * std::sin(angle));
}

/// Three numbers in 0..1 that cover their cube evenly, and evenly with the time of birth too. A
/// sheet of smoke that is born so has far less grain than one born at random.
glm::vec3 evenNumbers(std::size_t index) {
  constexpr std::uint32_t root2 = 0x6A09E667, root3 = 0xBB67AE85; // Their fractions.
  const auto n = static_cast<std::uint32_t>(index);
  return (glm::vec3(glm::bitfieldReverse(n) >> 10, n * root2 >> 10, n * root3 >> 10) + 0.5F) /
         0x1p22F;
}

glm::mat3 emitterAxes(const FlowSettings& settings) {
  constexpr double lift = 0.2;
  const glm::dvec3 downwind(settings.wind.x, lift * std::hypot(settings.wind.x, settings.wind.z),
                            settings.wind.z);
  const glm::dvec3 facing =
      settings.emitter == Emitter::Ground ? downwind : settings.emitterDirection;
  const double length = glm::length(facing);
  const glm::dvec3 axis = length > 1e-12 ? facing / length : glm::dvec3(0, 1, 0);
  const glm::dvec3 side = std::hypot(axis.x, axis.z) < 1e-6
                              ? glm::dvec3(1, 0, 0)
                              : glm::normalize(glm::dvec3(axis.z, 0, -axis.x));
  const double angle = glm::radians(settings.emitterAngle);
  const glm::dvec3 along = side * std::cos(angle) + glm::cross(axis, side) * std::sin(angle);
  return glm::dmat3(along, axis, glm::cross(along, axis));
}

} // namespace

ParticleSource::ParticleSource(const FlowSettings& settings, const FlowGround& ground)
    : shape_(settings.emitter), center_(settings.emitterCenter), axes_(emitterAxes(settings)),
      radius_(static_cast<float>(settings.emitterRadius)),
      thickness_(static_cast<float>(settings.emitterThickness * settings.emitterRadius)),
      speed_(static_cast<float>(settings.birthSpeed)), drag_(static_cast<float>(settings.drag)),
      vents_(settings.emitterVents), ventWidth_(static_cast<float>(6 * settings.size)) {
  center_.y = settings.terrain ? std::max(center_.y, 0.0F) : center_.y;
  if (shape_ != Emitter::Ground) {
    return;
  }
  // Some are born upwind, or that side of the focus would be bare.
  const double extent = ground.focus.extent;
  const glm::dvec2 travel =
      glm::clamp(glm::dvec2(settings.wind.x, settings.wind.z) * settings.lifetime * 0.7,
                 -extent / 2, extent / 2);
  sides_ = extent + glm::abs(travel);
  corner_ = ground.focus.center - (travel + glm::dvec2(sides_)) / 2.0;
  constexpr double usualRelief = 0.25;
  const WindTerrain* land = settings.terrain ? ground.land.get() : nullptr;
  thickness_ = static_cast<float>(settings.emitterThickness *
                                  (land != nullptr ? land->relief() : usualRelief));
  if (land != nullptr && (settings.emitterMinHeight > 0 || settings.emitterMaxHeight < 1)) {
    findSites(settings, *land);
  }
  // Mist from vents that are further apart than it drifts would lie in separate dabs.
  const double drift = glm::length(settings.wind) * settings.lifetime;
  if (vents_ > 0 && speed_ == 0 && settings.rise == 0 && drift > 0) {
    constexpr double gapsInDrift = 3.5;
    const double needed = groundArea() * std::pow(gapsInDrift / drift, 2);
    vents_ = std::max(vents_, static_cast<int>(std::min(needed, 1e6)));
  }
}

void ParticleSource::findSites(const FlowSettings& settings, const WindTerrain& land) {
  std::array<std::array<float, siteCells>, 2> lines{};
  for (int axis = 0; axis < 2; ++axis) {
    for (int cell = 0; cell < siteCells; ++cell) {
      lines[axis][cell] =
          corner_[axis] + sides_[axis] * (static_cast<float>(cell) + 0.5F) / siteCells;
    }
  }
  std::vector<float> misses(std::size_t{siteCells} * siteCells);
  land.field().filtered(sides_.x / siteCells).sampleGrid(lines[0], lines[1], {misses});
  const double low = settings.emitterMinHeight > 0 ? settings.emitterMinHeight : -HUGE_VAL;
  const double high = settings.emitterMaxHeight < 1 ? settings.emitterMaxHeight : HUGE_VAL;
  for (float& value : misses) {
    const double height = (std::max(value, land.seaLevel()) - land.range().min) / land.relief();
    value = static_cast<float>(std::max({low - height, height - high, 0.0}));
  }
  // Where no ground is at those heights, the nearest to them emits.
  constexpr int fewestSites = 12;
  std::vector<float> least(fewestSites);
  std::ranges::partial_sort_copy(misses, least);
  for (std::size_t cell = 0; cell < misses.size(); ++cell) {
    if (!(misses[cell] > least.back())) {
      sites_.push_back(static_cast<std::uint16_t>(cell));
    }
  }
}

glm::vec3 ParticleSource::onGround(const glm::vec3& random) const {
  glm::vec2 share(random.x, random.z);
  if (!sites_.empty()) {
    const double place = double{random.x} * static_cast<double>(sites_.size());
    const int cell = sites_[std::min(static_cast<std::size_t>(place), sites_.size() - 1)];
    const int row = cell / siteCells;
    share = glm::vec2(cell % siteCells + (place - std::floor(place)),
                      static_cast<float>(row) + random.z) /
            float{siteCells};
  }
  const glm::vec2 at = corner_ + sides_ * share;
  // Squared, so that the layer thins out upward, and has no lid.
  return {at.x, center_.y + thickness_ * random.y * random.y, at.y};
}

// A vent is a short slanting line, so its smoke is a sheet.
glm::vec3 ParticleSource::atVent(const glm::vec3& even) const {
  const glm::vec3 vent =
      Particles::randomOf(static_cast<std::uint64_t>(even.x * static_cast<float>(vents_)));
  const float angle = fullTurn * vent.y;
  return onGround({vent.x, even.y, vent.z}) +
         glm::vec3(std::cos(angle), 0, std::sin(angle)) * (ventWidth_ * (even.y - 0.5F));
}

glm::vec3 ParticleSource::birthplace(std::size_t index, const glm::vec3& random) const {
  const glm::vec3 even = evenNumbers(index);
  const glm::vec3 outward(std::cos(fullTurn * even.x), 0, std::sin(fullTurn * even.x));
  const float across = thickness_ * (2 * even.y - 1);
  switch (shape_) {
  case Emitter::Sphere:
    return center_ + inUnitBall(launches() ? even : random) * radius_;
  case Emitter::Box:
    return center_ + (2.0F * random - 1.0F) * radius_;
  case Emitter::Ground:
    return vents_ > 0 ? atVent(even) : onGround(random);
  case Emitter::Disc:
    return center_ + axes_ * (outward * radius_ * std::sqrt(even.z) + glm::vec3(0, across, 0));
  case Emitter::Ring:
    return center_ + axes_ * outward * (radius_ + across);
  case Emitter::Line:
    break;
  }
  return center_ + axes_ * glm::vec3(radius_ * (2 * even.x - 1), 0, across);
}

float ParticleSource::rimShare(std::size_t index) const {
  const glm::vec3 even = evenNumbers(index);
  const float across = 2 * even.y - 1;
  return shape_ == Emitter::Ring || shape_ == Emitter::Line ? across * across : even.z;
}

float ParticleSource::lot(std::size_t index) {
  constexpr std::uint32_t root11 = 0x510E527F;
  return static_cast<float>(static_cast<std::uint32_t>(index) * root11 >> 10) / 0x1p22F;
}

// A smoke ring rolls about its core, the middle faster than the rim, which winds the band that it
// was born as into a spiral. The rim also falls behind, as a wake. The rates are chosen by eye.
glm::vec3 ParticleSource::ringLaunch(const glm::vec3& even, float distance) const {
  const float across = 2 * even.y - 1;
  const float squared = across * across;
  const float roll = 0.7F / (1 + 3 * squared); // Radians, for each thickness that it travels.
  const float angle = thickness_ > 0 ? roll * distance / thickness_ : 0;
  const float swirl = thickness_ > 0 ? roll * across : 0;
  const float wake = thickness_ > 0 ? 0.3F * squared * squared * squared : 0;
  const float outward = -swirl * std::sin(angle);
  return axes_ * glm::vec3(outward * std::cos(fullTurn * even.x),
                           1 - wake - swirl * std::cos(angle),
                           outward * std::sin(fullTurn * even.x));
}

glm::vec3 ParticleSource::launchVelocity(std::size_t index, float age) const {
  const float kept = std::exp(-drag_ * age);
  if (shape_ == Emitter::Sphere) {
    return inUnitBall(evenNumbers(index)) * (speed_ * kept);
  }
  if (shape_ == Emitter::Ring) {
    const float distance = speed_ * (drag_ > 1e-3F ? (1 - kept) / drag_ : age);
    return ringLaunch(evenNumbers(index), distance) * (speed_ * kept);
  }
  return axes_[1] * (speed_ * kept);
}

double ParticleSource::groundArea() const {
  const double share =
      sites_.empty() ? 1 : static_cast<double>(sites_.size()) / (siteCells * siteCells);
  return share * sides_.x * sides_.y;
}

} // namespace curlscape
