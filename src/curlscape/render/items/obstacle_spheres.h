#pragma once

#include "curlscape/render/scene_item.h"

namespace curlscape {

/// The spheres that the 3D flow slides round.
class ObstacleSpheres : public SceneItem {
public:
  Change prepare(const Frame& frame, const DrawContext& context) override;
  void draw(const DrawContext& context, int part) override;

private:
  Program program_{"obstacle.vert", "obstacle.frag"};
  BareVertices sphere_;
};

} // namespace curlscape
