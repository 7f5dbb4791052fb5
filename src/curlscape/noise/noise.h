#pragma once

#include <cstddef>
#include <span>

#include "curlscape/noise/detail/plan.h"
#include "curlscape/noise/settings.h"

namespace curlscape {

/// Points as one array for each axis. An empty `y` or `z` stands for zeros.
struct Points {
  std::span<const float> x{}, y{}, z{};

  [[nodiscard]] Points slice(std::size_t first, std::size_t count) const;
};

/// Every pairing of an x with a y, at one z. Results are stored with x fastest.
struct Grid {
  std::span<const float> x{}, y{};
  float z = 0;
};

/// Where results go. Leave a gradient component empty to skip it.
struct Samples {
  std::span<float> value{}, dx{}, dy{}, dz{};

  [[nodiscard]] Samples slice(std::size_t first, std::size_t count) const;
};

struct NoiseSample {
  float value = 0;
  glm::vec3 gradient{0};
};

struct Interval {
  double min = 0;
  double max = 0;
};

/// Fractal noise with its exact gradient.
///
/// A Noise is immutable, owns no heap memory and may be shared between threads. Large batches are
/// spread over the cores, and a point's result never depends on the batch or the thread count.
class Noise {
public:
  /// Throws std::invalid_argument if the dimensions, octaves or frequency are out of range, or
  /// any setting is not finite.
  explicit Noise(const NoiseSettings& settings);

  /// One point. It is taken in double precision, so it may lie far from the origin.
  [[nodiscard]] NoiseSample sample(const glm::dvec3& point) const;

  /// Throws std::invalid_argument unless every array that is given has the length of `points.x`.
  void sample(const Points& points, const Samples& out) const;

  /// The same results within rounding. It is faster where neighbours share their cells.
  void sampleGrid(const Grid& grid, const Samples& out) const;

  /// The noise whose value at p is this one's at p + `by`, with no loss of detail.
  [[nodiscard]] Noise shifted(const glm::dvec3& by) const;

  /// The noise with the octaves faded out that samples `spacing` apart, in noise space, cannot
  /// show.
  [[nodiscard]] Noise filtered(double spacing) const;

  /// Bounds that no value passes. They can be wider than -1..1 or 0..1: F2 on a line reaches 1.5.
  [[nodiscard]] Interval range() const;

  /// An octave's frequency, after any snapping by `seamless`.
  [[nodiscard]] double frequency(int octave) const;

  /// The frequency of the finest octave that does much to bend the gradient.
  [[nodiscard]] double finestFrequency() const;

  [[nodiscard]] const NoiseSettings& settings() const { return settings_; }
  [[nodiscard]] const detail::Plan& plan() const { return plan_; }

private:
  NoiseSettings settings_;
  detail::Plan plan_;
};

} // namespace curlscape
