#pragma once

#include "curlscape/render/items/stream_currents.h"
#include "curlscape/render/items/terrain_block.h"
#include "curlscape/render/scene_item.h"

namespace curlscape {

/// The land as one grid mesh, with its water and its block.
class TerrainMesh : public SceneItem {
public:
  static constexpr int gpuDraftResolution = 1024;

  Change prepare(const Frame& frame, const DrawContext& context) override;
  /// The full mesh is streamed a square at a time, so it needs no memory on the GPU.
  [[nodiscard]] int partCount() const override {
    return mesh_ ? static_cast<int>(inView_.size()) + 1 : 0;
  }
  void draw(const DrawContext& context, int part) override;
  /// A heavy mesh is thinned.
  void drawDraft(const DrawContext& context) override;
  [[nodiscard]] Hints hints() const override {
    return {.isDraftExact = !mesh_ || mesh_->layout.resolution <= draftResolution_};
  }

private:
  /// Some lines of vertices along each axis, with their bounds.
  struct Square {
    std::span<const int> columns, rows;
    glm::dvec3 low, high;
  };

  void divide(int quadsASide);
  void upload(const Drawables& drawables);
  void drawBlock(const DrawContext& context, const TerrainGeometry& walls);
  void drawGround(const DrawContext& context, const TerrainGeometry& ground);

  int draftResolution_ = 0;
  std::shared_ptr<const Mesh> mesh_;
  std::shared_ptr<const LightMap> light_;
  std::shared_ptr<const WaterMap> water_;
  std::vector<int> allLines_;
  std::vector<Square> squares_, inView_;
  bool hasDraft_ = false;
  TerrainGeometry draftGround_, draftWalls_, streamed_;
  gl::Texture horizons_, streams_, lakes_;
  StreamCurrents currents_;
  Program ground_{"mesh.vert", "mesh.frag"};
  TerrainBlock block_;
};

} // namespace curlscape
