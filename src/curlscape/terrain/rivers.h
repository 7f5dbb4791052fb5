#pragma once

#include <memory>
#include <span>
#include <vector>

#include <glm/gtc/type_precision.hpp>

#include "curlscape/noise/settings.h"
#include "curlscape/terrain/detail/cell_grid.h"
#include "curlscape/terrain/height_image.h"
#include "curlscape/terrain/settings.h"

namespace curlscape {

namespace detail {
class CarvingMap;
}

/// A short, straight piece of a stream, in x and z.
struct Reach {
  glm::vec2 from, to; ///< The water runs this way.
  float area;         ///< The share of the square that it drains.
  float width;
};

/// The valleys that rivers have carved into a terrain, solved once on a grid. It is immutable.
/// Heights are levels, as HeightField has them, so one solution serves any strength.
struct Rivers {
  /// The land's level is `lift` + `kept` · its level before rivers. Each is a cubic B-spline over
  /// the grid's width.
  HeightImage::Level lift{}, kept{};
  HeightImage::Level steering{}; ///< `lift`, without the detail that would jitter gullies.
  HeightImage::Level cut{};      ///< The share of their depth that gullies have.
  Interval levels{};             ///< Of the carved land.
  double slope = 0;              ///< The typical one before rivers, in levels.

  std::vector<Reach> reaches{}; ///< Where the land wraps, they may pass the square's edge.

  detail::CellGrid grid{};
  double width = 1;
  detail::CellValues catchment{};      ///< The square root of the area drained.
  std::vector<glm::i8vec2> currents{}; ///< At most 127 long.
  detail::CellValues lakes{};          ///< Not a number where there is none. It may be empty.
  /// It only speeds sampling up, and may be null. Reset it if you change a spline.
  std::shared_ptr<const detail::CarvingMap> carving{};

  /// From 0 on a crest, by the logarithm of the area drained, to 1 in a great river, a lake or the
  /// sea.
  [[nodiscard]] float wetnessAt(const glm::dvec2& point) const;
  /// The way downstream. It is 1 long on a stream, and shorter on a hillside.
  [[nodiscard]] glm::vec2 currentAt(const glm::dvec2& point) const;
  /// The level of the lake there, or not a number. It reaches a little way into the shore.
  [[nodiscard]] float lakeAt(const glm::dvec2& point) const;

  /// wetnessAt() and lakeAt() for every pairing of an x with a z, with x fastest. They are several
  /// times as fast.
  [[nodiscard]] std::vector<float> sampleWetness(std::span<const double> x,
                                                 std::span<const double> z) const;
  [[nodiscard]] std::vector<float> sampleLakes(std::span<const double> x,
                                               std::span<const double> z) const;
};

using SharedRivers = std::shared_ptr<const Rivers>;

/// All that rivers depend on. Equal inputs give equal rivers, on any number of threads.
struct RiverInputs {
  /// `layerImages` is empty, or has an entry for each layer.
  RiverInputs(const NoiseSettings& noiseSettings, const SurfaceSettings& surface,
              std::span<const SharedHeightImage> layerImages = {});

  NoiseSettings noise;
  SurfaceSettings land;
  std::vector<SharedHeightImage> images;
  /// For a draft: how many doublings finer the grid is that it stands in for. Its mountains and its
  /// wetness then make up for what that grid would add.
  int skippedDoublings = 0;

  bool operator==(const RiverInputs&) const = default;
};

/// Null if `rivers` is 0, or the land is level. Throws Cancelled, or std::invalid_argument if
/// HeightField would or a river setting is not finite.
SharedRivers solveRivers(const RiverInputs& inputs, const Progress& progress = {});

/// How fully the carved land has taken the place of the old, so that `rivers` starts smoothly.
double riverOnset(const SurfaceSettings& surface);

} // namespace curlscape
