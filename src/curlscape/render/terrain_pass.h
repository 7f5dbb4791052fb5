#pragma once

#include "curlscape/pipeline/drawables.h"
#include "curlscape/render/block_pass.h"
#include "curlscape/render/terrain_geometry.h"

namespace curlscape {

/// Draws the terrain with its water, walls and the shadow on the floor.
class TerrainPass {
public:
  /// The limits depend on what the renderer can draw in one frame.
  TerrainPass(const Air& air, int draftResolution, int quadsPerBand)
      : air_(air), draftResolution_(draftResolution), quadsPerBand_(quadsPerBand) {}

  /// Call it before drawing. It uploads only what has changed.
  void setDrawables(const Drawables& drawables);

  /// The whole terrain, from a thinned mesh if it is a heavy one.
  void drawDraft(const Scene& scene, const Viewpoint& viewpoint);
  [[nodiscard]] bool draftIsExact() const { return mesh_->layout.resolution <= draftResolution_; }

  /// The full mesh goes in bands, so it needs no memory on the GPU and can be spread over frames.
  [[nodiscard]] int bandCount() const;
  void drawBand(const Scene& scene, const Viewpoint& viewpoint, int band);

  /// For draping strokes over the ground and the water.
  [[nodiscard]] const gl::Texture& heights() const { return heights_; }

private:
  [[nodiscard]] int bandRows() const;

  void drawBlock(const Scene& scene, const Viewpoint& viewpoint, const TerrainGeometry& walls);
  void drawGround(const Scene& scene, const Viewpoint& viewpoint, const TerrainGeometry& ground);

  const Air& air_;
  int draftResolution_, quadsPerBand_;
  std::shared_ptr<const Mesh> mesh_;
  std::shared_ptr<const LightMap> light_;
  std::vector<int> allLines_;
  bool hasDraft_ = false;
  TerrainGeometry draftGround_, draftWalls_, streamed_;
  std::shared_ptr<const WaterMap> water_;
  gl::Texture heights_, horizons_, streams_, lakes_;
  Program ground_{"terrain.vert", "terrain.frag"};
  BlockPass block_;
};

} // namespace curlscape
