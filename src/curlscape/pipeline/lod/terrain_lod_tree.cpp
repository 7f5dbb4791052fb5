#include "curlscape/pipeline/lod/terrain_lod_tree.h"

#include <algorithm>
#include <utility>

#include "curlscape/noise/parallel.h"
#include "curlscape/pipeline/lod/chunk_lighting.h"
#include "curlscape/pipeline/lod/split_rule.h"

namespace curlscape {
namespace {

// For each texel, rounded up. OpenGL's copies have mipmaps.
constexpr std::size_t chunkBytes = 16 + 11;
constexpr std::size_t waterBytes = 4 + 6;
constexpr std::size_t sourceBytes = 12 + 6;
constexpr std::size_t paintBytes = 8;
constexpr std::size_t waterSourceBytes = 8;

std::size_t bytesOf(const BakedChunk& baked) {
  if (!baked.chunk) {
    return 0;
  }
  const bool isWet = baked.chunk->water != nullptr;
  const bool hasSources = baked.sources.ground != nullptr;
  return 3 * sizeof(ChunkShape) +
         baked.chunk->texelCount() *
             (chunkBytes + (isWet ? waterBytes : 0) + (hasSources ? sourceBytes : 0) +
              (baked.sources.paint ? paintBytes : 0) +
              (isWet && hasSources ? waterSourceBytes : 0));
}

} // namespace

struct TerrainLodTree::Node {
  ChunkKey key;
  Node* parent = nullptr;
  BakedChunk baked{};
  Stale stales = 0;
  std::uint64_t lastVisit = 0;
  std::array<std::unique_ptr<Node>, 4> children{};

