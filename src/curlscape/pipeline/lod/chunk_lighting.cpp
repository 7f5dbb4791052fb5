#include "curlscape/pipeline/lod/chunk_lighting.h"

#include <algorithm>
#include <numeric>

#include "curlscape/pipeline/lighting/horizons.h"
#include "curlscape/pipeline/lod/chunk_texels.h"

namespace curlscape {
namespace {

/// Bilinear magnification of part of a square grid.
class Upsampler {
public:
  /// The result's first sample lies at `first` in the source.
  Upsampler(int sourceSide, glm::vec2 first, float step, glm::ivec2 size) {
    for (int axis = 0; axis < 2; ++axis) {
      for (int line = 0; line < size[axis]; ++line) {
        const float at = std::clamp(first[axis] + step * static_cast<float>(line), 0.0F,
                                    static_cast<float>(sourceSide - 1));
        const int before = std::min(static_cast<int>(at), sourceSide - 2);
        taps_[axis].push_back({before, at - static_cast<float>(before)});
      }
    }
  }

  /// Source (x, y) is at `source[x·strides.x + y·strides.y]`.
  void run(const float* source, glm::ivec2 strides, std::span<float> out) const {
    const std::size_t width = taps_[0].size();
    std::vector<float> south(width);
    std::vector<float> north(width);
    const auto readLine = [&](int row, std::vector<float>& line) {
      std::ranges::transform(taps_[0], line.begin(), [&](Tap tap) {
        const float* west =
            source + static_cast<std::ptrdiff_t>(row * strides.y + tap.before * strides.x);
        return west[0] + (west[strides.x] - west[0]) * tap.onward;
      });
    };
    int southRow = taps_[1][0].before - 1;
    readLine(southRow + 1, north);
    for (std::size_t row = 0; row < taps_[1].size(); ++row) {
      const auto [before, onward] = taps_[1][row];
      if (before != southRow) {
        south.swap(north);
        readLine((southRow = before) + 1, north);
      }
      mixRows(south, north, onward, out.subspan(row * width, width));
    }
  }

private:
  struct Tap {
    int before;
    float onward;
  };

  std::array<std::vector<Tap>, 2> taps_;
};

/// A chunk's heights, with what its parent knows of the land round them.
class Surroundings {
public:
  Surroundings(const Chunk& chunk, std::span<const float> heights, int margin)
      : tracer(heights, chunk.side(), static_cast<float>(chunk.texelWidth()), margin),
        chunk_(chunk), margin_(margin),
        fromKept_(chunk.side() / 2, inParent({0, 0}) / 2.0F, 0.25F, glm::ivec2(chunk.side())) {}

  [[nodiscard]] bool inherits() const {
    return chunk_.parent && chunk_.parent->key.depth >= shallowestCaster;
  }

  /// Magnifies what the parent kept at every other texel.
  void inherit(const std::vector<float>& kept, std::span<float> out) const {
    fromKept_.run(kept.data(), {1, chunk_.side() / 2}, out);
  }

  /// How far each texel lies below the place from which the parent saw what it kept.
  [[nodiscard]] std::vector<float> drops() const {
    std::vector<float> drops(chunk_.texelCount());
    fromKept_.run(chunk_.parent->shape->heights.data(), {2, 2 * chunk_.side()}, drops);
    std::ranges::transform(drops, chunk_.shape->heights, drops.begin(), std::minus());
    return drops;
  }

  /// Gives the tracer some lines of the margin, across one axis. The ground there is sampled, as
  /// the parent's blunter crests would leave a step in the shadows. Its relief and water are the
  /// parent's.
  void fillMargin(const HeightField& ground, int axis, int firstLine, int lines) {
    if (lines <= 0) {
      return;
    }
    glm::ivec2 first(-margin_);
    glm::ivec2 size(chunk_.side() + 2 * margin_);
    first[axis] = firstLine;
    size[axis] = lines;
    std::vector<float> heights(static_cast<std::size_t>(size.x) * size.y);
    sampleRegion(ground, chunk_.regionExtent(), chunk_.coordinates(0, first.x, size.x),
                 chunk_.coordinates(1, first.y, size.y), {heights});
    if (inherits()) {
      std::vector<float> coarse(heights.size());
      Upsampler(chunk_.side() / 2, inParent(first) / 2.0F, 0.25F, size)
          .run(chunk_.parent->shape->dents.data(), {1, chunk_.side() / 2}, coarse);
      std::ranges::transform(heights, coarse, heights.begin(), std::plus());
      Upsampler(chunk_.side(), inParent(first), 0.5F, size)
          .run(chunk_.parent->shape->heights.data(), {1, chunk_.side()}, coarse);
      std::ranges::transform(heights, coarse, heights.begin(),
                             [](float exact, float parents) { return std::max(exact, parents); });
    }
    for (int row = 0; row < size.y; ++row) {
      std::copy_n(&heights[static_cast<std::size_t>(row) * size.x], size.x,
                  &tracer.occluders(first.y + row)[first.x + margin_]);
    }
  }

