// Heights, normals, colours and masks on the grid of a chunk.

#include <algorithm>

#include <glm/common.hpp>

#include "curlscape/c_api/planet.h"
#include "curlscape/c_api/scene_handle.h"
#include "curlscape/scene/views.h"
#include "curlscape/terrain/mask_layers.h"
#include "curlscape/terrain/paint.h"

using namespace curlscape;
using namespace curlscape::c_api;

namespace {

/// A caller's grid, and the buffer that is to hold so many numbers for each of its samples.
class ChunkGrid {
public:
  ChunkGrid(const CurlscapeGrid* grid, float* numbers, std::size_t capacity, std::size_t each)
      : region_(checkedRegion(&notNull(grid, "the grid")->region)), each_(each) {
    constexpr Interval sideLimit{2, 16385};
    const double columnGaps = within(grid->columns, sideLimit, "the number of columns") - 1;
    const double rowGaps = within(grid->rows, sideLimit, "the number of rows") - 1;
    longerGaps_ = std::max(columnGaps, rowGaps);
    x_ = linesAbout(region_.center.x, columnGaps);
    z_ = linesAbout(region_.center.y, rowGaps);
    if (grid->southFirst == 0) {
      std::ranges::reverse(z_);
    }
    requireRoom(capacity, each * x_.size() * z_.size(), "floats");
    numbers_ = notNull(numbers, "the buffer");
  }

  [[nodiscard]] double spacing() const { return region_.extent / longerGaps_; }

  void fillWithHeights(const HeightField& field) const {
    sampleRegion(field, region_.extent, x_, z_, {{numbers_, x_.size() * z_.size()}});
  }

  /// Calls `visit(strip, samples, numbers)` for a few rows at a time, so that memory stays small.
  template <typename Visit>
  void forEachStrip(const HeightField& field, Quantity quantity, const Visit& visit) const {
    constexpr std::size_t stripRows = 128;
    std::vector<float> values(std::min(stripRows, z_.size()) * x_.size()), dx(values), dz(values);
    for (std::size_t row = 0; row < z_.size(); row += stripRows) {
      const GroundGrid strip{x_, std::span(z_).subspan(row, std::min(stripRows, z_.size() - row)),
                             spacing(), region_.extent};
      const Heights samples = Heights{values, dx, dz}.slice(0, strip.size());
      sampleRegion(field, region_.extent, strip.x, strip.z, samples, quantity);
      visit(strip, samples, numbers_ + each_ * row * x_.size());
    }
  }

private:
  [[nodiscard]] std::vector<double> linesAbout(double center, double gaps) const {
    const double length = region_.extent * (gaps / longerGaps_);
    std::vector<double> lines(static_cast<std::size_t>(gaps) + 1);
    for (std::size_t i = 0; i < lines.size(); ++i) {
      lines[i] = center + length * (static_cast<double>(i) / gaps - 0.5);
    }
    return lines;
  }

  Region region_;
  std::size_t each_;
  double longerGaps_;
  std::vector<double> x_, z_;
  float* numbers_;
};

} // namespace

CurlscapeStatus curlscapeFillHeights(const CurlscapeScene* scene, const CurlscapeGrid* grid,
                                     float* heights, size_t capacity) {
  return guarded([&] {
    const SharedState state = stateOf(scene);
    if (isSphere(state->scene)) {
      return fillSphereMap(*state, SphereMap::Heights, grid, heights, capacity);
    }
    ChunkGrid(grid, heights, capacity, 1).fillWithHeights(state->terrain()->field);
  });
}

CurlscapeStatus curlscapeFillNormals(const CurlscapeScene* scene, const CurlscapeGrid* grid,
                                     int32_t filters, float* normals, size_t capacity) {
  return guarded([&] {
    const SharedState state = stateOf(scene);
    if (isSphere(state->scene)) {
      return fillSphereMap(*state, filters != 0 ? SphereMap::FilteredNormals : SphereMap::Normals,
                           grid, normals, capacity);
    }
    const ChunkGrid chunk(grid, normals, capacity, 3);
    const HeightField& field = state->terrain()->field;
    chunk.forEachStrip(filters != 0 ? field.filtered(chunk.spacing()) : field, Quantity::Height,
                       [](const GroundGrid& strip, const Heights& ground, float* out) {
                         for (std::size_t i = 0; i < strip.size(); ++i) {
                           const glm::vec3 normal = normalOf({ground.dx[i], ground.dz[i]});
                           std::copy_n(&normal.x, 3, out + 3 * i);
                         }
                       });
  });
}

CurlscapeStatus curlscapeFillColors(const CurlscapeScene* scene, const CurlscapeGrid* grid,
                                    float* colors, size_t capacity) {
  return guarded([&] {
    const SharedState state = stateOf(scene);
    if (isSphere(state->scene)) {
      return fillSphereMap(*state, SphereMap::Colors, grid, colors, capacity);
    }
    const ChunkGrid chunk(grid, colors, capacity, 3);
    const HeightField& field = state->terrain()->field;
    const MaterialPainter& painter = state->painter();
    std::vector<glm::vec3> shades;
    const auto paint = [&](const GroundGrid& strip, const Heights& levels, float* out) {
      shades.resize(strip.size());
      shadeTerrain(state->scene.surface, field.amplitude(), field.colorSpan(), levels, shades);
      painter.forEachCover(strip, levels, [&](std::size_t first, const MaterialCover& cover) {
        for (std::size_t i = 0; i < cover.paint.size(); ++i) {
          const glm::vec3 color = glm::clamp(cover.over(i, shades[first + i]), 0.0F, 1.0F);
          std::copy_n(&color.x, 3, out + 3 * (first + i));
        }
      });
    };
    chunk.forEachStrip(field, Quantity::Level, paint);
  });
}

CurlscapeStatus curlscapeMaskNames(const CurlscapeScene* scene, char* text, size_t capacity,
                                   size_t* length) {
  return guarded([&] {
    giveLines(MaskLayers(stateOf(scene)->scene.surface.materials).names, text, capacity, length);
  });
}

CurlscapeStatus curlscapeFillMasks(const CurlscapeScene* scene, const CurlscapeGrid* grid,
                                   float* weights, size_t capacity) {
  return guarded([&] {
    const SharedState state = stateOf(scene);
    if (isSphere(state->scene)) {
      return fillSphereMap(*state, SphereMap::Masks, grid, weights, capacity);
    }
    const MaskLayers layers(state->scene.surface.materials);
    const std::size_t count = layers.names.size();
    const ChunkGrid chunk(grid, weights, capacity, count);
    const MaterialPainter& painter = state->painter();
    const auto weigh = [&](const GroundGrid& strip, const Heights& levels, float* out) {
      painter.forEachCover(strip, levels, [&](std::size_t first, const MaterialCover& cover) {
        for (std::size_t i = 0; i < cover.paint.size(); ++i) {
          std::copy_n(layers.weightsAt(cover, i).begin(), count, out + count * (first + i));
        }
      });
    };
    chunk.forEachStrip(state->terrain()->field, Quantity::Level, weigh);
  });
}
