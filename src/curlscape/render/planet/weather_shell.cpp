#include "curlscape/render/planet/weather_shell.h"

#include <utility>

#include <glm/packing.hpp>

#include "curlscape/render/planet/planet_light.h"

namespace curlscape {

Change WeatherShell::prepare(const Frame& frame, const DrawContext& context) {
  const PlanetDrawables& planet = frame.drawables.planet;
  // The drawables' scene says which kind the maps are of, and the newer one may have other colours.
  WeatherSettings settings = frame.scene.weather;
  settings.kind = frame.drawables.scene.weather.kind;
  const auto maps = showsWeather(frame.scene) ? planet.weather : nullptr;
  const double phase = maps ? weatherPhase(settings, frame.flow.seconds) : 0;
  const bool hasChanged = maps != maps_ || phase != phase_;
  if (maps && maps != maps_) {
    for (std::size_t index = 0; index < drifts_.size(); ++index) {
      drifts_[index].upload(maps->weather.keyframes()[index], GL_RGBA16_SNORM, {GL_RGB, GL_SHORT});
    }
    ends_.upload(maps->ends, GL_RGBA8, {}, !context.isSoftware);
  }
  if (maps && painted_ != settings) {
    uploadPalette(settings);
  }
  maps_ = maps;
  land_ = maps ? planet.land : nullptr;
  phase_ = phase;
  return hasChanged ? Change::Replaced : Change::None;
}

void WeatherShell::uploadPalette(const WeatherSettings& settings) {
  constexpr glm::ivec2 size(256, 33);
  std::vector<PackedColor> texels;
  for (int index = 0; index < size.x * size.y; ++index) {
    const Tracers tracers = Tracers(glm::ivec2(index % size.x, index / size.x)) / Tracers(size - 1);
    texels.push_back(glm::packUnorm4x8(weatherColor(settings, tracers)));
  }
  gl::upload(palette_, GL_RGBA8, size, {.data = texels.data()});
  painted_ = settings;
}

void WeatherShell::draw(const DrawContext& context, int /*part*/) {
  constexpr int discCorners = 24;
  constexpr double cloudHeight = 0.008;
  const bool isGas = painted_ && painted_->kind == WeatherKind::Gas;
  const SphereMesh& mesh = land_->mesh;
  usePlanetProgram(program_, context, mesh, {{"GAS", isGas}});
  const double frames = phase_ * Weather::keyframesInLoop;
  const int frame = std::min(static_cast<int>(frames), Weather::keyframesInLoop - 1);
  drifts_[frame].bind(program_, "earlierDrift", 0);
  drifts_[frame + 1].bind(program_, "laterDrift", 1);
  ends_.bind(program_, "tracerEnds", 2);
  program_.setTexture("palette", 3, palette_);
  program_.set("betweenDrifts", frames - frame);
  program_.set("longestDrift", 32767.0 * Weather::driftUnit);
  program_.set("phase", phase_);
  program_.set("shellRadius", isGas ? 1.0 : airFloorOf(context.scene, mesh) + cloudHeight);
  program_.set("discCorners", discCorners);
  program_.set("pixelAngle", 1.0 / context.viewpoint.focalPixels);
  // It lies over all the land, as peaks that pierced it would have hard edges.
  glDisable(GL_DEPTH_TEST);
  const gl::Enabled blending(GL_BLEND);
  glBlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
  disc_.draw(3 * discCorners);
  glEnable(GL_DEPTH_TEST);
}

} // namespace curlscape