  [[nodiscard]] bool isReady() const { return baked.chunk && stales == 0; }
};

struct TerrainLodTree::Wanted {
  double widths; ///< Of its parent, from the eye.
  Node* node;
};

TerrainLodTree::Quality TerrainLodTree::Quality::fittedTo(const LodView& view) const {
  constexpr double leastSplitWidths = 3; // With fewer, a chunk's morph could meet its parent's.
  Quality fitted = *this;
  while (fitted.texels > Chunk::quads &&
         view.focalPixels < leastSplitWidths * fitted.texels * texelPixels) {
    fitted.texels /= 2;
  }
  return fitted;
}

TerrainLodTree::TerrainLodTree(std::shared_ptr<const ChunkBaker> baker, const Quality& quality)
    : baker_(std::move(baker)), quality_(quality) {}

TerrainLodTree::~TerrainLodTree() = default;

void TerrainLodTree::forEachNode(const std::function<void(Node&)>& visit) const {
  const std::function<void(Node&)> descend = [&](Node& node) {
    visit(node);
    for (const std::unique_ptr<Node>& child : node.children) {
      if (child) {
        descend(*child);
      }
    }
  };
  for (const auto& [key, root] : roots_) {
    descend(*root);
  }
}

void TerrainLodTree::setBaker(std::shared_ptr<const ChunkBaker> baker) {
  const Stale stales = baker->staleSince(*baker_);
  baker_ = std::move(baker);
  if ((stales & (stale::ground | stale::chunks)) != 0) {
    roots_.clear();
  }
  forEachNode([&](Node& node) { node.stales |= stales; });
}

bool TerrainLodTree::refreshIfQuick() {
  std::map<int, std::vector<Wanted>> byDepth;
  bool isQuick = true;
  forEachNode([&](Node& node) {
    if (node.baked.chunk && node.lastVisit == visit_) {
      const Stale quick = stale::shadows | (node.baked.sources.ground ? stale::colors : 0);
      isQuick &= (node.stales & ~quick) == 0;
      byDepth[node.key.depth].push_back({0, &node});
    }
  });
  if (!isQuick || byDepth.empty()) {
    return false;
  }
  for (const auto& [depth, nodes] : byDepth) {
    bake(nodes);
  }
  return true;
}

LodScale TerrainLodTree::scaleFor(const LodView& view) const {
  constexpr double hillsToHorizon = 36;
  constexpr double heightsToHorizon = 24;
  constexpr double farthest = 900; // Within one of the widest roots.
  constexpr double noEnd = 1e9;
  const double hills = std::clamp(baker_->field().frequencies().min, 0.25, 4.0);
  const double viewDistance = std::min(
      hillsToHorizon / hills + heightsToHorizon * std::max(view.eye.y - baker_->heights().min, 0.0),
      farthest);
  return {view.focalPixels / (quality_.texels * quality_.texelPixels),
          baker_->isEndless() ? viewDistance : noEnd,
          baker_->isEndless() ? viewDistance / 4 : noEnd};
}

std::vector<ChunkKey> TerrainLodTree::rootKeys(const LodView& view) const {
  constexpr int squareDepth = -3;
  constexpr int widestDepth = -10; // For an eye high above the land.
  const bool isEndless = baker_->isEndless();
  const double radius = isEndless ? scaleFor(view).viewDistance : 0.5;
  const int endlessDepth =
      radius < ChunkKey{shallowestCaster}.width() ? shallowestCaster : widestDepth;
  const int depth = isEndless ? endlessDepth : squareDepth;
  const glm::dvec2 middle = isEndless ? glm::dvec2(view.eye.x, view.eye.z) : glm::dvec2(0);
  const glm::i64vec2 first = glm::floor((middle - radius) * std::ldexp(1, depth));
  const glm::i64vec2 last = glm::floor((middle + radius) * std::ldexp(1, depth));
  std::vector<ChunkKey> keys;
  for (std::int64_t z = first.y; z <= last.y; ++z) {
    for (std::int64_t x = first.x; x <= last.x; ++x) {
      keys.push_back({depth, x, z});
    }
  }
  return keys;
}

void TerrainLodTree::refine(const LodView& view, double coarseness, const Progress& progress,
                            const std::function<void(double)>& onProgress) {
  ++visit_;
  SplitRule rule(*baker_, view, scaleFor(view), coarseness, quality_.leastGain);
  grow(
      view, rule,
      [&](const Chunk& chunk, int quarter) {
        return chunk.key.depth < quality_.deepest && rule.isWorthSplitting(chunk, quarter);
      },
      progress, onProgress);
}

void TerrainLodTree::surround(const LodView& view, const Progress& progress) {
  const SplitRule rule(*baker_, view, scaleFor(view));
  grow(view, rule,
       [&](const Chunk& chunk, int quarter) {
         return chunk.key.depth < quality_.deepest && rule.isClose(chunk, quarter);
       },
       progress, {});
}

void TerrainLodTree::grow(const LodView& view, const SplitRule& rule, const Splits& splits,
                          const Progress& progress, const std::function<void(double)>& onProgress) {
  const std::size_t batchSize = 12 * static_cast<std::size_t>(threadCount());
  const std::size_t mostBytesEach =
      3 * sizeof(ChunkShape) +
      ChunkLayout{{}, quality_.texels}.texelCount() *
          (chunkBytes + waterBytes + sourceBytes + paintBytes + waterSourceBytes);
  const auto mostBytesFor = [&](std::span<const Wanted> chunks) {
    std::size_t bytes = 0;
    for (const Wanted& chunk : chunks) {
      // A stale chunk gives up its own room. Its sources may have to go for others.
      bytes += mostBytesEach - bytesOf({chunk.node->baked.chunk, {}});
    }
    return bytes;
  };
  std::vector<Wanted> batch;
  for (const ChunkKey& key : rootKeys(view)) {
    if (!roots_.contains(key)) {
      roots_.emplace(key, std::make_unique<Node>(Node{key}));
    }
    Node& root = *roots_.at(key);
    root.lastVisit = visit_;
    batch.push_back({0, &root});
  }
  std::vector<Wanted> wanted; // Those that look coarsest come last, and are made first.
  while (true) {
    bake(batch);
    for (const Wanted& made : batch) {
      findWanted(*made.node, rule, splits, wanted);
    }
    std::ranges::stable_sort(wanted, std::greater(), &Wanted::widths);
    if (onProgress && !wanted.empty()) {
      onProgress(scaleFor(view).splitWidths / wanted.back().widths);
    }
    std::size_t count = std::min(batchSize, wanted.size());
    while (count > 0 && !makeRoom(mostBytesFor(std::span(wanted).last(count)))) {
      count /= 2;
    }
    if (count == 0) {
      return;
    }
    progress.check();
    batch.assign(wanted.end() - static_cast<std::ptrdiff_t>(count), wanted.end());
    wanted.resize(wanted.size() - count);
  }
}

void TerrainLodTree::findWanted(Node& node, const SplitRule& rule, const Splits& splits,
                                std::vector<Wanted>& wanted) const {
  const Chunk& chunk = *node.baked.chunk;
  for (int quarter = 0; quarter < 4; ++quarter) {
    if (!splits(chunk, quarter)) {
      continue;
    }
    std::unique_ptr<Node>& child = node.children[quarter];
    child =
        child ? std::move(child) : std::make_unique<Node>(Node{chunk.key.quarter(quarter), &node});
    child->lastVisit = visit_;
    if (child->isReady()) {
      findWanted(*child, rule, splits, wanted);
    } else {
      wanted.push_back({rule.widthsAway(chunk, {chunk, quarter}), child.get()});
    }
  }
}

void TerrainLodTree::bake(std::span<const Wanted> batch) {
  const BakedChunk none;
  parallelFor(batch.size(), 1, [&](std::size_t index, std::size_t /*count*/) {
    Node& node = *batch[index].node;
    if (node.isReady()) {
      return;
    }
    node.baked =
        baker_->bake({node.key, quality_.texels},
                     node.parent != nullptr ? node.parent->baked : none, node.baked, node.stales);
    node.stales = 0;
    if (const auto curvature = node.baked.sources.curvature; !quality_.keepsSources) {
      node.baked.sources = {.curvature = curvature
                                             ? std::make_shared<ChunkSources::Curvature>(
                                                   ChunkSources::Curvature{{}, curvature->lattice})
                                             : nullptr};
    }
  });
}

std::size_t TerrainLodTree::bytesInUse() const {
  std::size_t bytes = 0;
  forEachNode([&](const Node& node) { bytes += bytesOf(node.baked); });
  return bytes;
}

bool TerrainLodTree::makeRoom(std::size_t bytes) {
  std::size_t total = bytesInUse() + bytes;
  if (total <= quality_.bytes) {
    return true;
  }
  // A node is visited whenever a child of it is, so in this order children come before parents.
  std::vector<Node*> nodes;
  forEachNode([&](Node& node) { nodes.push_back(&node); });
  std::ranges::stable_sort(
      nodes, {}, [](const Node* node) { return std::pair(node->lastVisit, -node->key.depth); });
  const auto trimEach = [&](auto first, auto last, const auto& trim) {
    for (; first != last && total > quality_.bytes; ++first) {
      total -= bytesOf((*first)->baked);
      total += trim(**first); // What is left of it.
    }
  };
  const auto dropNode = [&](const Node& node) {
    if (node.parent != nullptr) {
      node.parent->children[node.key.half().x + 2 * node.key.half().y].reset();
    } else {
      roots_.erase(ChunkKey(node.key));
    }
    return std::size_t{0};
  };
  const auto firstSince = [&](std::uint64_t visit) {
    return std::ranges::lower_bound(nodes, visit, {}, &Node::lastVisit);
  };
  const auto recent = firstSince(visit_ - 1);
  const auto current = firstSince(visit_);
  trimEach(nodes.begin(), recent, dropNode);
  // Paint is the quickest stage to make again, so it goes before any chunk of the last two views.
  trimEach(recent, nodes.end(), [](Node& node) {
    node.baked.sources.paint = nullptr;
    return bytesOf(node.baked);
  });
  trimEach(recent, current, dropNode);
  trimEach(current, nodes.end(), [](Node& node) {
    node.baked.sources = {};
    return bytesOf(node.baked);
  });
  return total <= quality_.bytes;
}

LodSelection TerrainLodTree::select(const LodView& view, Use use) const {
  LodSelection selection{baker_, scaleFor(view), {}, false, view};
  const SplitRule rule(*baker_, view, selection.scale);
  const std::function<void(const Node&)> descend = [&](const Node& node) {
    const Chunk& chunk = *node.baked.chunk;
    unsigned quarters = 0;
    for (int quarter = 0; quarter < 4; ++quarter) {
      const QuarterBox box(chunk, quarter);
      const Node* child = node.children[quarter].get();
      if (!rule.isLand(box)) {
        continue;
      }
      if (child != nullptr && child->isReady() && (use == Use::All || child->lastVisit == visit_) &&
          rule.widthsAway(chunk, box) < selection.scale.splitWidths) {
        descend(*child);
      } else if (!rule.mustSplit(chunk)) {
        quarters |= 1U << quarter;
      }
    }
    if (quarters != 0) {
      selection.patches.push_back({node.baked.chunk, quarters});
    }
  };
  for (const ChunkKey& key : rootKeys(view)) {
    if (const auto root = roots_.find(key); root != roots_.end() && root->second->isReady()) {
      descend(*root->second);
    }
  }
  std::ranges::stable_sort(selection.patches, {},
                           [](const Patch& patch) { return -patch.chunk->key.depth; });
  return selection;
}

} // namespace curlscape
