// A sphere's land and weather, at directions and on its equirectangular map.

#include "curlscape/c_api/planet.h"

#include <fmt/format.h>

#include "curlscape/scene/views.h"
#include "curlscape/sphere/sphere_painter.h"
#include "curlscape/terrain/mask_layers.h"

namespace curlscape::c_api {
namespace {

/// Calls `visit(first, run)` for runs of a caller's directions, across the cores.
template <typename Visit>
void forEachDirection(const float* numbers, std::size_t count, const Visit& visit) {
  within(static_cast<double>(count), {0, INT32_MAX}, "the number of directions");
  const auto longestOf = [&](std::size_t index) {
    const float* d = numbers + 3 * index;
    return std::isnan(d[0] + d[1] + d[2])
               ? 0
               : std::max({std::abs(d[0]), std::abs(d[1]), std::abs(d[2])});
  };
  for (std::size_t index = 0; index < count; ++index) {
    notNull(numbers, "directions");
    if (!std::isnormal(longestOf(index))) {
      throw InputError(fmt::format("direction {} must be finite, and not zero.", index));
    }
  }
  parallelFor(count, VectorRun::capacity, [&](std::size_t first, std::size_t length) {
    VectorRun run(length);
    for (std::size_t i = 0; i < length; ++i) {
      const float* d = numbers + 3 * (first + i);
      run.set(i, glm::vec3(d[0], d[1], d[2]) / longestOf(first + i));
    }
    run.normalize();
    visit(first, run);
  });
}

/// Writes the numbers of one kind of map, for a run of directions at a time.
class SphereMapSource {
public:
  SphereMapSource(const SceneState& state, SphereMap kind, double spacing)
      : scene_(state.scene), kind_(kind), layers_(scene_.surface.materials),
        land_(kind == SphereMap::FilteredNormals ? state.sphere().filtered(spacing)
                                                 : state.sphere()) {
    if (kind == SphereMap::Colors && isGasGiant(scene_)) {
      gas_ = &state.weather();
    } else if (kind >= SphereMap::Colors) {
      painter_.emplace(land_, scene_.surface, spacing);
    }
  }

  [[nodiscard]] std::size_t channels() const {
    return kind_ == SphereMap::Heights ? 1 : kind_ == SphereMap::Masks ? layers_.names.size() : 3;
  }

  /// `out` has a place for each direction.
  void fill(const VectorRun& directions, std::span<float* const> out) const {
    std::array<glm::vec3, VectorRun::capacity> room;
    const std::span<glm::vec3> vectors = std::span(room).first(out.size());
    if (gas_ != nullptr) {
      sampleGas(directions, vectors);
    } else if (!painter_) {
      sampleGround(directions, vectors);
    } else {
      ScalarRun values;
      VectorRun gradients(directions.count);
      const Samples levels = gradients.asGradientOf(values);
      land_.sampleRun(directions, true, levels, Quantity::Level);
      if (kind_ == SphereMap::Masks) {
        return putWeights(painter_->cover(directions, levels), out);
      }
      painter_->shade(directions, levels, vectors);
    }
    for (std::size_t i = 0; i < out.size(); ++i) {
      std::copy_n(&vectors[i].x, channels(), out[i]);
    }
  }

private:
  void sampleGas(const VectorRun& directions, std::span<glm::vec3> colors) const {
    std::array<Tracers, VectorRun::capacity> tracers;
    gas_->sample(directions, 0, tracers);
    for (std::size_t i = 0; i < colors.size(); ++i) {
      colors[i] = weatherColor(scene_.weather, tracers[i]);
    }
  }

  /// Gives normals, or heights in x.
  void sampleGround(const VectorRun& directions, std::span<glm::vec3> out) const {
    ScalarRun heights;
    VectorRun slopes(directions.count);
    land_.sampleRun(directions, true, slopes.asGradientOf(heights));
    for (std::size_t i = 0; i < out.size(); ++i) {
      out[i] = kind_ == SphereMap::Heights ? glm::vec3(heights[i])
                                           : sphereNormalOf(directions[i], slopes[i]);
    }
  }

  void putWeights(const MaterialCover& cover, std::span<float* const> out) const {
    for (std::size_t i = 0; i < out.size(); ++i) {
      std::copy_n(layers_.weightsAt(cover, i).begin(), channels(), out[i]);
    }
  }

  const Scene& scene_;
  SphereMap kind_;
  MaskLayers layers_;
  SphereField land_;
  const Weather* gas_ = nullptr;
  std::optional<SpherePainter> painter_;
};

} // namespace

void requireWholeSphere(const CurlscapeRegion* region) {
  if (const Region place = checkedRegion(region);
      place.center != glm::dvec2(0) || place.extent != 1) {
    throw InputError("a sphere has no chunks. Give a centre of 0, 0 and an extent of 1.");
  }
}

void fillSphereMap(const SceneState& state, SphereMap kind, const CurlscapeGrid* grid,
                   float* numbers, std::size_t capacity) {
  constexpr Interval sideLimit{1, 16385};
  requireWholeSphere(&notNull(grid, "the grid")->region);
  const glm::dvec2 size(within(grid->columns, sideLimit, "the number of columns"),
                        within(grid->rows, sideLimit, "the number of rows"));
  const SphereMapSource source(state, kind, 2 * std::numbers::pi / size.x);
  requireRoom(capacity, source.channels() * grid->columns * grid->rows, "floats");
  notNull(numbers, "the buffer");
  const glm::dvec2 way(1, grid->southFirst != 0 ? 1 : -1);
  forEachTile(size, {}, [&](const GridTile& tile) {
    VectorRun directions(tile.count());
    std::array<float*, VectorRun::capacity> places{};
    tile.forEach([&](std::size_t i, int column, int row) {
      directions.set(i, directionOnMap(way * ((glm::dvec2(column, row) + 0.5) / size - 0.5)));
      places[i] =
          numbers + source.channels() * (static_cast<std::size_t>(row) * grid->columns + column);
    });
    source.fill(directions, std::span(places).first(tile.count()));
  });
}

} // namespace curlscape::c_api

using namespace curlscape;
using namespace curlscape::c_api;

CurlscapeStatus curlscapeSampleSphere(const CurlscapeScene* scene, const float* directions,
                                      size_t count, float* heights, float* normals) {
  return guarded([&] {
    const SharedState state = stateOf(scene);
    const SphereField& land = state->sphere();
    forEachDirection(directions, count, [&](std::size_t first, const VectorRun& run) {
      VectorRun slopes(run.count);
      land.sampleRun(run, false,
                     slopes.asGradientOf({notNull(heights, "heights") + first, run.count}));
      for (std::size_t i = 0; i < run.count; ++i) {
        putElement(sphereNormalOf(run[i], slopes[i]), normals, first + i);
      }
    });
  });
}

CurlscapeStatus curlscapeSampleWeather(const CurlscapeScene* scene, const float* directions,
                                       size_t count, double seconds, float* colors) {
  return guarded([&] {
    const SharedState state = stateOf(scene);
    const WeatherSettings& settings = state->scene.weather;
    const double phase = weatherPhase(settings, within(seconds, timeLimit, "the time"));
    const Weather& weather = state->weather();
    forEachDirection(directions, count, [&](std::size_t first, const VectorRun& run) {
      std::array<Tracers, VectorRun::capacity> tracers;
      weather.sample(run, phase, tracers);
      for (std::size_t i = 0; i < run.count; ++i) {
        putElement(weatherColor(settings, tracers[i]), notNull(colors, "colors"), first + i);
      }
    });
  });
}
