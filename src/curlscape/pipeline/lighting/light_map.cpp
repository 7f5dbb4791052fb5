// Horizons by sweeping a convex hull along parallel lines: Timonen and Westerholm, "Scalable Height
// Field Self-Shadowing", 2010.

#include "curlscape/pipeline/lighting/light_map.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <glm/trigonometric.hpp>

#include "curlscape/noise/parallel.h"

namespace curlscape {
namespace {

constexpr int fewestCells = 256;
constexpr int mostCells = 1024;

using Line = std::array<float, mostCells + 1>;

/// Lines that run away from one compass direction. Each step moves one texel along the major axis,
/// and a fraction of one across it.
class Sweep {
public:
  Sweep(LightMap& map, double azimuthDegrees) : map_(map), last_(map.size - 1) {
    const double east = std::sin(glm::radians(azimuthDegrees));
    const double north = std::cos(glm::radians(azimuthDegrees));
    const bool alongRows = std::abs(east) > std::abs(north);
    const double major = alongRows ? east : north;
    const double drift = -(alongRows ? north : east) / std::abs(major);
    const int stride = alongRows ? 1 : map.size;
    origin_ = major > 0 ? last_ * stride : 0;
    along_ = major > 0 ? -stride : stride;
    across_ = alongRows ? map.size : 1;
    stepsPerUnit_ = static_cast<float>(last_ / std::hypot(1, drift));
    for (int step = 0; step <= last_; ++step) {
      shift_[step] = static_cast<int>(std::floor(drift * step + 1e-6));
      fraction_[step] = static_cast<float>(drift * step - shift_[step]);
    }
  }

  void run(const Progress& progress) const {
    const int firstLine = -std::max(shift_[last_], 0);
    parallelFor(map_.size + std::abs(shift_[last_]), 64, [&](std::size_t first, std::size_t count) {
      progress.check();
      std::array<Line, 2> sines{};
      const int start = firstLine + static_cast<int>(first);
      trace(start - 1, sines[1]);
      for (int i = 0; i < static_cast<int>(count); ++i) {
        const Line& previous = sines[(i + 1) % 2];
        Line& current = sines[i % 2];
        trace(start + i, current);
        for (int step = 0; step <= last_; ++step) {
          // The texel lies between this line and the one before.
          if (const int side = start + i + shift_[step]; side >= 0 && side <= last_) {
            map_.horizons[texel(step, side)].x = mix(current[step], previous[step], step);
          }
        }
      }
    });
  }

private:
  [[nodiscard]] int texel(int step, int side) const {
    return origin_ + step * along_ + std::clamp(side, 0, last_) * across_;
  }

  [[nodiscard]] float mix(float from, float to, int step) const {
    return from + (to - from) * fraction_[step];
  }

  [[nodiscard]] float heightOn(int line, int step) const {
    const int side = line + shift_[step];
    return mix(map_.heights[texel(step, side)], map_.heights[texel(step, side + 1)], step);
  }

  void trace(int line, Line& sines) const {
    std::array<glm::vec2, mostCells + 1>
        hull; // (step, height), with no point below its neighbours.
    int top = -1;
    for (int step = 0; step <= last_; ++step) {
      if (const int side = line + shift_[step]; side < -1 || side > last_) {
        continue;
      }
      const glm::vec2 point(step, heightOn(line, step));
      while (top > 0 && (hull[top].y - point.y) * (point.x - hull[top - 1].x) <=
                            (hull[top - 1].y - point.y) * (point.x - hull[top].x)) {
        --top;
      }
      // At the map's edge, take the ground to go on as it slopes.
      const float rise = top < 0 ? point.y - heightOn(line, std::min(step + 1, last_))
                                 : (hull[top].y - point.y) / (point.x - hull[top].x);
      const float slope = rise * stepsPerUnit_;
      sines[step] = slope / std::sqrt(1 + slope * slope);
      hull[++top] = point;
    }
  }

  LightMap& map_;
  int last_;
  int origin_, along_, across_;
  float stepsPerUnit_;
  std::array<int, mostCells + 1> shift_{};
  Line fraction_{};
};

} // namespace

LightMap traceHeights(const Mesh& mesh, float waterLevel, const WaterMap* lakes) {
  const int resolution = mesh.layout.resolution;
  const int cells = std::min(resolution * ((fewestCells + resolution - 1) / resolution), mostCells);
  const bool onVertices = cells + 1 == mesh.layout.side() && mesh.layout.tiles == 1;
  const auto coordinate = [cells](std::size_t line) {
    return static_cast<float>(line) / static_cast<float>(cells) - 0.5F;
  };
  LightMap map;
  map.size = cells + 1;
  const std::size_t side = map.size;
  map.heights.resize(side * side);
  map.horizons.resize(side * side, glm::vec2(0));
  parallelFor(side * side, 16384, [&](std::size_t first, std::size_t count) {
    for (std::size_t i = first; i < first + count; ++i) {
      const float ground =
          onVertices ? mesh.height(i) : mesh.heightAt(coordinate(i % side), coordinate(i / side));
      map.heights[i] = std::max(
          {ground, waterLevel,
           lakes != nullptr ? lakes->lakeAt(coordinate(i % side), coordinate(i / side)) : ground});
    }
  });
  return map;
}

void traceSunHorizons(LightMap& map, double azimuthDegrees, const Progress& progress) {
  Sweep(map, azimuthDegrees).run(progress);
}

} // namespace curlscape
