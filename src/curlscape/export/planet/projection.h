#pragma once

#include <functional>

#include <glm/mat3x3.hpp>

#include "curlscape/export/request.h"
#include "curlscape/sphere/directions.h"

namespace curlscape {

/// Where the texels of a sphere's pictures lie. An equirectangular one has them at the middles of
/// its cells, so that it wraps. A cube's faces have them on their edges, which they share.
class Projection {
public:
  Projection(const ExportRequest& request, int size);

  [[nodiscard]] int pictures() const { return isCube_ ? 6 : 1; }
  [[nodiscard]] glm::ivec2 size() const { return size_; }
  /// The angle between neighbours, where they are furthest apart.
  [[nodiscard]] double spacing() const;

  /// It need not have unit length.
  [[nodiscard]] glm::vec3 direction(int picture, int column, int row) const;
  /// A vector as the picture stores it: east, north and up, or for a cube in the engine's axes.
  [[nodiscard]] glm::vec3 stored(const glm::vec3& vector, int column, int row) const;

private:
  bool isCube_;
  glm::ivec2 size_;
  float green_;
  glm::mat3 worldFromEngine_{1};
  std::vector<glm::vec2> longitudes_, latitudes_; ///< The cosine and the sine of each.
};

/// Fills `texels` with some rows of a picture, across the cores. `sample(directions, out)` gets
/// unit vectors.
void sampleRows(glm::ivec2 size, const std::function<glm::vec3(int column, int row)>& directionOf,
                const std::function<void(const VectorRun&, std::span<glm::vec4>)>& sample,
                std::vector<glm::vec4>& texels, const Progress& progress);

} // namespace curlscape
