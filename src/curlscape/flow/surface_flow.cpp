#include "curlscape/flow/surface_flow.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/geometric.hpp>

#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

/// A run of points on the ground, and the terrain there.
class Probe {
public:
  Probe(const HeightField& terrain, std::size_t count) : terrain_(terrain), count_(count) {}

  void moveTo(std::size_t i, const glm::vec2& point) {
    x_[i] = point.x;
    z_[i] = point.y;
  }

  void sample() {
    terrain_.sample({x_.data(), count_}, {z_.data(), count_},
                    Heights{height_, dx_, dz_}.slice(0, count_));
  }

  [[nodiscard]] glm::vec2 point(std::size_t i) const { return {x_[i], z_[i]}; }
  [[nodiscard]] float height(std::size_t i) const { return height_[i]; }
  [[nodiscard]] glm::vec2 slope(std::size_t i) const { return {dx_[i], dz_[i]}; }

  /// One Newton step toward a contour (Bærentzen et al., "Improving Curl Noise", 2025).
  [[nodiscard]] glm::vec2 towardContour(std::size_t i, float contour, float longest) const {
    const glm::vec2 gradient = slope(i);
    const glm::vec2 move =
        gradient * ((contour - height_[i]) / std::max(glm::dot(gradient, gradient), 1e-3F));
    const float length = glm::length(move);
    return length > longest ? move * (longest / length) : move;
  }

private:
  const HeightField& terrain_;
  std::size_t count_;
  std::array<float, SurfaceFlow::runLength> x_, z_, height_, dx_, dz_;
};

constexpr std::size_t edgePieces = 4096;

/// A point of the square's edge, anticlockwise from the south-west corner.
glm::vec2 onEdge(float pieces) {
  const float sides = pieces / (edgePieces / 4.0F);
  const int side = std::min(static_cast<int>(sides), 3);
  const float along = sides - static_cast<float>(side) - 0.5F;
  return std::array<glm::vec2, 4>{
      {{along, -0.5F}, {0.5F, along}, {-along, 0.5F}, {-0.5F, -along}}}[side];
}

/// The height is the curl's stream function, so the flow in between two points is their difference.
std::vector<float> sumInflow(const HeightField& terrain, const SurfaceFlowSettings& settings) {
  if (!settings.enabled || !settings.killAtEdge || settings.mode != SurfaceFlowMode::Curl) {
    return {};
  }
  std::vector<float> x(edgePieces + 1), z(x), heights(x);
  for (std::size_t i = 0; i <= edgePieces; ++i) {
    x[i] = onEdge(static_cast<float>(i)).x;
    z[i] = onEdge(static_cast<float>(i)).y;
  }
  terrain.sample(x, z, {heights});
  std::vector<float> sums(edgePieces);
  float total = 0;
  for (std::size_t i = 0; i < edgePieces; ++i) {
    const float inward = (heights[i] - heights[i + 1]) * (settings.strength < 0 ? -1.0F : 1.0F);
    sums[i] = total += std::max(inward, 0.0F);
  }
  return total > 0 ? sums : std::vector<float>();
}

} // namespace

SurfaceFlow::SurfaceFlow(const HeightField& terrain, const SurfaceFlowSettings& settings)
    : terrain_(terrain) {
  configure(terrain, settings);
}

void SurfaceFlow::configure(const HeightField& terrain, const SurfaceFlowSettings& settings) {
  detail::require(settings.particles >= 0 && settings.lifetime > 0 &&
                      std::isfinite(settings.strength),
                  "curlscape::SurfaceFlow takes 0 or more particles, a positive lifetime and a "
                  "finite strength");
  const std::size_t before = particles_.size();
  const std::size_t wanted = settings.enabled ? settings.particles : 0;
  std::vector<float> inflow = sumInflow(terrain, settings);
  contour_.reserve(wanted);
  hasEntered_.reserve(wanted);
  particles_.resize(wanted);
  hasEntered_.resize(wanted);
  inflow_ = std::move(inflow);
  terrain_ = terrain;
  settings_ = settings;
  for (std::size_t slot = before; slot < particles_.size(); ++slot) {
    place(slot);
  }
  parallelFor(particles_.size(), runLength,
              [&](std::size_t first, std::size_t count) { settle(first, count); });
  contour_ = particles_.y;
}

void SurfaceFlow::step() {
  parallelFor(particles_.size(), runLength,
              [&](std::size_t first, std::size_t count) { stepRun(first, count); });
}

void SurfaceFlow::place(std::size_t slot) {
  const glm::vec3 random = particles_.random(slot);
  particles_.x[slot] = random.x - 0.5F;
  particles_.z[slot] = random.y - 0.5F;
  hasEntered_[slot] = 0;
}

void SurfaceFlow::placeAtInflow(std::size_t slot) {
  const glm::vec3 random = particles_.random(slot);
  const auto piece = std::ranges::lower_bound(inflow_, random.x * inflow_.back()) - inflow_.begin();
  const glm::vec2 point = onEdge(static_cast<float>(piece) + random.y);
  particles_.x[slot] = point.x;
  particles_.z[slot] = point.y;
  hasEntered_[slot] = 1;
}

