#pragma once

#include <memory>
#include <optional>
#include <span>

#include "curlscape/terrain/color_span.h"
#include "curlscape/terrain/detail/erosion.h"
#include "curlscape/terrain/height_image.h"
#include "curlscape/terrain/splines.h"

/// Layers, digested into what their kernels read.
namespace curlscape::detail {

/// After each layer, heights are held to this, so that no stack of curves can overflow.
inline constexpr double tallestLayeredHeight = 1e4;
/// An image gives way to the land beneath over this share of its shorter side, outside its edges.
inline constexpr double imageSkirt = 0.05;
/// A path's ends run on by this share of half its width, so that it is near its full height there.
inline constexpr double pathOverhang = 0.45;

/// With rivers, terraces and curves that resist them apply after them, and then the kept layers.
enum class LayerPass : std::uint8_t { All, BeforeRivers, AfterRivers, Kept };
inline bool isKept(const Layer& layer) { return layer.keep && traitsOf(layer.type).isSource; }
/// A source that stays standing while rivers carve the land round it.
inline bool standsInRivers(const Layer& layer) {
  return layer.resistance > 0 && !layer.keep && traitsOf(layer.type).isSource;
}

/// How much of a layer's effect falls in a pass.
double shareInPass(const Layer& layer, LayerPass pass);

/// What the layers stand on.
struct Bedrock {
  float amplitude = 0;
  Interval heights;          ///< Bounds that no height passes.
  double hills = 1;          ///< Cells of the first octave in one world unit.
  double gullyFrequency = 0; ///< 0 if there are no gullies.
  bool seamless = false;
};

/// In the layer's own axes.
struct PathSegment {
  glm::vec2 start, direction;
  float length;
  bool isFirst, isLast;
};

struct PlannedLayer {
  Layer settings;
  /// Further than this from its centre, it changes nothing.
  double reach = 0;
  /// The heights that the land beneath is meant to span. Terraces and curves divide it up.
  Interval beneath{};
  /// The typical slope of its own heights, which sets the depth of gullies on it.
  double ruggedness = 0;
  /// How much of the land's character it decides, when it is added.
  double dominance = 0;

  std::optional<Noise> noise{};
  Steering steering{};
  float lostMean = 0;

  std::optional<Noise> outline{}; ///< Read in the layer's own axes.
  OctaveShares outlineShares{};
  SharedHeightImage image{};
  const HeightImage::Level* imageLevel = nullptr;
  const HeightImage::Level* steeringLevel = nullptr; ///< Null if there are no gullies.
  std::vector<PathSegment> segments{};
  Curve curve{};
};

/// The layers that have any effect.
struct LayerStack {
  std::vector<PlannedLayer> layers;
  Bedrock bedrock;
  /// The height of one level. It is the noise's, unless that is next to nothing.
  float amplitude = 0;
  Interval heights;    ///< Bounds that no height passes, before gullies.
  double steepest = 0; ///< A bound on the ruggedness.
  double finest = 0;   ///< Cells in one world unit, of the finest detail that a filter can fade.
  ColorSpan colorSpan;
  bool reshapesAfterRivers = false;
};

/// `images` is empty, or has an entry for each layer. Null if no layer has any effect.
std::shared_ptr<const LayerStack> planLayers(std::span<const Layer> layers,
                                             std::span<const SharedHeightImage> images,
                                             const Bedrock& bedrock);

/// With the detail faded out that samples `spacing` apart cannot show.
std::shared_ptr<const LayerStack> filterLayers(const LayerStack& stack, double spacing);

/// Fills in each layer's `beneath`, and all that the stack says of itself.
void measureLayers(LayerStack& stack);

/// As `heights`, for land whose later passes lie on valleys within those bounds.
Interval boundsAmongRivers(const LayerStack& stack, Interval valleys);

/// What the next two leave in the levels that they are given.
enum class LayerJob : std::uint8_t {
  Land,       ///< The layered land's, from the noise's.
  Resistance, ///< As their value: that land's resistance to rivers.
  Water,      ///< A lake's level after the terraces and curves that follow the rivers.
};

/// Turns the noise's levels at points (x, z) into those of the layered land. Gullies take another
/// way, through erode().
void layerPoints(const LayerStack& stack, const glm::dvec2& shift, const Points& points,
                 const Samples& levels, LayerJob job = LayerJob::Land);

/// The same for a grid.
void layerGrid(const LayerStack& stack, const glm::dvec2& shift, const Grid& grid,
               const Samples& levels, LayerJob job = LayerJob::Land);

} // namespace curlscape::detail
