// Noise, heights and velocities at arrays of points.

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "curlscape/c_api/interleave.h"
#include "curlscape/c_api/scene_handle.h"
#include "curlscape/flow/loop.h"
#include "curlscape/noise/parallel.h"

using namespace curlscape;
using namespace curlscape::c_api;

namespace {

constexpr std::size_t mostPoints = INT32_MAX;

/// A caller's points, with 2 or 3 coordinates each.
template <typename Number> class PointArray {
public:
  PointArray(const Number* points, std::size_t count, int dimensions)
      : points_(points), count_(count), dimensions_(dimensions) {
    if (count > mostPoints) {
      throw InputError(fmt::format("one call takes up to {} points, not {}.", mostPoints, count));
    }
    require(points, "points");
  }

  /// An array may be null if there is nothing to put in it.
  void require(const void* array, const char* name) const {
    if (count_ > 0) {
      notNull(array, name);
    }
  }

  /// Calls `batch(points, first)` for each run of them, across the cores. A far one is zero there,
  /// and then gets `single(point, index)`.
  template <typename Batch, typename Single>
  void forEach(const Batch& batch, const Single& single) const {
    constexpr std::size_t pointsPerTask = 8 * batchSize;
    parallelFor(count_, pointsPerTask, [&](std::size_t start, std::size_t length) {
      for (std::size_t first = start; first < start + length; first += batchSize) {
        run(first, std::min(batchSize, start + length - first), batch, single);
      }
    });
  }

private:
  /// Further out, a float would round a double's finest octaves away, or overflow a lattice.
  static constexpr float nearLimit = std::is_same_v<Number, double> ? 4 : 1024;

  template <typename Batch, typename Single>
  void run(std::size_t first, std::size_t count, const Batch& batch, const Single& single) const {
    Axes axes;
    std::vector<std::size_t> far;
    if (!deinterleave(points_ + first * dimensions_, count, dimensions_, nearLimit, axes)) {
      for (std::size_t i = 0; i < count; ++i) {
        if (!isWithin(first + i, farthestPoint)) {
          refuseFirstBadPoint();
        }
        if (!isWithin(first + i, nearLimit)) {
          far.push_back(first + i);
          axes[0][i] = axes[1][i] = axes[2][i] = 0;
        }
      }
    }
    if (far.size() < count) {
      batch(Points{axes[0], axes[1], dimensions_ == 3 ? axes[2] : std::span<const float>()}.slice(
                0, count),
            first);
    }
    for (const std::size_t index : far) {
      single(at(index), index);
    }
  }

  [[nodiscard]] glm::dvec3 at(std::size_t index) const {
    const Number* point = points_ + index * dimensions_;
    return {point[0], point[1], dimensions_ == 3 ? point[2] : 0};
  }

  [[nodiscard]] bool isWithin(std::size_t index, double limit) const {
    const glm::dvec3 point = at(index);
    return std::abs(point.x) <= limit && std::abs(point.y) <= limit && std::abs(point.z) <= limit;
  }

  /// So that the message does not depend on which thread met one.
  [[noreturn]] void refuseFirstBadPoint() const {
    const Number* bad = std::find_if(points_, points_ + count_ * dimensions_, [](Number number) {
      return !(std::abs(number) <= farthestPoint);
    });
    throw InputError(fmt::format("point {} has the coordinate {}. Each must be from -{} to {}.",
                                 (bad - points_) / dimensions_, *bad, farthestPoint,
                                 farthestPoint));
  }

  const Number* points_;
  std::size_t count_;
  int dimensions_;
};

template <typename Number>
void sampleNoise(const CurlscapeScene* scene, const PointArray<Number>& points, float* values,
                 float* gradients) {
  const SharedState state = stateOf(scene);
  points.require(values, "values");
  const Noise& noise = state->noise();
  points.forEach(
      [&](const Points& some, std::size_t first) {
        const std::size_t count = some.x.size();
        if (gradients == nullptr) {
          return noise.sample(some, {{values + first, count}});
        }
        Axes found;
        const Samples slopes = Samples{{}, found[0], found[1], found[2]}.slice(0, count);
        noise.sample(some, {{values + first, count}, slopes.dx, slopes.dy, slopes.dz});
        interleave(found, count, gradients + 3 * first);
      },
      [&](const glm::dvec3& point, std::size_t index) {
        const NoiseSample found = noise.sample(point);
        values[index] = found.value;
        putElement(found.gradient, gradients, index);
      });
}

template <typename Number>
void sampleSurface(const CurlscapeScene* scene, const Number* coordinates, std::size_t count,
                   float* heights, float* dx, float* dz) {
  const SharedState state = stateOf(scene);
  const PointArray<Number> points(coordinates, count, 2);
  points.require(heights, "heights");
  const HeightField& field = state->square();
  const Heights out{optionalSpan(heights, count), optionalSpan(dx, count), optionalSpan(dz, count)};
  points.forEach(
      [&](const Points& some, std::size_t first) {
        field.sample(some.x, some.y, out.slice(first, some.x.size()));
      },
      [&](const glm::dvec3& point, std::size_t index) {
        const HeightSample found = field.sample(point.x, point.y);
        const Heights one = out.slice(index, 1);
        one.value[0] = found.height;
        std::ranges::fill(one.dx, found.slope.x);
        std::ranges::fill(one.dz, found.slope.y);
      });
}

template <typename Number>
void sampleFlow(const CurlscapeScene* scene, const PointArray<Number>& points, double seconds,
                float* velocities) {
  const SharedState state = stateOf(scene);
  points.require(velocities, "velocities");
  VelocityField field = state->flowAtStart();
  field.setMorph(morphAfter(state->scene.flow, within(seconds, timeLimit, "the time")));
  points.forEach(
      [&](const Points& some, std::size_t first) {
        const std::size_t count = some.x.size();
        Axes found;
        field.sample(
            some, {{found[0].data(), count}, {found[1].data(), count}, {found[2].data(), count}});
        interleave(found, count, velocities + 3 * first);
      },
      [&](const glm::dvec3& point, std::size_t index) {
        putElement(field.samplePrecisely(point), velocities, index);
      });
}

} // namespace

