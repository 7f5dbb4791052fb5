#pragma once

#include <cstddef>
#include <vector>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

#include "curlscape/noise/progress.h"
#include "curlscape/terrain/region.h"

namespace curlscape {

inline constexpr int maxMeshResolution = 32768;

/// The lines of vertices along one axis of the square -½..½. Where two tiles meet, a line is
/// doubled, so that each tile has vertices of its own.
struct MeshLayout {
  int resolution = 1;
  int tiles = 1; ///< At most `resolution`.

  [[nodiscard]] int side() const { return resolution + tiles; }
  /// The first line of a tile. For `tiles`, it is side().
  [[nodiscard]] int firstLine(int tile) const { return resolution * tile / tiles + tile; }
  [[nodiscard]] int tileOf(int line) const;
  [[nodiscard]] float coordinate(int line) const;
  [[nodiscard]] double exactCoordinate(int line) const;
  /// The line at or before a coordinate that begins a quad.
  [[nodiscard]] int lineBefore(float coordinate) const;
  /// False at a tile's last line.
  [[nodiscard]] bool beginsQuad(int line) const { return line + 1 < firstLine(tileOf(line) + 1); }
};

/// A displaced grid in Unity's axes, 32 bytes a vertex. Each array has side() rows from south to
/// north, and each row runs from west to east. Positions and uv follow from the layout.
struct Mesh {
  MeshLayout layout;
  float amplitude = 0;
  Interval heightRange;

  std::vector<float> level, levelDx, levelDz; ///< Quantity::Level, with its exact slopes.
  std::vector<float> normalX, normalY, normalZ;
  std::vector<std::uint32_t> tangents; ///< x and y as signed 16-bit fractions; z is 0.
  std::vector<PackedColor> colors;
  Region region{}; ///< What the layout's square covers. Positions are measured from its centre.
  ColorSpan colorSpan{};
  std::vector<PackedColor> materialPaint{}; ///< As MaterialCover::paint. Empty if there are none.

  /// Throws std::invalid_argument unless the arrays fit the layout, as they do after buildMesh().
  void requireBuilt() const;

  [[nodiscard]] std::size_t vertexCount() const { return level.size(); }
  [[nodiscard]] std::size_t index(int column, int row) const {
    return static_cast<std::size_t>(row) * layout.side() + column;
  }
  [[nodiscard]] float height(std::size_t vertex) const {
    return (level[vertex] - 0.5F) * amplitude;
  }
  [[nodiscard]] glm::vec3 position(int column, int row) const;
  [[nodiscard]] glm::vec2 uv(int column, int row) const;
  [[nodiscard]] glm::vec3 normal(std::size_t vertex) const;
  [[nodiscard]] glm::vec3 tangent(std::size_t vertex) const;

  /// The height of the triangles at a point, clamped to the square. The mesh must be built.
  [[nodiscard]] float heightAt(float x, float z) const;

  /// Calls `visit(a, b, c)` with each triangle's vertices, clockwise from above. Quads are cut from
  /// north-west to south-east.
  template <typename Visit> void forEachTriangle(const Visit& visit) const {
    for (int row = 0; row < layout.side(); ++row) {
      for (int column = 0; layout.beginsQuad(row) && column < layout.side(); ++column) {
        if (layout.beginsQuad(column)) {
          const std::size_t south = index(column, row);
          const std::size_t north = index(column, row + 1);
          visit(south, north, south + 1);
          visit(south + 1, north, north + 1);
        }
      }
    }
  }
};

/// Fills `mesh`, reusing its memory. After a cancel, its contents are unspecified. Throws
/// std::invalid_argument unless the resolution is from 1 to `maxMeshResolution`, there is at least
/// one tile, and the ramp has a stop.
void buildMesh(const HeightField& field, const SurfaceSettings& surface, Mesh& mesh,
               const Progress& progress = {});

/// The same for any region of the world.
void buildRegionMesh(const HeightField& field, const SurfaceSettings& surface, const Region& region,
                     Mesh& mesh, const Progress& progress = {});

/// These two bring one part of a built mesh up to date without sampling the noise again. The
/// materials stay as they were built.
void updateNormals(NormalMethod method, Mesh& mesh, const Progress& progress = {});
void updateColors(const SurfaceSettings& surface, Mesh& mesh);

} // namespace curlscape
