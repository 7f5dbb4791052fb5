#include "curlscape/pipeline/lod/terrain_lod_tree.h"

#include <thread>

#include "curlscape/noise/parallel.h"

namespace curlscape {

namespace {

constexpr int finestLevel = 13; // Floats cannot tell the heights of finer texels apart.
constexpr int endlessRootLevel = -10;
constexpr int squareRootLevel = -3;
constexpr double hiddenCoarseness = 6;

/// Level ground that is seen edge on shows only its chunks' smaller maps, and open water has no
/// shape.
double flatCoarseness(const QuarterBox& box, const glm::dvec3& eye) {
  constexpr double mostCoarseness = 4;
  constexpr double edgeOn = 0.4;
  const double rise = (box.high.y - box.low.y) / (box.high.x - box.low.x);
  const double facing = rise + std::abs(eye.y - box.low.y) / (box.distanceTo(eye) + 1e-9);
  return box.isOpenWater ? mostCoarseness : std::min(edgeOn / facing, mostCoarseness);
}

} // namespace

struct TerrainLodTree::Node {
  std::shared_ptr<const Chunk> chunk;
  std::array<std::unique_ptr<Node>, 4> children{};
  std::uint64_t lastVisit = 0;
};

struct TerrainLodTree::Wanted {
  double widths; ///< From the eye. The fewer, the coarser it looks.
  Node* parent;
  int quarter;
};

/// The rule by which quarters get chunks of their own.
struct TerrainLodTree::Search {
  const LodView& view;
  LodScale scale;
  bool isEndless;
  double coarseness = 1;
  bool looksAllRound = false;