CurlscapeStatus curlscapeSampleNoise(const CurlscapeScene* scene, const float* points, size_t count,
                                     float* values, float* gradients) {
  return guarded([&] { sampleNoise<float>(scene, {points, count, 3}, values, gradients); });
}

CurlscapeStatus curlscapeSampleNoiseDouble(const CurlscapeScene* scene, const double* points,
                                           size_t count, float* values, float* gradients) {
  return guarded([&] { sampleNoise<double>(scene, {points, count, 3}, values, gradients); });
}

CurlscapeStatus curlscapeSampleSurface(const CurlscapeScene* scene, const float* points,
                                       size_t count, float* heights, float* dx, float* dz) {
  return guarded([&] { sampleSurface(scene, points, count, heights, dx, dz); });
}

CurlscapeStatus curlscapeSampleSurfaceDouble(const CurlscapeScene* scene, const double* points,
                                             size_t count, float* heights, float* dx, float* dz) {
  return guarded([&] { sampleSurface(scene, points, count, heights, dx, dz); });
}

CurlscapeStatus curlscapeSampleFlow(const CurlscapeScene* scene, const float* points, size_t count,
                                    double seconds, float* velocities) {
  return guarded([&] { sampleFlow<float>(scene, {points, count, 3}, seconds, velocities); });
}

CurlscapeStatus curlscapeSampleFlowDouble(const CurlscapeScene* scene, const double* points,
                                          size_t count, double seconds, float* velocities) {
  return guarded([&] { sampleFlow<double>(scene, {points, count, 3}, seconds, velocities); });
}
