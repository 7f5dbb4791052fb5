#include "curlscape/flow/divergence.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>

#include "curlscape/flow/detail/baked_noise.h"
#include "curlscape/flow/surface_flow.h"

namespace curlscape {
namespace {

/// Small beside the finest detail, and large beside float rounding.
float halfSideFor(double finestFrequency) {
  return static_cast<float>(std::min(0.003 / finestFrequency, 0.004));
}

/// Points on the faces of a box round the origin, placed for three-point Gauss quadrature.
class FluxBox {
public:
  FluxBox(std::span<const int> axes, float halfSide) : halfSide_(halfSide) {
    const std::array<float, 3> nodes = {0, -std::sqrt(0.6F), std::sqrt(0.6F)};
    const std::array<double, 3> weights = {8.0 / 18, 5.0 / 18, 5.0 / 18};
    for (std::size_t a = 0; a < axes.size(); ++a) {
      for (int node = 0; node < (axes.size() == 2 ? 3 : 9); ++node) {
        glm::vec3 point(0);
        double weight = 1;
        for (int k = 1, digits = node; k < std::ssize(axes); ++k, digits /= 3) {
          point[axes[(a + k) % axes.size()]] = nodes[digits % 3];
          weight *= weights[digits % 3];
        }
        point[axes[a]] = 1;
        pairs_.push_back({axes[a], weight});
        add(point * halfSide);
        add(-point * halfSide);
      }
    }
    add(glm::vec3(0));
    velocities = points;
  }

  /// Each velocity component's rate of change along its own axis, averaged over the box.
  [[nodiscard]] glm::dvec3 terms() const {
    glm::dvec3 found(0);
    for (std::size_t i = 0; i < pairs_.size(); ++i) {
      const auto [axis, weight] = pairs_[i];
      found[axis] += weight * (velocity(2 * i) - velocity(2 * i + 1))[axis] / (2 * halfSide_);
    }
    return found;
  }

  /// False if a crease runs through the box. The velocity jumps there, which no quadrature follows.
  [[nodiscard]] bool isSmooth() const {
    constexpr double mostBend = 0.05;
    double bend = 0;
    double change = 0;
    for (std::size_t i = 0; i < 2 * pairs_.size(); i += 2) {
      bend = std::max(
          bend, glm::distance(velocity(i) + velocity(i + 1), 2.0 * velocity(2 * pairs_.size())));
      change = std::max(change, glm::distance(velocity(i), velocity(i + 1)));
    }
    return bend <= mostBend * change;
  }

  /// Pairs of opposite points, then the centre.
  std::array<std::vector<float>, 3> points, velocities;

private:
  struct Pair {
    int axis;
    double weight;
  };

  void add(const glm::vec3& point) {
    for (int i = 0; i < 3; ++i) {
      points[i].push_back(point[i]);
    }
  }

  [[nodiscard]] glm::dvec3 velocity(std::size_t i) const {
    return {velocities[0][i], velocities[1][i], velocities[2][i]};
  }

  double halfSide_;
  std::vector<Pair> pairs_;
};

struct SquareSums {
  double divergence = 0, terms = 0;
  std::size_t count = 0;

  void add(const glm::dvec3& term) {
    divergence += std::pow(term.x + term.y + term.z, 2);
    terms += glm::dot(term, term);
    ++count;
  }
};

/// `fill(center)` gives the box its velocities.
template <typename Fill>
Divergence measure(std::span<const glm::vec3> centers, const FluxBox& box, const Fill& fill) {
  SquareSums all;
  SquareSums smooth;
  for (const glm::vec3& center : centers) {
    fill(center);
    all.add(box.terms());
    if (box.isSmooth()) {
      smooth.add(box.terms());
    }
  }
  const SquareSums& sums = 10 * smooth.count > all.count ? smooth : all;
  if (sums.terms == 0) {
    return {};
  }
  return {std::sqrt(sums.divergence / static_cast<double>(sums.count)),
          std::sqrt(sums.divergence / sums.terms)};
}

double finestFrequencyOf(const FlowSettings& settings) {
  if (settings.derivatives == FlowDerivatives::Baked) {
    return detail::BakedNoise::side;
  }
  const glm::dvec3 scale = settings.noise.seamless ? glm::dvec3(1) : glm::abs(settings.noise.scale);
  return Noise(settings.noise).finestFrequency() * std::max({scale.x, scale.y, scale.z, 1e-6});
}

} // namespace

Divergence measureDivergence(const VelocityField& field, std::span<const glm::vec3> points) {
  constexpr double finestLand = 30; // A smaller box would measure the rounding of its heights.
  const double finest =
      std::max(finestFrequencyOf(field.settings()), field.land() ? finestLand : 0);
  FluxBox box(std::array{0, 1, 2}, halfSideFor(finest));
  std::vector<glm::vec3> inAir;
  std::ranges::copy_if(points, std::back_inserter(inAir), [&](const glm::vec3& point) {
    return !field.land() || point.y > field.land()->groundAt(point.x, point.z);
  });
  return measure(inAir, box, [&](const glm::vec3& center) {
    field.shifted(center).sample({box.points[0], box.points[1], box.points[2]},
                                 {box.velocities[0], box.velocities[1], box.velocities[2]});
  });
}

Divergence measureDivergence(const HeightField& terrain, const NoiseSettings& /*noise*/,
                             const SurfaceFlowSettings& flow, std::span<const glm::vec3> points) {
  FluxBox box(std::array{0, 2}, halfSideFor(terrain.frequencies().max));
  return measure(points, box, [&](const glm::vec3& center) {
    auto& [vx, heights, vz] = box.velocities;
    terrain.shifted({center.x, center.z}).sample(box.points[0], box.points[2], {heights, vx, vz});
    for (std::size_t i = 0; i < vx.size(); ++i) {
      const glm::vec2 velocity = surfaceVelocity(flow, {vx[i], vz[i]});
      vx[i] = velocity.x;
      heights[i] = 0; // The flow is measured in the plane.
      vz[i] = velocity.y;
    }
  });
}

} // namespace curlscape
