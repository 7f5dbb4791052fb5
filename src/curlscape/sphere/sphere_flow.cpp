#include "curlscape/sphere/sphere_flow.h"

#include <algorithm>

namespace curlscape {

/// A run of directions, and the land there.
struct SphereFlow::Probe {
  explicit Probe(std::size_t count) : directions(count), slopes(count) {}

  void sample(const SphereField& land) {
    directions.normalize();
    land.sampleRun(directions, false, slopes.asGradientOf(heights));
  }

  [[nodiscard]] float radius(std::size_t i) const {
    return std::max(1 + heights[i], leastSphereRadius);
  }
  /// How fast the direction changes.
  [[nodiscard]] glm::vec3 turning(std::size_t i, const SurfaceFlowSettings& settings) const {
    return sphereVelocity(settings, directions[i], slopes[i]) / radius(i);
  }
  /// One Newton step toward a contour, as on the square.
  [[nodiscard]] glm::vec3 towardContour(std::size_t i, float contour, float longest) const {
    const glm::vec3 gradient = slopes[i] * radius(i);
    const glm::vec3 move =
        gradient * ((contour - heights[i]) / (glm::dot(gradient, gradient) + 1e-12F));
    const float length = glm::length(move);
    return length > longest ? move * (longest / length) : move;
  }
  void copy(std::size_t from, Probe& other, std::size_t to) const {
    other.directions.set(to, directions[from]);
    other.slopes.set(to, slopes[from]);
    other.heights[to] = heights[from];
  }

