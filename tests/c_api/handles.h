#pragma once

#include <memory>
#include <string>

#include <gtest/gtest.h>

#include "curlscape/curlscape.h"

namespace curlscape::test {

using SceneHandle = std::unique_ptr<CurlscapeScene, decltype(&curlscapeReleaseScene)>;
using ParticlesHandle = std::unique_ptr<CurlscapeParticles, decltype(&curlscapeReleaseParticles)>;

/// Quick, and with everything that a scene makes when it is first asked for.
inline constexpr const char* smallWorld = R"(format = 1
  noise = { frequency = 2.5, octaves = 3 }
  surface = { resolution = 6, strength = 0.3, gullies = 0.5, rivers = 1, river_grid = 65 }
  surface_flow.particles = 50
  flow = { terrain = true, wind = [0.1, 0, 0], morph_speed = 0.2 }
  materials = [{ name = "Rock", min_slope = 15 }]
  scatter = [{ spacing = 0.1 }])";

inline SceneHandle parsed(const char* toml = smallWorld) {
  CurlscapeScene* scene = nullptr;
  EXPECT_EQ(curlscapeParseScene(toml, &scene), CURLSCAPE_OK) << curlscapeLastError();
  return {scene, curlscapeReleaseScene};
}

inline ParticlesHandle particlesOf(const CurlscapeScene* scene) {
  CurlscapeParticles* particles = nullptr;
  EXPECT_EQ(curlscapeCreateParticles(scene, &particles), CURLSCAPE_OK) << curlscapeLastError();
  return {particles, curlscapeReleaseParticles};
}

inline testing::AssertionResult isRefused(CurlscapeStatus status, const char* phrase,
                                          CurlscapeStatus expected = CURLSCAPE_BAD_INPUT) {
  const std::string message = curlscapeLastError();
  return testing::AssertionResult(status == expected && message.find(phrase) != std::string::npos)
         << status << ": " << message;
}

} // namespace curlscape::test
