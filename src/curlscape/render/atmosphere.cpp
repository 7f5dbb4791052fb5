#include "curlscape/render/atmosphere.h"

#include <glm/packing.hpp>
#include <utility>

#include "curlscape/pipeline/lighting/sun.h"
#include "curlscape/scene/views.h"

namespace curlscape {

namespace {

constexpr std::size_t patternSide = 512;
constexpr double patternPeriod = 4; // In world units. The shaders stretch it up to 4 times.

} // namespace

std::array<Program::Switch, 4> Atmosphere::switchesFor(const Scene& scene) {
  const DisplaySettings& display = scene.display;
  const bool isLit = viewOf(scene).hasMesh && shadingOf(scene) == Shading::Lit;
  return {{{"SKY", showsSky(scene)},
           {"CLOUDS", showsSky(scene) && display.clouds > 0},
           {"HAZE", isLit && (display.haze > 0 || showsHorizon(scene))},
           {"MIST", isLit && display.mist > 0}}};
}

void Atmosphere::update(const Frame& frame) {
  constexpr double noEnd = 1e9;
  const Scene& scene = frame.scene;
  const LodSelection* lod = frame.shownLod().get();
  const Mesh* mesh = frame.drawables.mesh.get();
  heights_ = lod != nullptr    ? lod->baker->heights()
             : mesh != nullptr ? mesh->heightRange
                               : Interval();
  viewDistance_ = lod != nullptr ? lod->scale.viewDistance : noEnd;
  if (showsSky(scene) &&
      std::exchange(sunElevation_, scene.light.elevation) != scene.light.elevation) {
    sky_ = traceSky(scene.light.elevation);
    gl::upload(skyMap_, GL_RGBA16F, {Sky::columns, Sky::rows}, {GL_RGB, GL_FLOAT, sky_.map.data()});
  }
  if ((showsSky(scene) || scene.display.mist > 0 || showsWater(scene) ||
       scene.surface.rivers > 0) &&
      !std::exchange(hasPatterns_, true)) {
    makePatterns();
  }
}

// Red is clouds, and green and blue are the slopes of waves.
void Atmosphere::makePatterns() {
  std::vector<float> lines(patternSide);
  for (std::size_t line = 0; line < patternSide; ++line) {
    lines[line] = static_cast<float>(line) / patternSide;
  }
  std::vector<float> clouds(patternSide * patternSide), waves(clouds), dx(clouds), dz(clouds);
  NoiseSettings settings{.dimensions = 2,
                         .frequency = 9,
                         .octaves = 6,
                         .persistence = 0.5,
                         .seamless = true,
                         .decorrelate = true};
  Noise(settings).sampleGrid({lines, lines}, {clouds});
  settings.frequency = 16;
  settings.octaves = 4;
  Noise(settings).sampleGrid({lines, lines}, {waves, dx, dz});
  std::vector<PackedColor> texels(clouds.size());
  for (std::size_t i = 0; i < texels.size(); ++i) {
    texels[i] = glm::packUnorm4x8(glm::vec4(clouds[i], dx[i] / 128, dz[i] / 128, 0) + 0.5F);
  }
  gl::uploadPattern(patterns_, patternSide, texels);
}

Daylight Atmosphere::daylightOf(const Scene& scene) const {
  const LightSettings& light = scene.light;
  const glm::vec3 sun = toLinear(light.color) * static_cast<float>(light.intensity);
  const auto ambient = static_cast<float>(light.ambient);
  if (!showsSky(scene)) {
    return {sun, toLinear(light.sky) * ambient, toLinear(light.ground) * ambient};
  }
  // The shaders give ambient light this much less gain than the sun's.
  constexpr float ambientPerSun = 3.5F;
  const glm::vec3 onGround = sun * sky_.sun * toSunOf(light).y + sky_.ambient;
  return {sun * sky_.sun, sky_.ambient * (ambientPerSun * ambient),
          toLinear(light.ground) * onGround * (ambientPerSun * ambient)};
}

void Atmosphere::setUniforms(const Program& program, const Scene& scene,
                             const Viewpoint& viewpoint) const {
  const LightSettings& light = scene.light;
  const DisplaySettings& display = scene.display;
  const Daylight daylight = daylightOf(scene);
  program.set("sunColor", daylight.sun);
  program.set("skyColor", daylight.sky);
  program.set("groundColor", daylight.ground);
  if (showsSky(scene)) {
    program.setTexture("skyMap", 4, skyMap_);
  }
  program.setTexture("patterns", 5, patterns_);
  // Each seed has its own part of the sky.
  const glm::dvec2 onGround = glm::dvec2(viewpoint.exactEye.x, viewpoint.exactEye.z) +
                              glm::dvec2(1.37, 2.71) * static_cast<double>(scene.noise.seed % 1000);
  program.set("eyeInPattern",
              glm::vec2(4.0 * (glm::fract(onGround / (4 * patternPeriod) + 0.5) - 0.5)));
  program.set("patternPeriod", patternPeriod);
  const double azimuth = glm::radians(light.azimuth);
  program.set("sunward", glm::vec2(std::sin(azimuth), std::cos(azimuth)));
  program.set("lowland", heights_.min);
  program.set("relief", std::max(heights_.max - heights_.min, 0.02));
  program.set("viewDistance", viewDistance_);
  program.set("haze", display.haze);
  program.set("mist", display.mist);
  program.set("mistHeight", display.mistHeight);
  program.set("cloudCover", display.clouds);
}

} // namespace curlscape