  VectorRun directions, slopes;
  ScalarRun heights;
};

namespace {

/// No step goes round the sphere, however fast the flow.
glm::vec3 atMost(const glm::vec3& stride, float longest) {
  return stride * (longest / std::max(glm::length(stride), longest));
}

} // namespace

SphereFlow::SphereFlow(const SphereField& land, const SurfaceFlowSettings& settings) : land_(land) {
  configure(land, settings);
}

void SphereFlow::configure(const SphereField& land, const SurfaceFlowSettings& settings) {
  detail::require(settings.particles >= 0 && settings.lifetime > 0 &&
                      std::isfinite(settings.strength),
                  "curlscape::SphereFlow takes 0 or more particles, a positive lifetime and a "
                  "finite strength");
  const std::size_t before = particles_.size();
  const std::size_t wanted = settings.enabled ? settings.particles : 0;
  directions_.reserve(wanted);
  contours_.reserve(wanted);
  particles_.resize(wanted);
  directions_.resize(wanted);
  contours_.resize(wanted);
  land_ = land;
  settings_ = settings;
  for (std::size_t slot = before; slot < wanted; ++slot) {
    place(slot);
  }
  parallelFor(wanted, VectorRun::capacity, [&](std::size_t first, std::size_t count) {
    Probe probe(count);
    for (std::size_t i = 0; i < count; ++i) {
      probe.directions.set(i, directions_[first + i]);
    }
    probe.sample(land_);
    settle(first, probe);
    std::copy_n(probe.heights.begin(), count, &contours_[first]);
  });
}

void SphereFlow::step() {
  parallelFor(particles_.size(), VectorRun::capacity,
              [&](std::size_t first, std::size_t count) { stepRun(first, count); });
}

void SphereFlow::place(std::size_t slot) {
  const glm::vec3 random = particles_.random(slot);
  directions_[slot] = directionOnMap({random.x, std::asin(2.0 * random.y - 1) / std::numbers::pi});
}

void SphereFlow::settle(std::size_t first, const Probe& probe) {
  Particles& p = particles_;
  for (std::size_t i = 0, slot = first; i < probe.directions.count; ++i, ++slot) {
    const glm::vec3 direction = directions_[slot] = probe.directions[i];
    const glm::vec3 position = direction * (1 + probe.heights[i]);
    const glm::vec3 along = sphereVelocity(settings_, direction, probe.slopes[i]);
    const glm::vec3 velocity = along + direction * glm::dot(along, probe.slopes[i]);
    std::tie(p.x[slot], p.y[slot], p.z[slot]) = std::tuple(position.x, position.y, position.z);
    std::tie(p.vx[slot], p.vy[slot], p.vz[slot]) = std::tuple(velocity.x, velocity.y, velocity.z);
  }
}

// Newton's method may fail at a crease or a saddle. The step is then halved, and at worst given up.
void SphereFlow::holdToContours(std::size_t first, Probe& probe) const {
  constexpr int newtonSteps = 3;
  constexpr int halvings = 5;
  constexpr int lastRound = halvings * (newtonSteps + 1) - 1;
  for (int round = 0; round <= lastRound; ++round) {
    std::array<std::size_t, VectorRun::capacity> strays;
    Probe again(0);
    std::size_t count = 0;
    for (std::size_t i = 0; i < probe.directions.count; ++i) {
      const float contour = contours_[first + i];
      if (particles_.age[first + i] == 0 ||
          std::abs(probe.heights[i] - contour) <= heightTolerance) {
        continue;
      }
      const glm::vec3 start = directions_[first + i];
      const glm::vec3 now = probe.directions[i];
      again.directions.set(
          count, round == lastRound ? start
                 : round % (newtonSteps + 1) == newtonSteps
                     ? now + start
                     : now + probe.towardContour(i, contour, glm::distance(now, start) / 2));
      strays[count++] = i;
    }
    if (count == 0) {
      return;
    }
    again.directions.count = again.slopes.count = count;
    again.sample(land_);
    for (std::size_t k = 0; k < count; ++k) {
      again.copy(k, probe, strays[k]);
    }
  }
}

void SphereFlow::stepRun(std::size_t first, std::size_t count) {
  constexpr float longestStep = 0.25F;
  Particles& p = particles_;
  const auto dt = static_cast<float>(stepSeconds);
  const bool isAccurate = settings_.integrator == Integrator::Accurate;
  Probe probe(count);
  for (std::size_t i = 0; i < count; ++i) {
    const glm::vec3 start = directions_[first + i];
    const glm::vec3 velocity = p.velocity(first + i);
    const glm::vec3 turning = (velocity - start * glm::dot(velocity, start)) /
                              std::max(glm::dot(p.position(first + i), start), leastSphereRadius);
    probe.directions.set(i, start + atMost(turning * dt, longestStep) * (isAccurate ? 0.5F : 1));
  }
  if (isAccurate) { // The midpoint rule.
    probe.sample(land_);
    for (std::size_t i = 0; i < count; ++i) {
      probe.directions.set(i, directions_[first + i] +
                                  atMost(probe.turning(i, settings_) * dt, longestStep));
    }
  }
  p.grow(first, count, stepSeconds, settings_.lifetime);
  for (std::size_t i = 0; i < count; ++i) {
    if (p.remaining[first + i] <= 0) {
      p.renew(first + i);
      place(first + i);
      probe.directions.set(i, directions_[first + i]);
    }
  }
  probe.sample(land_);
  if (isAccurate && settings_.mode == SurfaceFlowMode::Curl) {
    holdToContours(first, probe);
  }
  settle(first, probe);
  for (std::size_t i = 0; i < count; ++i) {
    contours_[first + i] = p.age[first + i] == 0 ? probe.heights[i] : contours_[first + i];
  }
}

void SphereFlow::traceBack(std::size_t first, std::size_t count, double seconds,
                           std::span<glm::vec3> path) const {
  constexpr float longestStride = 0.03F; // Or a trail would cut across the hills.
  particles_.requireRun(first, count);
  detail::require(count <= VectorRun::capacity && path.size() >= count,
                  "curlscape::SphereFlow::traceBack takes at most 256 particles, and a path with "
                  "room for each");
  if (count == 0) {
    return;
  }
  const std::size_t points = path.size() / count;
  Probe probe(count);
  for (std::size_t i = 0; i < count; ++i) {
    path[i] = particles_.position(first + i);
    probe.directions.set(i, directions_[first + i]);
  }
  probe.sample(land_);
  VectorRun at = probe.directions;
  for (std::size_t k = 1; k < points; ++k) {
    ScalarRun lengths;
    for (std::size_t i = 0; i < count; ++i) {
      const float dt = std::min(static_cast<float>(seconds), particles_.age[first + i]) /
                       static_cast<float>(points - 1);
      const glm::vec3 stride = atMost(probe.turning(i, settings_) * dt, longestStride);
      lengths[i] = glm::length(stride);
      probe.directions.set(i, at[i] - stride);
    }
    probe.sample(land_);
    for (std::size_t i = 0; i < count; ++i) {
      const glm::vec3 move = settings_.mode == SurfaceFlowMode::Curl
                                 ? probe.towardContour(i, glm::length(path[i]) - 1, lengths[i] / 2)
                                 : glm::vec3(0);
      at.set(i, glm::normalize(probe.directions[i] + move));
      path[k * count + i] = at[i] * (probe.radius(i) * (1 + glm::dot(probe.slopes[i], move)));
    }
  }
}

Divergence measureDivergence(const SphereField& land, const SurfaceFlowSettings& flow) {
  constexpr int places = 512;
  const double step = std::clamp(0.01 / land.frequencies().max, 2e-5, 1e-3);
  std::vector<double> nets, terms;
  for (int index = 0; index < places; ++index) {
    const glm::dvec3 middle = evenDirection(index, places);
    double net = 0;
    double squares = 0;
    for (const glm::dvec3& axis : compassOnMap(placeOnMap(middle))) {
      const auto outflow = [&](double side) {
        const glm::dvec3 at = glm::normalize(middle + side * step * axis);
        const SphereSample ground = land.sample(at);
        return side * glm::dot(glm::dvec3(sphereVelocity(flow, at, ground.slope)), axis) /
               std::max(1 + ground.height, leastSphereRadius);
      };
      const double term = (outflow(1) + outflow(-1)) / (2 * step);
      net += term;
      squares += term * term;
    }
    nets.push_back(std::abs(net));
    terms.push_back(std::sqrt(squares));
  }
  // Medians, as a difference across a crease says nothing of the flow.
  std::ranges::sort(nets);
  std::ranges::sort(terms);
  return {nets[places / 2], nets[places / 2] / std::max(terms[places / 2], 1e-20)};
}

} // namespace curlscape
