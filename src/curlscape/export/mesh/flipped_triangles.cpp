#include "curlscape/export/mesh/flipped_triangles.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <unordered_map>
#include <utility>

namespace curlscape {

namespace {

class EdgeTurner {
public:
  EdgeTurner(const Mesh& mesh, std::vector<std::uint32_t>& indices)
      : mesh_(mesh), indices_(indices) {
    edges_.reserve(indices.size());
    for (std::size_t corner = 0; corner < indices.size(); ++corner) {
      edges_[keyOf(indices[corner], indices[nextOf(corner)])] = corner;
    }
  }

  [[nodiscard]] bool isFolded(std::size_t first) const {
    return areaOf(indices_[first], indices_[first + 1], indices_[first + 2]) <= 0;
  }

  /// Replaces the edge from this corner by the other diagonal of its two triangles, if fewer of
  /// them are folded then.
  bool turn(std::size_t corner) {
    const std::uint32_t a = indices_[corner];
    const std::uint32_t b = indices_[nextOf(corner)];
    const std::uint32_t c = indices_[nextOf(nextOf(corner))];
    const auto twin = edges_.find(keyOf(b, a));
    if (twin == edges_.end()) {
      return false;
    }
    const std::size_t across = twin->second;
    const std::uint32_t d = indices_[nextOf(nextOf(across))];
    const auto folds = [&](std::uint32_t x, std::uint32_t y, std::uint32_t z) {
      return areaOf(x, y, z) <= 0 ? 1 : 0;
    };
    if (c == d || edges_.contains(keyOf(c, d)) || edges_.contains(keyOf(d, c)) ||
        folds(a, d, c) + folds(b, c, d) >= folds(a, b, c) + folds(b, a, d)) {
      return false;
    }
    edges_.erase(twin);
    edges_.erase(keyOf(a, b));
    indices_[nextOf(corner)] = d;
    indices_[nextOf(across)] = c;
    for (const std::size_t changed : {corner, nextOf(corner), across, nextOf(across)}) {
      edges_[keyOf(indices_[changed], indices_[nextOf(changed)])] = changed;
    }
    return true;
  }

private:
  static std::size_t nextOf(std::size_t corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
  }
  static std::uint64_t keyOf(std::uint64_t from, std::uint64_t to) { return from << 32 | to; }

  /// Twice the area that is seen from above.
  [[nodiscard]] int areaOf(std::uint32_t a, std::uint32_t b, std::uint32_t c) const {
    const glm::ivec2 one = gridPlaceOf(mesh_, b) - gridPlaceOf(mesh_, a);
    const glm::ivec2 other = gridPlaceOf(mesh_, c) - gridPlaceOf(mesh_, a);
    return one.y * other.x - one.x * other.y;
  }

  const Mesh& mesh_;
  std::vector<std::uint32_t>& indices_;
  std::unordered_map<std::uint64_t, std::size_t> edges_; ///< The corner at which each starts.
};

/// Merges the ends of the shortest edge of each of these triangles, and drops what that flattens.
void mergeCorners(const GridPart& part, std::span<const std::size_t> folded,
                  std::vector<std::uint32_t>& indices) {
  const Mesh& mesh = part.mesh;
  std::unordered_map<std::uint32_t, std::uint32_t> moves;
  for (const std::size_t first : folded) {
    std::pair<std::uint32_t, std::uint32_t> best;
    double shortest = HUGE_VAL;
    for (int pair = 0; pair < 6; ++pair) {
      const std::uint32_t from = indices[first + pair / 2];
      const std::uint32_t to = indices[first + (pair / 2 + 1 + pair % 2) % 3];
      const glm::ivec2 place = gridPlaceOf(mesh, from);
      const double length = glm::length(glm::dvec2(place - gridPlaceOf(mesh, to)));
      if (std::min({place.x, place.y, part.quads.x - place.x, part.quads.y - place.y}) > 0 &&
          length < shortest) {
        shortest = length;
        best = {from, to};
      }
    }
    if (shortest < HUGE_VAL && !moves.contains(best.first) && !moves.contains(best.second)) {
      moves[best.first] = moves[best.second] = best.second;
    }
  }
  std::size_t kept = 0;
  for (std::size_t first = 0; first < indices.size(); first += 3) {
    std::array<std::uint32_t, 3> corners{};
    std::transform(
        &indices[first], &indices[first] + 3, corners.begin(),
        [&](std::uint32_t vertex) { return moves.contains(vertex) ? moves[vertex] : vertex; });
    if (corners[0] != corners[1] && corners[1] != corners[2] && corners[2] != corners[0]) {
      std::ranges::copy(corners, &indices[std::exchange(kept, kept + 3)]);
    }
  }
  indices.resize(kept);
}

} // namespace

// Neither step changes the rim, so once no triangle is folded, they cover the square just once.
void fixFlippedTriangles(const GridPart& part, std::vector<std::uint32_t>& indices,
                         const Progress& progress) {
  constexpr int mostRounds = 100;
  for (int round = 0; round < mostRounds; ++round) {
    EdgeTurner turner(part.mesh, indices);
    std::vector<std::size_t> folded;
    for (bool hasTurned = true; std::exchange(hasTurned, false);) {
      progress.check();
      folded.clear();
      for (std::size_t first = 0; first < indices.size(); first += 3) {
        if (turner.isFolded(first)) {
          folded.push_back(first);
          hasTurned |= turner.turn(first) || turner.turn(first + 1) || turner.turn(first + 2);
        }
      }
    }
    if (folded.empty()) {
      return;
    }
    mergeCorners(part, folded, indices);
  }
}

} // namespace curlscape
