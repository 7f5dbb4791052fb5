#pragma once

#include "curlscape/render/planet/cube_texture.h"
#include "curlscape/render/scene_item.h"

namespace curlscape {

/// A planet's clouds or gas, on a sphere that the shader finds for each pixel.
class WeatherShell : public SceneItem {
public:
  Change prepare(const Frame& frame, const DrawContext& context) override;
  [[nodiscard]] int partCount() const override { return maps_ ? 1 : 0; }
  void draw(const DrawContext& context, int part) override;

private:
  void uploadPalette(const WeatherSettings& settings);

  std::shared_ptr<const WeatherMaps> maps_; ///< Null unless it shows.
  std::shared_ptr<const PlanetLand> land_;
  double phase_ = 0;
  std::optional<WeatherSettings> painted_; ///< Those of the palette.
  std::array<CubeTexture, Weather::keyframesInLoop + 1> drifts_;
  CubeTexture ends_;
  gl::Texture palette_; ///< weatherColor(), for all tracers.
  Program program_{"weather.vert", "weather.frag"};
  BareVertices disc_;
};

} // namespace curlscape