float SurfaceFlow::opacity(std::size_t slot) const {
  return hasEntered_[slot] != 0 ? std::clamp(10 * particles_.remaining[slot], 0.0F, 1.0F)
                                : particles_.opacity(slot, static_cast<float>(settings_.lifetime));
}

void SurfaceFlow::settle(std::size_t first, std::size_t count) {
  Particles& p = particles_;
  terrain_.sample({&p.x[first], count}, {&p.z[first], count},
                  Heights{p.y, p.vx, p.vz}.slice(first, count));
  for (std::size_t slot = first; slot < first + count; ++slot) {
    const glm::vec2 slope(p.vx[slot], p.vz[slot]);
    const glm::vec2 velocity = surfaceVelocity(settings_, terrain_, {p.x[slot], p.z[slot]}, slope);
    p.vx[slot] = velocity.x;
    p.vy[slot] = glm::dot(slope, velocity);
    p.vz[slot] = velocity.y;
  }
}

void SurfaceFlow::stepRun(std::size_t first, std::size_t count) {
  Particles& p = particles_;
  const auto dt = static_cast<float>(stepSeconds);
  const auto start = [&](std::size_t i) { return glm::vec2(p.x[first + i], p.z[first + i]); };
  const auto stride = [&](std::size_t i) {
    return dt * glm::vec2(p.vx[first + i], p.vz[first + i]);
  };
  const bool accurate = settings_.integrator == Integrator::Accurate;

  Probe probe(terrain_, count);
  for (std::size_t i = 0; i < count; ++i) {
    probe.moveTo(i, start(i) + stride(i) * (accurate ? 0.5F : 1));
  }
  if (accurate) { // The midpoint rule.
    probe.sample();
    for (std::size_t i = 0; i < count; ++i) {
      probe.moveTo(
          i, start(i) + dt * surfaceVelocity(settings_, terrain_, probe.point(i), probe.slope(i)));
    }
  }
  if (accurate && settings_.mode == SurfaceFlowMode::Curl) {
    probe.sample();
    for (std::size_t i = 0; i < count; ++i) {
      const float longest = glm::length(stride(i)) / 2;
      probe.moveTo(i, probe.point(i) + probe.towardContour(i, contour_[first + i], longest));
    }
  }

  p.grow(first, count, stepSeconds, settings_.lifetime);
  const float edge = settings_.killAtEdge ? 0.5F : farAway;
  for (std::size_t slot = first; slot < first + count; ++slot) {
    p.x[slot] = probe.point(slot - first).x;
    p.z[slot] = probe.point(slot - first).y;
    const float remaining = p.remaining[slot];
    if (remaining > 0 && std::abs(p.x[slot]) <= edge && std::abs(p.z[slot]) <= edge) {
      continue;
    }
    p.renew(slot);
    if (remaining > 0 && !inflow_.empty()) {
      p.remaining[slot] = remaining; // So that as many die in one place as in another.
      placeAtInflow(slot);
    } else {
      place(slot);
    }
  }
  settle(first, count);
  for (std::size_t slot = first; slot < first + count; ++slot) {
    contour_[slot] = p.age[slot] == 0 ? p.y[slot] : contour_[slot];
  }
}

void SurfaceFlow::traceBack(std::size_t first, std::size_t count, double seconds,
                            std::span<glm::vec3> path) const {
  const Particles& p = particles_;
  p.requireRun(first, count);
  if (count == 0) {
    return;
  }
  detail::require(count <= runLength && path.size() >= count,
                  "curlscape::SurfaceFlow::traceBack takes at most 512 particles, and a path with "
                  "room for each");
  const std::size_t points = path.size() / count;
  Probe probe(terrain_, count);
  std::array<glm::vec2, runLength> velocity;
  for (std::size_t i = 0; i < count; ++i) {
    path[i] = p.position(first + i);
    velocity[i] = {p.vx[first + i], p.vz[first + i]};
  }
  const auto strideOf = [&](std::size_t i, const glm::vec2& v) {
    // No trail reaches back past its particle's birth, or cuts across the hills.
    const float dt =
        std::min(static_cast<float>(seconds), p.age[first + i]) / static_cast<float>(points - 1);
    return v * std::min(dt, 0.03F / (glm::length(v) + 1e-20F));
  };
  for (std::size_t k = 1; k < points; ++k) {
    const std::span<const glm::vec3> previous = path.subspan((k - 1) * count, count);
    for (std::size_t i = 0; i < count; ++i) {
      probe.moveTo(i, glm::vec2(previous[i].x, previous[i].z) - strideOf(i, velocity[i]));
    }
    probe.sample();
    for (std::size_t i = 0; i < count; ++i) {
      glm::vec2 move(0);
      if (settings_.mode == SurfaceFlowMode::Curl) {
        move = probe.towardContour(i, p.y[first + i], glm::length(strideOf(i, velocity[i])) / 2);
      }
      const glm::vec2 point = probe.point(i) + move;
      path[k * count + i] = {point.x, probe.height(i) + glm::dot(probe.slope(i), move), point.y};
      velocity[i] = surfaceVelocity(settings_, terrain_, probe.point(i), probe.slope(i));
    }
  }
}

} // namespace curlscape
