#include "curlscape/render/items/rock_pattern.h"

#include <numeric>
#include <utility>

#include <glm/packing.hpp>

namespace curlscape {

void RockPattern::setUniforms(const Program& program, const Viewpoint& viewpoint) {
  constexpr double period = 0.04;
  if (!std::exchange(hasTexture_, true)) {
    makeTexture();
  }
  program.setTexture("rock", 7, texture_);
  program.set("eyeInRock", glm::vec3(glm::fract(viewpoint.exactEye / period)));
  program.set("rockPeriod", period);
}

// Voronoi cells meet in creases, as broken rock does.
void RockPattern::makeTexture() {
  constexpr std::size_t side = 512;
  std::vector<float> lines(side);
  for (std::size_t line = 0; line < side; ++line) {
    lines[line] = static_cast<float>(line) / side;
  }
  std::vector<float> heights(side * side), across(heights), up(heights);
  Noise({.type = NoiseType::VoronoiF1,
         .dimensions = 2,
         .frequency = 12,
         .octaves = 4,
         .persistence = 0.5,
         .seamless = true,
         .decorrelate = true})
      .sampleGrid({lines, lines}, {heights, across, up});
  const float mean = std::reduce(heights.begin(), heights.end()) / (side * side);
  std::vector<PackedColor> texels(heights.size());
  for (std::size_t i = 0; i < texels.size(); ++i) {
    texels[i] = glm::packUnorm4x8(
        0.5F - glm::vec4(1.2F * (heights[i] - mean), across[i] / 64, up[i] / 64, 0));
  }
  gl::uploadPattern(texture_, side, texels);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST); // For speed.
}

} // namespace curlscape
