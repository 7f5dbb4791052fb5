#include <algorithm>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "curlscape/noise/noise.h"
#include "curlscape/pipeline/scatter/models/grown_models.h"
#include "curlscape/pipeline/scatter/models/model_parts.h"

namespace curlscape {
namespace {

std::shared_ptr<const Picture> stoneTexture() {
  static const std::shared_ptr<const Picture> texture = [] {
    constexpr std::size_t side = 256;
    std::vector<float> lines(side), grain(side * side);
    for (std::size_t line = 0; line < side; ++line) {
      lines[line] = static_cast<float>(line) / side;
    }
    Noise({.dimensions = 2,
           .frequency = 4,
           .octaves = 7,
           .persistence = 0.85,
           .seamless = true,
           .decorrelate = true})
        .sampleGrid({lines, lines}, {grain});
    Picture picture(side, side);
    std::ranges::transform(grain, picture.pixels.begin(), [](float value) {
      return pack(fromUnit(glm::vec3(std::clamp(0.84F + 0.75F * value, 0.0F, 1.0F))), 255);
    });
    return std::make_shared<const Picture>(std::move(picture));
  }();
  return texture;
}

/// A ball with slices taken off it, and a little roughness.
class Boulder {
public:
  explicit Boulder(int variant)
      : roughness_({.seed = variant, .frequency = 2.2, .octaves = 3, .decorrelate = true}),
        stretch_(std::array<glm::vec3, 4>{
            {{1, 1, 0.8F}, {1.35F, 1, 0.95F}, {0.8F, 1, 0.7F}, {1.2F, 1, 1.15F}}}
                     .at(variant)) {
    Dice dice(500 + variant);
    for (glm::vec4& cut : cuts_) {
      const glm::vec3 facing = dice.direction();
      cut = {facing, dice.between(0.58F, 0.92F)};
    }
  }

  [[nodiscard]] glm::vec3 surfaceToward(const glm::vec3& direction) const {
    constexpr float sharpness = 22; // Of the edges between slices.
    const glm::vec3 unit = glm::normalize(direction);
    float sum = 1;
    for (const glm::vec4& cut : cuts_) {
      sum += std::pow(std::max(glm::dot(unit, glm::vec3(cut)), 0.0F) / cut.w, sharpness);
    }
    return unit * stretch_ *
           (std::pow(sum, -1 / sharpness) + 0.06F * roughness_.sample(unit).value);
  }

private:
  Noise roughness_;
  glm::vec3 stretch_;
  std::array<glm::vec4, 22> cuts_{};
};

} // namespace

ObjectModel hewRock(int variant) {
  constexpr int quads = 9; // Along a side of the cube that is pushed out to its surface.
  constexpr float sunk = 0.25F;
  const Boulder boulder(variant);
  ModelPart stone{.texture = stoneTexture(), .isTinted = true};
  for (int face = 0; face < 6; ++face) {
    glm::mat3 axes(0);
    for (int axis = 0; axis < 3; ++axis) {
      axes[axis][(face + axis) % 3] = face < 3 || axis == 0 ? 1 : -1;
    }
    for (int quad = 0; quad < quads * quads; ++quad) {
      for (const glm::ivec2 corner : {glm::ivec2(0, 0), {1, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}}) {
        const glm::vec2 uv =
            glm::vec2(glm::ivec2(quad % quads, quad / quads) + corner) / float{quads};
        const auto at = [&](float du, float dv) {
          return boulder.surfaceToward(axes * glm::vec3(2 * uv.x - 1 + du, 2 * uv.y - 1 + dv, 1));
        };
        const glm::vec3 point = at(0, 0);
        stone.vertices.push_back(
            {.anchor = point + glm::vec3(0, sunk, 0),
             .normal = glm::normalize(glm::cross(at(0.05F, 0) - point, at(0, 0.05F) - point)),
             .uv = uv,
             .openness = glm::mix(0.45F, 1.0F, glm::smoothstep(-sunk, 0.3F, point.y))});
      }
    }
  }
  const float top = std::ranges::max(stone.vertices, {}, [](const ModelVertex& each) {
                      return each.anchor.y;
                    }).anchor.y;
  for (ModelVertex& vertex : stone.vertices) {
    vertex.anchor /= top;
  }
  return {std::move(stone)};
}

} // namespace curlscape
