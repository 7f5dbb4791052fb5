#include "support/random.h"

namespace curlscape::test {

double Random::real(double low, double high) {
  return low + (high - low) * static_cast<double>(engine_() >> 11) * 0x1p-53;
}

int Random::integer(int low, int high) {
  return static_cast<int>(low +
                          static_cast<std::int64_t>(engine_() % (std::int64_t{high} - low + 1)));
}

glm::dvec3 Random::vector(double low, double high) {
  return {real(low, high), real(low, high), real(low, high)};
}

std::vector<float> Random::floats(std::size_t count, double low, double high) {
  std::vector<float> values(count);
  for (float& value : values) {
    value = static_cast<float>(real(low, high));
  }
  return values;
}

NoiseSettings Random::plainNoise() {
  NoiseSettings noise;
  noise.type = allNoiseTypes[integer(0, 8)];
  noise.dimensions = integer(1, 3);
  noise.seed = integer(INT32_MIN, INT32_MAX);
  noise.frequency = real(0.5, 4);
  noise.octaves = integer(1, 3);
  noise.lacunarity = real(1, 2.5);
  noise.persistence = real(0, 0.8);
  noise.offset = vector(-5, 5);
  noise.rotation = chance() ? vector(-180, 180) : glm::dvec3(0);
  noise.scale = vector(0.5, 1.5);
  noise.fade = chance() ? Fade::Quintic : Fade::Cubic;
  return noise;
}

NoiseSettings Random::anyNoise() {
  NoiseSettings noise = plainNoise();
  noise.fractal = static_cast<Fractal>(integer(0, 2));
  noise.warp = chance() ? real(0, 0.6) : 0;
  noise.seamless = chance(0.3);
  noise.decorrelate = chance(0.3);
  return noise;
}

SurfaceSettings Random::erodedSurface() {
  SurfaceSettings surface;
  surface.strength = real(0.1, 1);
  surface.slopeDamping = chance() ? real(0, 2) : 0;
  surface.gullies = chance(0.7) ? real(0, 1) : 0;
  surface.gullyScale = real(0.2, 0.5);
  surface.gullyDetail = integer(1, 3);
  surface.island = chance() ? real(0, 1) : 0;
  return surface;
}

} // namespace curlscape::test
