#pragma once

#include <chrono>

#include "curlscape/render/items/chunk_draw_list.h"
#include "curlscape/render/items/chunk_store.h"
#include "curlscape/render/items/rock_pattern.h"
#include "curlscape/render/items/stream_currents.h"
#include "curlscape/render/items/terrain_block.h"
#include "curlscape/render/scene_item.h"

namespace curlscape {

/// The land as chunks, with its water and its block. It is drawn measured from the eye, so that it
/// holds still anywhere.
class TerrainChunks : public SceneItem {
public:
  Change prepare(const Frame& frame, const DrawContext& context) override;
  [[nodiscard]] int partCount() const override;
  void draw(const DrawContext& context, int part) override;
  void drawDraft(const DrawContext& context) override;
  [[nodiscard]] Hints hints() const override;

private:
  using Time = std::chrono::steady_clock::time_point;

  /// On a GPU, a chunk that has just come grows out of its parent.
  void noteArrivals(bool fadesIn);
  [[nodiscard]] std::vector<ChunkDraw> plan(const DrawContext& context, bool isDraft);
  /// A plain picture has no rock on its cliffs, and no ripples on its streams.
  void drawChunks(const DrawContext& context, std::span<const ChunkDraw> draws, bool isPlain);
  void useProgram(const DrawContext& context, bool withWater, bool withPatterns);
  void drawChunk(const DrawContext& context, const ChunkDraw& draw, bool withWater);
  void drawBlock(const DrawContext& context);

  std::shared_ptr<const LodSelection> selection_;
  std::vector<Patch> inView_;
  std::vector<ChunkDraw> draws_; ///< Of the finished picture.
  std::size_t drawsPerPart_ = 1;
  std::map<ChunkKey, Time> arrivals_;
  bool isFading_ = false;
  ChunkStore store_;
  ChunkTriangles triangles_;
  RockPattern rock_;
  StreamCurrents currents_;
  Program program_{"chunk.vert", "chunk.frag"};
  TerrainGeometry walls_;
  TerrainBlock block_;
};

} // namespace curlscape
