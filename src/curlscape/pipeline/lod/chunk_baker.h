#pragma once

#include "curlscape/pipeline/lod/chunk_shadows.h"
#include "curlscape/pipeline/water/water_sampler.h"
#include "curlscape/terrain/material_painter.h"

namespace curlscape {

/// Makes the chunks of one scene's land. It is immutable, and may be shared between threads.
class ChunkBaker {
public:
  /// `heights` are those on the square.
  ChunkBaker(const Scene& scene, const HeightField& field, Interval heights);

  /// `texels` is a multiple of Chunk::quads. `parent` has as many, and is null only for a root.
  [[nodiscard]] std::shared_ptr<const Chunk> bake(const ChunkKey& key, int texels,
                                                  std::shared_ptr<const Chunk> parent) const;

  [[nodiscard]] const HeightField& field() const { return field_; }
  [[nodiscard]] Interval heights() const { return heights_; }
  /// If not, there is only the square.
  [[nodiscard]] bool isEndless() const { return isEndless_; }
  /// The most that the materials' relief adds to the terrain.
  [[nodiscard]] double tallestRelief() const { return painter_ ? painter_->tallestRelief() : 0; }
  /// What it adds within `reach` of a point. This is slow.
  [[nodiscard]] double reliefAround(const glm::dvec2& point, double reach) const;

private:
  struct Land;

  [[nodiscard]] Land sampleLand(const GroundGrid& grid) const;
  void addWater(const GroundGrid& grid, Land& land) const;

  HeightField field_;
  SurfaceSettings surface_;
  Interval heights_;
  bool isEndless_;
  glm::vec2 toSun_;
  Hollows hollows_;
  std::unique_ptr<MaterialPainter> painter_;
  WaterSampler water_;
};

} // namespace curlscape
