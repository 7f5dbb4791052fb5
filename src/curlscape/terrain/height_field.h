#pragma once

#include "curlscape/terrain/color_span.h"
#include "curlscape/terrain/height_image.h"
#include <functional>
#include <optional>
#include <span>

#include <glm/vec2.hpp>

#include "curlscape/noise/noise.h"
#include "curlscape/terrain/detail/erosion.h"
#include "curlscape/terrain/settings.h"

namespace curlscape {

/// Where results go: a quantity and its slopes toward east and north. The slopes may be empty.
struct Heights {
  std::span<float> value{}, dx{}, dz{};

  [[nodiscard]] Heights slice(std::size_t first, std::size_t count) const;
};

struct HeightSample {
  float height = 0;
  glm::vec2 slope{0}; ///< ∂h/∂x and ∂h/∂z.
};

/// Which quantity to compute. The noise's level spans about 0..1, and height = amplitude·(level -
/// ½).
enum class Quantity : std::uint8_t { Height, Level };

/// The terrain as a function of x (east) and z (north), with layers, rivers, gullies and an exact
/// gradient. The viewer shows -½..½ of it. Like Noise, it is immutable and may be shared between
/// threads.
class HeightField {
public:
  /// Throws std::invalid_argument if Noise would, if a setting is not finite, or if there are
  /// gullies and their scale is not positive, or if a layer is an image.
  HeightField(const NoiseSettings& noise, const SurfaceSettings& surface);

  /// The same with an entry of `images` for each layer. An image layer whose entry is null is left
  /// out.
  HeightField(const NoiseSettings& noise, const SurfaceSettings& surface,
              std::span<const SharedHeightImage> images);
  /// Those two solve the rivers, if there are any, which takes a while. This one is given what
  /// solveRivers() made of the same settings, on any grid.
  HeightField(const NoiseSettings& noise, const SurfaceSettings& surface,
              std::span<const SharedHeightImage> images, SharedRivers rivers);

  /// One point. It is taken in double precision, so it may lie far from the origin.
  [[nodiscard]] HeightSample sample(double x, double z) const;

  /// Throws std::invalid_argument unless the arrays have one length.
  void sample(std::span<const float> x, std::span<const float> z, const Heights& out,
              Quantity quantity = Quantity::Height) const;

  /// Every pairing of an x with a z, stored with x fastest. It matches sample() within rounding.
  void sampleGrid(std::span<const float> x, std::span<const float> z, const Heights& out,
                  Quantity quantity = Quantity::Height) const;

  /// How firmly the layers resist rivers, from 0 to 1, on such a grid.
  void sampleResistance(std::span<const float> x, std::span<const float> z,
                        std::span<float> out) const;

  /// The same at points. Throws std::invalid_argument unless the arrays have one length.
  void sampleResistanceAt(std::span<const float> x, std::span<const float> z,
                          std::span<float> out) const;
  /// A terrain whose resistance is the share of the land that the chosen layers govern. Nothing if
  /// no source is chosen.
  [[nodiscard]] std::optional<HeightField>
  footprintOf(const std::function<bool(const Layer&)>& isChosen) const;

  /// The terrain whose height at p is this one's at p + `by`, with no loss of detail.
  [[nodiscard]] HeightField shifted(const glm::dvec2& by) const;

  /// The terrain with the octaves and gullies faded out that samples `spacing` apart cannot show.
  [[nodiscard]] HeightField filtered(double spacing) const;

  /// Cells in one world unit: of the first octave, and of the finest detail, gullies included.
  [[nodiscard]] Interval frequencies() const;

  /// Cells of the widest gullies in one world unit, or 0 if there are none.
  [[nodiscard]] double gullyFrequency() const;

  /// The height of one level: the noise's, unless that is next to nothing beside the layers.
  [[nodiscard]] float amplitude() const { return amplitude_; }

  /// Whether any layer has an effect.
  [[nodiscard]] bool hasLayers() const { return erosion_.layers != nullptr; }

  /// Null if there are none. They lie in the world as it was before any shifted().
  [[nodiscard]] const SharedRivers& rivers() const { return erosion_.rivers; }
  /// As Rivers::wetnessAt(), or 0 if there are none.
  [[nodiscard]] float wetness(double x, double z) const;
  /// The same for every pairing of an x with a z, with x fastest.
  [[nodiscard]] std::vector<float> sampleWetness(std::span<const double> x,
                                                 std::span<const double> z) const;
  /// As Rivers::sampleLakes(), with each lake moved by the terraces and curves that move its
  /// shores.
  [[nodiscard]] std::vector<float> sampleLakes(std::span<const double> x,
                                               std::span<const double> z) const;
  /// The slope that would drive water as the rivers' current does. Add it to the land's own.
  [[nodiscard]] glm::vec2 riverSlope(double x, double z) const;
  /// A guide to the slopes, before gullies.
  [[nodiscard]] double typicalSlope() const;

  [[nodiscard]] ColorSpan colorSpan() const;

  /// Bounds that no height passes, anywhere.
  [[nodiscard]] Interval range() const;

private:
  /// The noise alone.
  [[nodiscard]] HeightField bedrock() const;
  /// From the noise's values, if `isNoise`, or else from levels.
  void convert(const Heights& out, bool isNoise, Quantity quantity) const;
  /// Finishes a batch. `applyLayers` is called if erosion has not seen to them.
  template <typename ApplyLayers>
  void finish(const Heights& out, Quantity quantity, const ApplyLayers& applyLayers) const;

  Noise noise_;
  detail::Erosion erosion_;
  float amplitude_;
};

/// unit(-∂h/∂x, 1, -∂h/∂z).
glm::vec3 normalOf(const glm::vec2& slope);

} // namespace curlscape
