#pragma once

#include "curlscape/scatter/scatterer.h"
#include "curlscape/terrain/material_painter.h"
#include "curlscape/water/water_sampler.h"

namespace curlscape::detail {

/// What all entries of a scene's scatter stand on.
struct ScatterLand {
  ScatterLand(const Scene& scene, const HeightField& terrain);

  HeightField field;
  SurfaceSettings surface;
  std::unique_ptr<MaterialPainter> painter; ///< Null if there is no material.
  WaterSampler water;
  std::optional<HeightField> roads; ///< As HeightField::footprintOf() gives them.
};

/// The land of one tile, on a lattice that is fixed in the world. Places are in world units, from
/// the tile's south-west corner.
class TileGround {
public:
  TileGround(const ScatterLand& land, const glm::dvec2& corner, double width);

  /// Reads the materials. False if the one that is wanted is nowhere on the tile.
  bool paint(std::optional<std::size_t> material);

  /// The material's weight, or 1.
  [[nodiscard]] float weightAt(glm::vec2 place) const { return read(weights_, place, 1); }
  /// The same blurred, which is near 1 only well inside the material.
  [[nodiscard]] float depthAt(glm::vec2 place) const { return read(depths_, place, 1); }
  [[nodiscard]] float riseAt(glm::vec2 place) const { return read(cover_.rise, place, 0); }

  [[nodiscard]] std::vector<float> sample(const HeightField& texture) const;
  [[nodiscard]] float read(std::span<const float> values, glm::vec2 place, float ifEmpty) const;

  /// Reads the water, for isWet().
  void flood();
  /// Whether ground of that height is in still water or on its beach, or in a stream's bed.
  [[nodiscard]] bool isWet(glm::vec2 place, float height) const;

  /// The ground's colours, for colorAt().
  void tint();
  [[nodiscard]] Color colorAt(glm::vec2 place) const { return unpack(colors_[nodeOf(place)]); }

private:
  static constexpr int blurs = 3;

  [[nodiscard]] GroundGrid grid() const { return {x_, z_, spacing_, extent_}; }
  /// The one to the south-west.
  [[nodiscard]] std::size_t nodeOf(glm::vec2 place) const;
  void sampleLevels();

  const ScatterLand& land_;
  glm::dvec2 corner_;
  double spacing_, extent_;
  int blurRadius_, border_; ///< In nodes.
  std::vector<double> x_, z_;
  std::vector<float> levels_, dx_, dz_;
  MaterialCover cover_;
  std::vector<float> weights_, depths_;
  std::vector<float> stillLevels_, wobble_;
  std::vector<Reach> reaches_;
  std::vector<PackedColor> colors_;
};

} // namespace curlscape::detail
