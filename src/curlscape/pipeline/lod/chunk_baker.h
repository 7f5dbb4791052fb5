#pragma once

#include "curlscape/pipeline/lod/chunk.h"
#include "curlscape/scene/setting.h"
#include "curlscape/scene/terrain.h"
#include "curlscape/terrain/material_painter.h"
#include "curlscape/water/water_texels.h"

namespace curlscape {

/// The early stages of a chunk, which are not drawn. Keeping them makes its next version quick. Any
/// may be null, and is then made again when it is needed.
struct ChunkSources {
  struct Ground {
    std::vector<float> level, dx, dz;
  };
  struct Curvature {
    std::vector<float> bends;
    Hollows::Lattice lattice; ///< For the children.
  };

  std::shared_ptr<const Ground> ground{};
  std::shared_ptr<const Curvature> curvature{};
  std::shared_ptr<const MaterialPaint> paint{};
  std::shared_ptr<const WaterCover> water{}; ///< Its texels have moved to the chunk.
};

struct BakedChunk {
  std::shared_ptr<const Chunk> chunk;
  ChunkSources sources;
};

/// Makes the chunks of one scene's land, in stages:
///
///     ground -> curvature -> paint --+-> colours
///           \---------------> water --+-> shape and occlusion -> shadows
///
/// It is immutable, and may be shared between threads.
class ChunkBaker {
public:
  /// The bits of Stale for which chunks need a new baker.
  static constexpr Stale inputs = stale::chunks | stale::ground | stale::materials | stale::water |
                                  stale::colors | stale::shadows;

  /// `heights` are those on the square. It shares what it can with `old`, which may be null.
  ChunkBaker(const Scene& scene, SharedTerrain terrain, Interval heights,
             const ChunkBaker* old = nullptr);

  /// `parent` has as many texels and is from this baker, or is empty for a root. `old` is empty, or
  /// this chunk from an earlier baker: the stages that `stales` leaves alone are then shared.
  [[nodiscard]] BakedChunk bake(const ChunkLayout& layout, const BakedChunk& parent,
                                const BakedChunk& old = {}, Stale stales = 0) const;

  /// What must be made again in the chunks of another baker.
  [[nodiscard]] Stale staleSince(const ChunkBaker& old) const;

  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] const HeightField& field() const { return terrain_->field; }
  [[nodiscard]] bool hasMaterials() const { return painter_ != nullptr; }
  [[nodiscard]] Interval heights() const { return heights_; }
  /// Those that the block under the land must reach down to.
  [[nodiscard]] Interval blockHeights() const { return blockHeights_; }
  [[nodiscard]] const LandBounds& bounds() const { return bounds_; }
  [[nodiscard]] bool isEndless() const { return !bounds_; }
  /// The most that the materials' relief adds to the terrain.
  [[nodiscard]] double tallestRelief() const { return painter_ ? painter_->tallestRelief() : 0; }
  /// What it adds within `radius` of a point. This is slow.
  [[nodiscard]] double reliefAround(const glm::dvec2& point, double radius) const;

private:
  class Stages;

  [[nodiscard]] const MaterialPainter& painterAt(double spacing) const {
    return nearPainter_ && spacing < nearTexels_ ? *nearPainter_ : *painter_;
  }

  Scene scene_;
  SharedTerrain terrain_;
  SurfaceSettings surface_;
  Interval heights_, blockHeights_;
  LandBounds bounds_;
  std::shared_ptr<const MaterialPainter> painter_; ///< Null if no material shows.
  /// For chunks that are near enough for scattered trees to take the place of the `trees` relief.
  std::shared_ptr<const MaterialPainter> nearPainter_;
  double nearTexels_ = 0; ///< Their texels are narrower than this.
  std::shared_ptr<const WaterSampler> water_;
};

} // namespace curlscape