  [[nodiscard]] bool isLand(const QuarterBox& box) const {
    return isEndless ? box.distanceTo(view.eye) < scale.reach : box.touchesSquare();
  }
  /// The square is made of quarters of chunks that are at most 1 wide.
  [[nodiscard]] bool mustSplit(const Chunk& chunk) const {
    return !isEndless && chunk.key.level < 0;
  }
  [[nodiscard]] double widthsAway(const Chunk& chunk, const QuarterBox& box) const {
    return mustSplit(chunk) ? 0 : scale.apparent(box.distanceTo(view.eye)) / chunk.key.width();
  }
};

TerrainLodTree::TerrainLodTree(std::shared_ptr<const ChunkBaker> baker, const Quality& quality)
    : baker_(std::move(baker)), quality_(quality),
      steepness_(std::max(baker_->field().typicalSlope(), 0.5) * 2 * Chunk::quads /
                 std::min(quality.texels, 2 * Chunk::quads)) {}

TerrainLodTree::~TerrainLodTree() = default;

TerrainLodTree::Quality TerrainLodTree::qualityFor(const LodView& view) {
  constexpr double leastSplitWidths = 3; // With fewer, a chunk's morph could meet its parent's.
  Quality quality = fine;
  while (quality.texels > Chunk::quads &&
         view.focalPixels < leastSplitWidths * quality.texels * quality.texelPixels) {
    quality.texels /= 2;
  }
  return quality;
}

std::size_t TerrainLodTree::bytesPerChunk() const {
  const std::size_t side = quality_.texels + 2 * Chunk::border;
  const std::size_t maps = side * side * (sizeof(PackedColor) + sizeof(glm::u8vec4));
  return 3 * sizeof(Chunk) + side * side / 4 * sizeof(Skyline) + maps + maps * 4 / 3;
}

LodScale TerrainLodTree::scaleFor(const LodView& view) const {
  constexpr double hillsToHorizon = 36;
  constexpr double heightsToHorizon = 24;
  constexpr double farthest = 900; // Within the camera's far plane.
  const double hills = std::clamp(baker_->field().frequencies().min, 0.25, 4.0);
  const double reach = std::min(
      hillsToHorizon / hills + heightsToHorizon * std::max(view.eye.y - baker_->heights().min, 0.0),
      farthest);
  return {view.focalPixels / (quality_.texels * quality_.texelPixels),
          baker_->isEndless() ? reach : 1e9, baker_->isEndless() ? reach / 4 : 1e9};
}

void TerrainLodTree::addRoots(const Search& search) {
  const double reach = search.isEndless ? search.scale.reach : 0.5;
  const int level = search.isEndless ? endlessRootLevel : squareRootLevel;
  const glm::dvec2 middle =
      search.isEndless ? glm::dvec2(search.view.eye.x, search.view.eye.z) : glm::dvec2(0);
  const glm::i64vec2 first = glm::floor((middle - reach) * std::ldexp(1, level));
  const glm::i64vec2 last = glm::floor((middle + reach) * std::ldexp(1, level));
  std::map<ChunkKey, std::unique_ptr<Node>> roots;
  std::vector<std::pair<ChunkKey, Node*>> missing;
  for (std::int64_t z = first.y; z <= last.y; ++z) {
    for (std::int64_t x = first.x; x <= last.x; ++x) {
      const ChunkKey key{level, x, z};
      const bool isNew = !roots_.contains(key);
      Node& node = *(roots[key] = isNew ? std::make_unique<Node>() : std::move(roots_[key]));
      if (isNew) {
        missing.emplace_back(key, &node);
      }
    }
  }
  parallelFor(missing.size(), 1, [&](std::size_t index, std::size_t /*count*/) {
    missing[index].second->chunk = baker_->bake(missing[index].first, quality_.texels, nullptr);
  });
  roots_ = std::move(roots);
}

void TerrainLodTree::refine(const LodView& view, double coarseness, const Progress& progress,
                            const std::function<void()>& onProgress) {
  ++visit_;
  Search search{view, scaleFor(view), baker_->isEndless()};
  addRoots(search);
  // Each round shows what hides what well enough for the next.
  for (const double round : {8, 4, 2, 1}) {
    search.coarseness = round * coarseness;
    grow(search, progress, onProgress);
  }
}

void TerrainLodTree::surround(const LodView& view, const Progress& progress) {
  constexpr double surroundWidths = 0.6;
  const LodScale scale = scaleFor(view);
  const Search search{view, scale, baker_->isEndless(),
                      std::max(scale.splitWidths / surroundWidths, 1.0), true};
  addRoots(search);
  grow(search, progress, {});
}

void TerrainLodTree::grow(Search search, const Progress& progress,
                          const std::function<void()>& onProgress) {
  const std::size_t batch = 4 * std::size_t{std::max(std::thread::hardware_concurrency(), 2U)};
  while (true) {
    std::vector<Wanted> wanted;
    for (const auto& [key, root] : roots_) {
      findWanted(*root, search, wanted);
    }
    std::ranges::stable_sort(wanted, {}, &Wanted::widths);
    wanted.resize(makeRoom(wanted.size()));
    if (wanted.empty()) {
      return;
    }
    for (std::size_t first = 0; first < wanted.size(); first += batch) {
      progress.check();
      parallelFor(
          std::min(batch, wanted.size() - first), 1, [&](std::size_t index, std::size_t /*count*/) {
            const auto& [widths, parent, quarter] = wanted[first + index];
            parent->children[quarter] = std::make_unique<Node>(Node{
                baker_->bake(parent->chunk->key.quarter(quarter), quality_.texels, parent->chunk),
                {},
                visit_});
          });
      if (onProgress) {
        onProgress();
      }
    }
  }
}

void TerrainLodTree::findWanted(Node& node, const Search& search,
                                std::vector<Wanted>& wanted) const {
  node.lastVisit = visit_;
  const Chunk& chunk = *node.chunk;
  const glm::dvec3 slack(0, steepness_ * chunk.quadWidth() / 2, 0);
  for (int quarter = 0; quarter < 4 && chunk.key.level < finestLevel; ++quarter) {
    const QuarterBox box(chunk, quarter);
    const double widths = search.widthsAway(chunk, box);
    const bool isNeeded = search.mustSplit(chunk) || search.looksAllRound ||
                          search.view.sees(box.low - slack, box.high + slack);
    if (!search.isLand(box) || !isNeeded ||
        widths * std::max(search.coarseness, flatCoarseness(box, search.view.eye)) >=
            search.scale.splitWidths) {
      continue;
    }
    if (node.children[quarter]) {
      findWanted(*node.children[quarter], search, wanted);
    } else if (search.looksAllRound || widths * hiddenCoarseness < search.scale.splitWidths ||
               !isHidden(search.view.eye, box.low, box.high + slack / 2.0)) {
      wanted.push_back({widths, &node, quarter});
    }
  }
}

std::size_t TerrainLodTree::makeRoom(std::size_t count) {
  const std::size_t most = quality_.bytes / bytesPerChunk();
  while (true) {
    std::vector<std::unique_ptr<Node>*> unused;
    chunkCount_ = 0;
    const std::function<void(std::unique_ptr<Node>&)> survey = [&](std::unique_ptr<Node>& node) {
      ++chunkCount_;
      const std::size_t before = chunkCount_;
      for (std::unique_ptr<Node>& child : node->children) {
        if (child) {
          survey(child);
        }
      }
      if (chunkCount_ == before && node->lastVisit < visit_ && node->chunk->parent) {
        unused.push_back(&node);
      }
    };
    for (auto& [key, root] : roots_) {
      survey(root);
    }
    if (chunkCount_ + count <= most || unused.empty()) {
      return std::min(count, most - std::min(most, chunkCount_));
    }
    std::ranges::stable_sort(unused, {}, [](const auto* node) { return (*node)->lastVisit; });
    unused.resize(std::min(unused.size(), chunkCount_ + count - most));
    for (std::unique_ptr<Node>* node : unused) {
      node->reset();
    }
  }
}

double TerrainLodTree::floorAt(const glm::dvec2& point) const {
  const int level = roots_.begin()->first.level;
  const glm::i64vec2 place = glm::floor(point * std::ldexp(1, level));
  const auto root = roots_.find({level, place.x, place.y});
  if (root == roots_.end() ||
      (!baker_->isEndless() && std::max(std::abs(point.x), std::abs(point.y)) > 0.5)) {
    return -HUGE_VAL;
  }
  const Node* node = root->second.get();
  glm::dvec2 within = point * std::ldexp(1, level) - glm::dvec2(place);
  while (true) {
    const glm::ivec2 half = glm::greaterThanEqual(within, glm::dvec2(0.5));
    const Node* child = node->children[half.x + 2 * half.y].get();
    if (child == nullptr) {
      const Chunk& chunk = *node->chunk;
      return chunk.heightsAt(within * double{Chunk::quads} + 0.5).x -
             steepness_ * chunk.quadWidth() / 2;
    }
    node = child;
    within = 2.0 * within - glm::dvec2(half);
  }
}

bool TerrainLodTree::isHidden(const glm::dvec3& eye, const glm::dvec3& low,
                              const glm::dvec3& high) const {
  constexpr int steps = 40;
  const auto isBlocked = [&](const glm::dvec3& target) {
    for (int step = steps - 1; step > 0; --step) {
      const glm::dvec3 point = glm::mix(eye, target, static_cast<double>(step) / steps);
      if (point.y < floorAt({point.x, point.z})) {
        return true;
      }
    }
    return false;
  };
  for (int index = 0; index < 9; ++index) { // Points on the box's lid.
    if (!isBlocked(glm::mix(low, high, glm::dvec3(glm::ivec3(index % 3, 2, index / 3)) / 2.0))) {
      return false;
    }
  }
  return true;
}

Detail TerrainLodTree::select(const LodView& view) const {
  const Search search{view, scaleFor(view), baker_->isEndless()};
  Detail detail{baker_, search.scale, {}};
  const std::function<void(const Node&)> descend = [&](const Node& node) {
    unsigned quarters = 0;
    for (int quarter = 0; quarter < 4; ++quarter) {
      const QuarterBox box(*node.chunk, quarter);
      if (!search.isLand(box)) {
        continue;
      }
      if (node.children[quarter] &&
          search.widthsAway(*node.chunk, box) < search.scale.splitWidths) {
        descend(*node.children[quarter]);
      } else if (!search.mustSplit(*node.chunk)) {
        quarters |= 1U << quarter;
      }
    }
    if (quarters != 0) {
      detail.patches.push_back({node.chunk, quarters});
    }
  };
  for (const auto& [key, root] : roots_) {
    descend(*root);
  }
  std::ranges::stable_sort(detail.patches, {},
                           [](const Patch& patch) { return -patch.chunk->key.level; });
  return detail;
}

} // namespace curlscape
