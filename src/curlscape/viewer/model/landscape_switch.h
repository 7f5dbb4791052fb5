#pragma once

#include <optional>

#include "curlscape/scene/terrain.h"

namespace curlscape::viewer {

inline bool isLandscape(const Scene& scene) { return scene.display.extent == Extent::Horizon; }

/// Takes a scene between the square mesh and a landscape, with detail, a horizon, a sky and
/// materials. The land itself stays as it is. It remembers how each side looked.
class LandscapeSwitch {
public:
  /// `field` is the scene's terrain.
  void flip(Scene& scene, const Terrain& terrain);

private:
  void toLandscape(Scene& scene, const Terrain& terrain) const;
  void toMesh(Scene& scene, const Terrain& terrain) const;

  std::optional<Scene> mesh_, landscape_; ///< As each was left.
};

/// A view across low ground to a high point of the square, with the sun from one side.
Camera landscapeCameraFor(const Scene& scene, const HeightField& field);

} // namespace curlscape::viewer
