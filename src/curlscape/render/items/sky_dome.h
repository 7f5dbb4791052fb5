#pragma once

#include "curlscape/render/scene_item.h"

namespace curlscape {

/// The sky with its sun and clouds, behind all that was drawn before it.
class SkyDome : public SceneItem {
public:
  Change prepare(const Frame& frame, const DrawContext& context) override;
  [[nodiscard]] int partCount() const override { return isShown_ ? 1 : 0; }
  void draw(const DrawContext& context, int part) override;
  [[nodiscard]] Hints hints() const override { return {.hasCostlyPixels = isShown_}; }

private:
  bool isShown_ = false;
  Program program_{"screen.vert", "sky.frag"};
  BareVertices screen_;
};

} // namespace curlscape
