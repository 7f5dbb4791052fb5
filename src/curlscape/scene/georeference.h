#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <glm/vec2.hpp>

namespace curlscape {

/// A coordinate reference system, as the three tags of a GeoTIFF hold it. It is empty if unknown.
struct GeoKeys {
  std::vector<std::uint16_t> directory{};
  std::vector<double> numbers{};
  std::string text{};

  bool operator==(const GeoKeys&) const = default;
};

/// Where the samples of a grid lie, in the coordinates of a map.
struct Georeference {
  glm::dvec2 first{0};     ///< The middle of the first sample.
  glm::dvec2 across{1, 0}; ///< From a sample to the next in its row.
  glm::dvec2 down{0, -1};  ///< From a row to the next.
  GeoKeys keys{};

  [[nodiscard]] glm::dvec2 at(const glm::dvec2& sample) const {
    return first + sample.x * across + sample.y * down;
  }
};

} // namespace curlscape
