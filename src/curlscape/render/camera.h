#pragma once

#include <glm/mat4x4.hpp>

#include "curlscape/pipeline/lod/lod_selection.h"
#include "curlscape/pipeline/planet/planet_collider.h"
#include "curlscape/pipeline/terrain_collider.h"
#include "curlscape/scene/scene.h"
#include "curlscape/terrain/picking.h"

namespace curlscape {

/// A camera looking at a picture of some size, or at one tile of it.
struct Viewpoint {
  /// Pixels count from the bottom left.
  Viewpoint(const Camera& camera, glm::ivec2 picture, glm::ivec2 tileOrigin, glm::ivec2 tileSize);
  Viewpoint(const Camera& camera, glm::ivec2 picture)
      : Viewpoint(camera, picture, {0, 0}, picture) {}

  [[nodiscard]] Ray rayThrough(glm::vec2 pixel) const;

  /// The width of a thin line, in pixels. It grows with the picture, so all sizes look alike.
  [[nodiscard]] float hairline() const;

  /// The same view, of a world whose positions are measured from `anchor`.
  [[nodiscard]] Viewpoint measuredFrom(const glm::dvec3& anchor) const;
  /// For a picture with that many samples along the side of a pixel.
  [[nodiscard]] LodView lodView(double samples = 1) const {
    return {exactEye, clipFromEye, focalPixels / samples};
  }

  bool operator==(const Viewpoint&) const = default;

  glm::ivec2 pictureSize, origin, size;
  glm::vec3 eye, right, up, forward;
  float focalPixels; ///< The pixels that one world unit covers at distance 1.
  float nearPlane;
  glm::mat4 clipFromWorld; ///< Its depth is reversed, with no far plane: see shaders/depth.glsl.
  glm::dvec3 exactEye;     ///< With the next, it stays steady far from the origin.
  glm::dmat4 clipFromEye;
};

/// The unit vector along which a camera looks, and where it looks from.
glm::dvec3 aheadOf(const Camera& camera);
inline glm::dvec3 eyeOf(const Camera& camera) {
  return camera.target - aheadOf(camera) * camera.distance;
}

/// Nothing nearer to the eye than this is drawn.
inline double nearPlaneOf(const Camera& camera) { return camera.distance / 50; }

/// How far the eye is below where it may be. The ground must exist.
double shortfallOf(const Camera& camera, const TerrainCollider& ground);

/// How far to raise a camera that is in the ground, or whose near plane cuts it open, for it to see
/// something. It is 0 for any other.
double liftOutOfGround(const Camera& camera, const TerrainCollider& ground);

/// Takes a camera back along its line of sight until its near plane is clear of a planet. Returns
/// whether it had to.
bool backOutOfPlanet(Camera& camera, const PlanetCollider& planet);

/// The cameras of a flight in a straight line, from `start` until the target is at `end`. It climbs
/// over the ground in good time.
std::vector<Camera> flightOf(const Camera& start, const glm::dvec3& end, int frames,
                             const TerrainCollider& ground);

/// Aims the camera at a sphere, from the distance at which it just fits.
void frameSphere(Camera& camera, const glm::dvec3& center, double radius);

} // namespace curlscape
