#pragma once

#include "curlscape/render/scene_item.h"

namespace curlscape {

/// The stars and the sun behind a planet, and its air where that stands against them.
class Space : public SceneItem {
public:
  Change prepare(const Frame& frame, const DrawContext& context) override;
  [[nodiscard]] int partCount() const override { return land_ ? 1 : 0; }
  void draw(const DrawContext& context, int part) override;

private:
  std::shared_ptr<const PlanetLand> land_; ///< Null unless it shows.
  Program program_{"screen.vert", "space.frag"};
  BareVertices screen_;
};

} // namespace curlscape
