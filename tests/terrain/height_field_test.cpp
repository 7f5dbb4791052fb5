#include "curlscape/terrain/height_field.h"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "support/random.h"

namespace curlscape::test {
namespace {

RC_GTEST_PROP(HeightField, IsTheNoiseAtXZScaledByTheAmplitude, (std::uint64_t seed)) {
  Random random(seed);
  const NoiseSettings noise = random.anyNoise();
  const SurfaceSettings surface = {.strength = random.real(0, 1), .damping = random.chance()};
  const glm::dvec3 p = random.vector(-0.5, 0.5);
  const double value = Noise(noise).sample({p.x, p.z, 0}).value;
  const double level = isSigned(noise.type) ? (value + 1) / 2 : value;
  const double amplitude = surface.strength / (surface.damping ? noise.frequency : 1);
  RC_ASSERT(std::abs(HeightField(noise, surface).sample(p.x, p.z).height -
                     amplitude * (level - 0.5)) < 5e-5);
}

} // namespace
} // namespace curlscape::test
