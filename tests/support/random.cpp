#include "support/random.h"
#include <cmath>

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

Layer Random::anyLayer() {
  Layer layer = {.type = static_cast<LayerType>(integer(0, 5)),
                 .opacity = chance() ? 1 : real(0, 1),
                 .center = vector(-0.5, 0.5),
                 .size = real(0.2, 1.5),
                 .angle = real(-180, 180),
                 .height = real(-0.2, 0.3),
                 .base = real(-0.1, 0.1),
                 .blend = static_cast<Blend>(integer(0, 3)),
                 .smoothness = real(0.005, 0.05),
                 .mask = static_cast<LayerMask>(integer(0, 4)),
                 .feather = real(0.1, 1),
                 .invert = chance(0.3),
                 .maskHeight = real(-0.1, 0.1),
                 .coverage = real(0.2, 0.8),
                 .noise = anyNoise(),
                 .shape = static_cast<Shape>(integer(0, 5)),
                 .roughness = real(0, 1),
                 .seed = integer(0, 99),
                 .width = real(0.05, 0.5),
                 .steps = integer(1, 8),
                 .sharpness = real(0, 0.8)};
  layer.flip = layer.seed % 2 == 1;
  layer.beyond = layer.seed % 3 == 0 ? Beyond::Mirror : Beyond::Fade;
  layer.noise.octaves = integer(1, 5);
  layer.noise.fade = Fade::Quintic;
  for (int point = integer(2, 6); point > 0; --point) {
    layer.points.emplace_back(vector(-0.4, 0.4));
  }
  layer.curve = {
      {0, real(0, 0.3)}, {real(0.2, 0.4), real(0, 1)}, {real(0.6, 0.8), real(0, 1)}, {1, 1}};
  return layer;
}

SharedHeightImage Random::anyImage() {
  const glm::ivec2 size = {integer(2, 40), integer(2, 40)};
  std::vector<float> samples = floats(static_cast<std::size_t>(size.x) * size.y, 0, 0.1);
  const glm::dvec3 wave = vector(-0.4, 0.4);
  for (int i = 0; i < std::ssize(samples); ++i) {
    const glm::dvec2 at = glm::ivec2(i % size.x, i / size.x);
    samples[i] +=
        static_cast<float>(0.45 + 0.45 * std::sin(wave.x * at.x + wave.y * at.y + 9 * wave.z));
  }
  const CliffRule cliffs =
      size.x % 2 == 0 ? CliffRule{glm::vec2(0.1F), glm::vec2(0.05F), 0.5} : CliffRule();
  return std::make_shared<HeightImage>(std::move(samples), size, real(0.5, 2), cliffs, Progress());
}

} // namespace curlscape::test
