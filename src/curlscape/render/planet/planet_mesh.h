#pragma once

#include "curlscape/render/planet/cube_texture.h"
#include "curlscape/render/planet/sphere_geometry.h"
#include "curlscape/render/scene_item.h"

namespace curlscape {

/// A sphere's land, with its sea and the air in front of them.
class PlanetMesh : public SceneItem {
public:
  Change prepare(const Frame& frame, const DrawContext& context) override;
  /// The full mesh is streamed a patch at a time.
  [[nodiscard]] int partCount() const override { return static_cast<int>(inView_.size()); }
  void draw(const DrawContext& context, int part) override;
  /// A heavy mesh is thinned.
  void drawDraft(const DrawContext& context) override;
  [[nodiscard]] Hints hints() const override;

private:
  /// Whether any of a patch may stand above the horizon, and inside the picture.
  [[nodiscard]] bool isInView(const SpherePatch& patch, const DrawContext& context) const;
  void drawLand(const DrawContext& context, const SphereGeometry& geometry, bool isDraft);

  std::shared_ptr<const PlanetLand> land_;
  int draftResolution_ = 0;
  std::vector<SpherePatch> patches_, inView_;
  bool hasDraft_ = false;
  SphereGeometry draft_, streamed_;
  CubeTexture heights_;
  Program program_{"planet.vert", "planet.frag"};
};

} // namespace curlscape
