#include "curlscape/render/smoke_shading.h"

#include <glm/geometric.hpp>

#include "curlscape/pipeline/lighting/sun.h"
#include "curlscape/pipeline/smoke/smoke.h"

namespace curlscape {
namespace {

// Chosen by eye, so that white smoke in the sun is about as bright as snow.
constexpr float smokeSunGain = 1.3F;
constexpr float smokeSkyGain = 0.4F;
constexpr float smokeGroundGain = 0.1F;
constexpr float firelightGain = 0.5F;

/// An even glow, and a forward lobe (Henyey and Greenstein, 1941) that lines backlit smoke.
float smokePhase(float cosine) {
  constexpr float g = 0.6F;
  const float base = 1 + g * g - 2 * g * cosine;
  return 0.8F + 0.2F * (1 - g * g) / (base * std::sqrt(base));
}

} // namespace

float flameBrightnessOf(const Scene& scene) {
  return static_cast<float>(6 * scene.display.brightness);
}

SmokeCamera::Shader smokeShader(const Scene& scene, const Daylight& daylight,
                                const glm::vec3& eye) {
  constexpr std::size_t heats = 64;
  static const std::array<float, 256> linear = [] {
    std::array<float, 256> table{};
    for (std::size_t byte = 0; byte < table.size(); ++byte) {
      table[byte] = toLinear({static_cast<std::uint8_t>(byte)}).r;
    }
    return table;
  }();
  std::array<glm::vec3, heats + 1> flames{};
  for (std::size_t step = 0; step <= heats; ++step) {
    flames[step] = flameColor(scene.flow.temperature, static_cast<float>(step) / heats) *
                   flameBrightnessOf(scene);
  }
  return [=, toSun = toSunOf(scene.light)](const Puff& puff) {
    const float phase = smokePhase(glm::dot(glm::normalize(puff.position - eye), toSun));
    const glm::vec3 light = daylight.sun * (smokeSunGain * phase * puff.sun) +
                            daylight.sky * (smokeSkyGain * puff.sky) +
                            daylight.ground * smokeGroundGain +
                            flames[heats * 2 / 3] * (firelightGain * puff.firelight);
    return SmokeCamera::Light{light * glm::vec3(linear[puff.color.red], linear[puff.color.green],
                                                linear[puff.color.blue]),
                              flames[static_cast<std::size_t>(puff.heat * heats)]};
  };
}

float sunShareOf(const Scene& scene, const Daylight& daylight) {
  constexpr float sunPerAmbient = 3.5F; // The gains of shaders/common.glsl.
  constexpr float flattestSun = 0.3F;   // Slopes that face a low sun are what it lights.
  const float sun = sunPerAmbient * daylight.sun.g * std::max(toSunOf(scene.light).y, flattestSun);
  return shadingOf(scene) == Shading::Lit ? sun / (sun + daylight.sky.g + 1e-6F) : 0;
}

} // namespace curlscape
