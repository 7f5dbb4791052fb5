#pragma once

#include <functional>
#include <map>

#include "curlscape/noise/progress.h"
#include "curlscape/pipeline/lod/lod_selection.h"

namespace curlscape {

class SplitRule;

/// The quadtree of chunks over the land, after Strugar, "Continuous Distance-Dependent Level of
/// Detail for Rendering Heightmaps", 2009. It keeps what it has made, within a budget. Only one
/// thread may use it at a time.
class TerrainLodTree {
public:
  struct Quality {
    int texels;         ///< Along a chunk's side.
    double texelPixels; ///< The most pixels that a texel covers.
    std::size_t bytes;  ///< For the chunks, their sources, and their copies in OpenGL.
    bool keepsSources;  ///< They are of no use if the baker never changes.
    /// A child is made if it sharpens as many pixels as this share of its texels.
    double leastGain;
    int deepest; ///< Of a chunk. Past 13, floats cannot tell the heights of its texels apart.

    /// The same, with smaller chunks for a small picture.
    [[nodiscard]] Quality fittedTo(const LodView& view) const;
    bool operator==(const Quality&) const = default;
  };
  static constexpr Quality fine{128, 1, std::size_t{464} << 20, true, 0.015, 13};
  /// Leaves slivers of land coarser, for a processor that must draw the chunks too.
  static constexpr Quality thrifty{fine.texels, fine.texelPixels, fine.bytes, true,
                                   0.05,        fine.deepest};
  /// Quick enough to follow a slider.
  static constexpr Quality draft{64, 2.75, std::size_t{48} << 20, true, 0.04, 7};

  TerrainLodTree(std::shared_ptr<const ChunkBaker> baker, const Quality& quality);
  ~TerrainLodTree();
  TerrainLodTree(const TerrainLodTree&) = delete;
  TerrainLodTree& operator=(const TerrainLodTree&) = delete;

  /// Marks the stages of its chunks that the new baker makes stale. A stale chunk is not selected.
  void setBaker(std::shared_ptr<const ChunkBaker> baker);
  /// If the chunks of the last view need only new shadows or colours, makes those and returns true.
  bool refreshIfQuick();

  /// Makes what the view needs, down to texels `coarseness` times as wide as the quality's.
  /// `onProgress` is called as chunks are added, with the coarseness that has been reached.
  void refine(const LodView& view, double coarseness, const Progress& progress,
              const std::function<void(double)>& onProgress = {});
  /// After refine(), makes coarse chunks all round the eye, so that the camera can turn.
  void surround(const LodView& view, const Progress& progress);

  enum class Use : std::uint8_t {
    All,        ///< The best that it has, whichever view that was made for.
    LastRefined ///< Only what the last refine() asked for, so that earlier views leave no trace.
  };
  [[nodiscard]] LodSelection select(const LodView& view, Use use = Use::All) const;

  [[nodiscard]] const std::shared_ptr<const ChunkBaker>& baker() const { return baker_; }
  [[nodiscard]] const Quality& quality() const { return quality_; }
  [[nodiscard]] std::size_t bytesInUse() const;

private:
  struct Node;
  struct Wanted;
  using Splits = std::function<bool(const Chunk&, int quarter)>;

  [[nodiscard]] LodScale scaleFor(const LodView& view) const;
  [[nodiscard]] std::vector<ChunkKey> rootKeys(const LodView& view) const;
  void grow(const LodView& view, const SplitRule& rule, const Splits& splits,
            const Progress& progress, const std::function<void(double)>& onProgress);
  /// Walks down from a chunk that is up to date, and lists those that are missing or stale.
  void findWanted(Node& node, const SplitRule& rule, const Splits& splits,
                  std::vector<Wanted>& wanted) const;
  void bake(std::span<const Wanted> batch);
  /// Drops what has gone unused longest, until `bytes` more fit. False if they do not.
  bool makeRoom(std::size_t bytes);
  void forEachNode(const std::function<void(Node&)>& visit) const;

  std::shared_ptr<const ChunkBaker> baker_;
  Quality quality_;
  std::map<ChunkKey, std::unique_ptr<Node>> roots_;
  std::uint64_t visit_ = 0; ///< Counts the views that it was refined for.
};

} // namespace curlscape
