#pragma once

#include <functional>
#include <map>

#include "curlscape/noise/progress.h"
#include "curlscape/pipeline/lod/lod_selection.h"

namespace curlscape {

/// The quadtree of chunks over one baker's land, after Strugar, "Continuous Distance-Dependent
/// Level of Detail for Rendering Heightmaps", 2009. It keeps what it has made, within a budget.
/// Only one thread may use it at a time.
class TerrainLodTree {
public:
  struct Quality {
    int texels;         ///< Along a chunk's side.
    double texelPixels; ///< The most pixels that a texel covers.
    std::size_t bytes;  ///< For the chunks, with their copies in OpenGL.
  };
  static constexpr Quality fine{128, 1, std::size_t{448} << 20};
  /// Quick enough to follow a slider.
  static constexpr Quality draft{32, 9, std::size_t{32} << 20};
  /// `fine`, with smaller chunks for a small picture.
  static Quality qualityFor(const LodView& view);

  TerrainLodTree(std::shared_ptr<const ChunkBaker> baker, const Quality& quality);
  ~TerrainLodTree();
  TerrainLodTree(const TerrainLodTree&) = delete;
  TerrainLodTree& operator=(const TerrainLodTree&) = delete;

  /// Makes what the view needs, coarse first, down to texels `coarseness` times as wide as the
  /// quality's. Land that is hidden stays coarser. `onProgress` is called as chunks are added.
  void refine(const LodView& view, double coarseness, const Progress& progress,
              const std::function<void()>& onProgress = {});
  /// Makes coarse chunks all round the eye, so that the camera can turn.
  void surround(const LodView& view, const Progress& progress);

  /// The best that it has for the view.
  [[nodiscard]] Detail select(const LodView& view) const;

  [[nodiscard]] const std::shared_ptr<const ChunkBaker>& baker() const { return baker_; }
  [[nodiscard]] std::size_t chunkCount() const { return chunkCount_; }
  /// An upper bound for one chunk, with its copy in OpenGL.
  [[nodiscard]] std::size_t bytesPerChunk() const;

private:
  struct Node;
  struct Search;
  struct Wanted;

  [[nodiscard]] LodScale scaleFor(const LodView& view) const;
  void addRoots(const Search& search);
  void grow(Search search, const Progress& progress, const std::function<void()>& onProgress);
  void findWanted(Node& node, const Search& search, std::vector<Wanted>& wanted) const;
  /// Drops the chunks that have gone unused longest. Returns how many of `count` now fit.
  std::size_t makeRoom(std::size_t count);
  [[nodiscard]] bool isHidden(const glm::dvec3& eye, const glm::dvec3& low,
                              const glm::dvec3& high) const;
  /// A height that the land surely reaches.
  [[nodiscard]] double floorAt(const glm::dvec2& point) const;

  std::shared_ptr<const ChunkBaker> baker_;
  Quality quality_;
  double steepness_; ///< How far the land may stray from a chunk's triangles, in their widths.
  std::map<ChunkKey, std::unique_ptr<Node>> roots_;
  std::size_t chunkCount_ = 0;
  std::uint64_t visit_ = 0; ///< Counts the views that it was refined for.
};

} // namespace curlscape