  /// Land that is not drawn must cast no shadow.
  void clipTo(const LandBounds& bounds) {
    if (!bounds) {
      return;
    }
    std::array<std::vector<int>, 2> outside;
    for (int axis = 0; axis < 2; ++axis) {
      for (int line = -margin_; line < chunk_.side() + margin_; ++line) {
        if (std::abs(chunk_.coordinate(axis, line) - bounds->middle()[axis]) >
            bounds->sides()[axis] / 2 + chunk_.texelWidth()) {
          outside[axis].push_back(line);
        }
      }
    }
    for (int row = -margin_; row < chunk_.side() + margin_; ++row) {
      const std::span<float> line = tracer.occluders(row);
      for (const int column : outside[0]) {
        line[column + margin_] = HorizonTracer::nothing;
      }
    }
    for (const int row : outside[1]) {
      std::ranges::fill(tracer.occluders(row), HorizonTracer::nothing);
    }
  }

  HorizonTracer tracer;

private:
  /// Where a texel lies among the parent's.
  [[nodiscard]] glm::vec2 inParent(glm::ivec2 texel) const {
    const glm::ivec2 start = chunk_.key.half() * (chunk_.texels / 2) + chunk_.border();
    return glm::vec2(start) + (glm::vec2(texel - chunk_.border()) - 0.5F) / 2.0F;
  }

  const Chunk& chunk_;
  int margin_;
  Upsampler fromKept_;
};

std::vector<float> everyOtherTexel(std::span<const float> values, std::size_t side) {
  const std::size_t half = side / 2;
  std::vector<float> kept(half * half);
  for (std::size_t row = 0; row < half; ++row) {
    for (std::size_t column = 0; column < half; ++column) {
      kept[row * half + column] = values[2 * (row * side + column)];
    }
  }
  return kept;
}

} // namespace

// One search over all distances would leave a shaded mountainside evenly dark. So each octave of
// distance has its own, and adds a share: a chunk inherits the wider ones, and hands its own down.
std::vector<float> traceOcclusion(const Chunk& chunk, const LandBounds& bounds, double hillWidth,
                                  ChunkShape& shape) {
  constexpr float octaveShare = 0.3F; // Chosen by eye, as is the next.
  constexpr double widestInHills = 0.25;
  Surroundings around(chunk, shape.heights, 0);
  around.clipTo(bounds);
  std::vector<float> occlusion(chunk.texelCount());
  if (around.inherits()) {
    around.inherit(chunk.parent->shape->wideOcclusion, occlusion);
  }
  for (const int step : {2, 1}) {
    if (step == 1) {
      shape.wideOcclusion = everyOtherTexel(occlusion, chunk.side());
    }
    if (step * chunk.texelWidth() < widestInHills * hillWidth) {
      around.tracer.addMeanSines(occlusionDirections, std::array{step}, 0, octaveShare, occlusion);
    }
  }
  return occlusion;
}

ChunkShadows traceShadows(const Chunk& chunk, const HeightField& ground, const LandBounds& bounds,
                          double sunAzimuthDegrees) {
  constexpr int inheritedBorder = 3; // The children read what it keeps this far past its edges.
  const glm::vec2 toSun = directionOf(sunAzimuthDegrees);
  std::vector<int> steps(2 * static_cast<std::size_t>(chunk.border()));
  std::iota(steps.begin(), steps.end(), 1);
  const glm::vec2 farthest =
      toSun / std::max(std::abs(toSun.x), std::abs(toSun.y)) * static_cast<float>(steps.back());
  Surroundings around(chunk, chunk.shape->heights, chunk.border() + inheritedBorder);
  for (int axis = 0; axis < 2; ++axis) {
    const int width = static_cast<int>(std::ceil(std::abs(farthest[axis]) - 1e-3F)) +
                      inheritedBorder - chunk.border();
    around.fillMargin(ground, axis, toSun[axis] > 0 ? chunk.side() : -width, width);
  }
  around.clipTo(bounds);
  std::vector<float> slopes(chunk.texelCount());
  std::vector<float> nearness(chunk.texelCount());
  if (around.inherits()) {
    around.inherit(chunk.parent->shadows->farSlopes, slopes);
    around.inherit(chunk.parent->shadows->farNearness, nearness);
    addProducts(around.drops(), nearness, slopes);
  }
  // The children see the nearer half of the steps better themselves.
  around.tracer.raise(toSun, std::span(steps).last(steps.size() / 2), 0, slopes, nearness);
  ChunkShadows shadows{
      {}, everyOtherTexel(slopes, chunk.side()), everyOtherTexel(nearness, chunk.side())};
  around.tracer.raise(toSun, std::span(steps).first(steps.size() / 2), 0, slopes);
  shadows.horizons = encodeHorizons(slopes);
  return shadows;
}

} // namespace curlscape
