#pragma once

#include "curlscape/render/camera.h"

namespace curlscape::viewer {

/// Moves the camera of a scene's view. No move leaves it in the ground, under the water, or below
/// the block or the texture.
class Navigator {
public:
  /// `mesh` and `baker` may be null.
  Navigator(Scene& scene, const Mesh* mesh, const ChunkBaker* baker = nullptr);
  /// Round a planet, it moves as globe_navigation.h says.
  Navigator(Scene& scene, const Drawables& drawables);

  [[nodiscard]] const std::optional<PlanetCollider>& planet() const { return planet_; }

  /// In degrees.
  void orbit(double yaw, double pitch);
  void pan(const glm::dvec3& by);

  /// Below 1 is closer. What the ray points at stays where it is in the picture.
  void zoom(const Ray& pointer, double factor);

  /// Raises the camera, if it is too low.
  void lift();

  /// Turns the camera where it stands, in degrees.
  void look(double yaw, double pitch);
  /// Flies to the right, up and ahead for some seconds, at a speed that suits the height.
  void fly(const glm::dvec3& way, double seconds);
  /// The camera that looks the same way at what a ray points at, from nearer.
  [[nodiscard]] std::optional<Camera> cameraAt(const Ray& pointer) const;

private:
  /// How far the eye is below where it may be.
  [[nodiscard]] double shortfall() const;
  /// The ray starts at the eye.
  [[nodiscard]] std::optional<glm::dvec3> solidUnder(const Ray& ray) const;
  [[nodiscard]] double clearance() const;
  [[nodiscard]] double nearest() const;
  /// To as many digits as the view can show.
  [[nodiscard]] double tidied(double length) const;

  Camera& camera_;
  View view_;
  TerrainCollider ground_;
  std::optional<PlanetCollider> planet_;
};

} // namespace curlscape::viewer
