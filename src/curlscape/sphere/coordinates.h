#pragma once

#include <array>
#include <cmath>
#include <numbers>

#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

/// Places on the sphere. y leads to the north pole, longitude 0 faces -z, and east of it is +x.
namespace curlscape {

/// The square is the sphere's map: x from -½ to ½ runs round the equator, and z from pole to pole.
inline glm::dvec3 directionOnMap(const glm::dvec2& place) {
  const double longitude = 2 * std::numbers::pi * place.x;
  const double latitude = std::numbers::pi * place.y;
  return {std::cos(latitude) * std::sin(longitude), std::sin(latitude),
          -std::cos(latitude) * std::cos(longitude)};
}

inline glm::dvec2 placeOnMap(const glm::dvec3& direction) {
  return glm::dvec2(std::atan2(direction.x, -direction.z) / 2,
                    std::atan2(direction.y, std::hypot(direction.x, direction.z))) /
         std::numbers::pi;
}

/// The unit vectors toward east and north at a place on the map. A pole takes its longitude's.
inline std::array<glm::dvec3, 2> compassOnMap(const glm::dvec2& place) {
  const glm::dvec3 east = directionOnMap({place.x + 0.25, 0});
  return {east, glm::cross(east, directionOnMap(place))};
}

/// One face of a cube map, whose picture runs to the `right` and `down` from -1 to 1.
struct CubeFace {
  const char* name;
  glm::ivec3 outward, right, down;

  /// On the cube, and not yet on the sphere.
  [[nodiscard]] glm::vec3 point(float across, float below) const {
    return glm::vec3(outward) + across * glm::vec3(right) + below * glm::vec3(down);
  }
};

/// As OpenGL and Direct3D order and turn them.
inline constexpr std::array<CubeFace, 6> cubeFaces = {{{"px", {1, 0, 0}, {0, 0, -1}, {0, -1, 0}},
                                                       {"nx", {-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
                                                       {"py", {0, 1, 0}, {1, 0, 0}, {0, 0, 1}},
                                                       {"ny", {0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
                                                       {"pz", {0, 0, 1}, {1, 0, 0}, {0, -1, 0}},
                                                       {"nz", {0, 0, -1}, {-1, 0, 0}, {0, -1, 0}}}};

struct CubePlace {
  int face;
  glm::vec2 at; ///< From -1 to 1.
};

/// The direction may have any length but 0.
inline CubePlace placeOnCube(const glm::vec3& d) {
  const glm::vec3 size = glm::abs(d);
  if (size.x >= size.y && size.x >= size.z) {
    return {d.x > 0 ? 0 : 1, glm::vec2(d.x > 0 ? -d.z : d.z, -d.y) / size.x};
  }
  if (size.y >= size.z) {
    return {d.y > 0 ? 2 : 3, glm::vec2(d.x, d.y > 0 ? d.z : -d.z) / size.y};
  }
  return {d.z > 0 ? 4 : 5, glm::vec2(d.z > 0 ? d.x : -d.x, -d.y) / size.z};
}

/// One of `count` directions that spread evenly over the sphere (a Fibonacci lattice).
inline glm::vec3 evenDirection(int index, int count) {
  return directionOnMap(
      {index * std::numbers::phi, std::asin((2 * index + 1.0) / count - 1) / std::numbers::pi});
}

} // namespace curlscape
