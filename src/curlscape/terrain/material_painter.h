#pragma once

#include <functional>
#include <glm/vec4.hpp>
#include <memory>

#include "curlscape/terrain/hollows.h"

namespace curlscape {

/// What the materials make of a grid. Each array has an entry for each sample.
struct MaterialCover {
  /// For each material, the share that the later ones leave of it. The ramp has the rest of 1.
  std::vector<std::vector<float>> weights;
  std::vector<glm::vec4> paint; ///< sRGB in 0..1, premultiplied by the sum of the weights.
  std::vector<float> rise;      ///< Of the materials' relief, in world units.

  /// The colour of a sample whose ramp has `under`, both as sRGB in 0..1.
  [[nodiscard]] glm::vec3 over(std::size_t sample, const glm::vec3& under) const {
    return glm::vec3(paint[sample]) + under * (1 - paint[sample].w);
  }
};

/// The part of a MaterialCover that drawing needs, in a sixth of the memory.
struct MaterialPaint {
  std::vector<PackedColor> colors; ///< sRGB, premultiplied by the materials' share, which is alpha.
  std::vector<float> rise;         ///< Of their relief, in world units.
};

namespace detail {
struct MaterialBlend;
}

/// Lays a scene's materials on its terrain, for the viewer and the exports alike. The result
/// depends on the position and the grid's spacing alone. It is immutable, and may be shared between
/// threads.
class MaterialPainter {
public:
  /// Throws std::invalid_argument if a relief's size is not positive.
  MaterialPainter(const HeightField& field, std::span<const Material> materials,
                  double metres = SurfaceSettings().metres);

  /// `ground` has the field's heights and slopes on the grid, and `bends` what hollows() gives
  /// there. Throws std::invalid_argument unless they fit it.
  [[nodiscard]] MaterialCover cover(const GroundGrid& grid, const Heights& ground,
                                    std::span<const float> bends) const;
  /// The same from samples of Quantity::Level.
  [[nodiscard]] MaterialCover coverLevels(const GroundGrid& grid, const Heights& levels) const;
  /// The same in bands of rows, across the cores. `visit` is given each one's first sample.
  void forEachCover(const GroundGrid& grid, const Heights& levels,
                    const std::function<void(std::size_t, const MaterialCover&)>& visit) const;

  /// The colours and relief alone, from levels and what hollows() gives there.
  [[nodiscard]] MaterialPaint paintLevels(const GroundGrid& grid, const Heights& levels,
                                          std::span<const float> bends) const;

  [[nodiscard]] const Hollows& hollows() const { return hollows_; }
  /// No rise is greater.
  [[nodiscard]] double tallestRelief() const;

private:
  struct Patterns;

  [[nodiscard]] detail::MaterialBlend blend(const GroundGrid& grid, const Heights& ground,
                                            std::span<const float> bends, bool keepsWeights) const;

  HeightField field_;
  std::vector<Material> materials_;
  Hollows hollows_;
  std::vector<Interval> bands_; ///< Each material's heights, as shares of the next.
  Interval heights_;
  float typicalBend_ = 1;
  std::shared_ptr<const Patterns> patterns_;
};

/// Null unless a material is enabled.
std::unique_ptr<MaterialPainter> painterFor(const HeightField& field,
                                            const SurfaceSettings& surface);

} // namespace curlscape
