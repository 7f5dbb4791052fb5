#include "curlscape/pipeline/scatter/models/model_parts.h"

#include <algorithm>
#include <numbers>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "curlscape/scatter/detail/poisson_disc.h"

namespace curlscape {
namespace {

constexpr float wholeTurn = 2 * std::numbers::pi_v<float>;

/// Draws pointed ovals. Places are from the bottom's middle, and the picture is 1 tall.
class SprayCanvas {
public:
  static constexpr int side = 192;

  SprayCanvas() { std::ranges::fill(picture_.pixels, pack(rgb(0xd8d8d8), 0)); }

  void addBlade(glm::vec2 from, glm::vec2 along, float halfWidth, const glm::vec3& color) {
    const auto toPixels = [](glm::vec2 at) {
      return glm::vec2(at.x + 0.5F, 1 - at.y) * float{side};
    };
    const glm::vec2 start = toPixels(from);
    const glm::vec2 span = toPixels(from + along) - start;
    const float radius = halfWidth * side;
    const glm::ivec2 low = glm::max(glm::min(start, start + span) - radius - 1.0F, 1.0F);
    const glm::ivec2 high = glm::min(glm::max(start, start + span) + radius + 1.0F, side - 2.0F);
    for (int row = low.y; row <= high.y; ++row) {
      for (int column = low.x; column <= high.x; ++column) {
        const glm::vec2 at = glm::vec2(column, row) + 0.5F - start;
        const float t = glm::dot(at, span) / glm::dot(span, span);
        const float aside = (at.x * span.y - at.y * span.x) / glm::length(span);
        if (t > 0 && t < 1 && std::abs(aside) < 0.4F + radius * 2.6F * std::sqrt(t) * (1 - t)) {
          const float fold =
              aside > 0 ? 1 : 0.9F; // The two halves of a leaf catch different light.
          picture_.pixels[row * side + column] = pack(fromUnit(glm::min(color * fold, 1.0F)), 255);
        }
      }
    }
  }

  std::shared_ptr<const Picture> finish() { return std::make_shared<Picture>(std::move(picture_)); }

private:
  Picture picture_{side, side};
};

glm::vec2 tilted(float radians) { return {std::sin(radians), std::cos(radians)}; }

constexpr glm::vec3 twigColor(0.62F, 0.48F, 0.5F);

} // namespace

float Dice::between(float low, float high) {
  return low + (high - low) * detail::drawFrom(detail::scrambled(seed_), thrown_++);
}

glm::vec3 Dice::direction() {
  const float y = between(-1, 1);
  return levelDirection(between(0, wholeTurn)) * std::sqrt(1 - y * y) + glm::vec3(0, y, 0);
}

glm::vec3 levelDirection(float radians) { return {std::sin(radians), 0, std::cos(radians)}; }

void addLimb(std::span<const LimbJoint> joints, int sides, const glm::vec3& bark, ModelPart& wood) {
  const glm::vec3 axis = glm::normalize(joints.back().position - joints.front().position);
  const glm::vec3 side = glm::normalize(glm::cross(axis, glm::vec3(0.8F, 0.01F, 0.6F)));
  const auto vertexAt = [&](std::size_t joint, int corner) {
    const glm::vec2 round =
        tilted(wholeTurn * static_cast<float>(corner % sides) / static_cast<float>(sides));
    const glm::vec3 outward = side * round.x + glm::cross(axis, side) * round.y;
    const float grain =
        0.75F + 0.5F * detail::drawFrom(corner % sides, static_cast<std::uint32_t>(joint));
    return ModelVertex{.anchor = joints[joint].position + outward * joints[joint].radius,
                       .normal = outward,
                       .color = bark * grain,
                       .openness = 0.55F};
  };
  for (std::size_t joint = 0; joint + 1 < joints.size(); ++joint) {
    for (int corner = 0; corner < sides; ++corner) {
      wood.vertices.insert(wood.vertices.end(),
                           {vertexAt(joint, corner), vertexAt(joint + 1, corner),
                            vertexAt(joint, corner + 1), vertexAt(joint, corner + 1),
                            vertexAt(joint + 1, corner), vertexAt(joint + 1, corner + 1)});
    }
  }
}

Leaf cardOf(const ModelVertex& look, const glm::vec3& along, const glm::vec3& across) {
  Leaf card;
  for (const glm::vec2 uv : {glm::vec2(0, 0), {1, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}}) {
    card.push_back(look);
    card.back().offset = across * (2 * uv.x - 1) + along * (1 - 2 * uv.y);
    card.back().uv = uv;
    card.back().openness *= 1.1F - 0.25F * uv.y;
  }
  return card;
}

ModelPart foliageOf(std::vector<Leaf> leaves, std::shared_ptr<const Picture> texture, Dice& dice) {
  ModelPart part{.isCutOut = texture != nullptr, .isTinted = true, .isFoliage = true};
  part.texture = std::move(texture);
  const auto count = static_cast<float>(leaves.size());
  for (std::size_t done = 0; done < leaves.size(); ++done) {
    const auto pick = static_cast<std::size_t>(dice.between(static_cast<float>(done), count));
    std::swap(leaves[done], leaves[std::min(pick, leaves.size() - 1)]);
    for (ModelVertex& vertex : leaves[done]) {
      vertex.rank = static_cast<float>(done) / count;
      part.vertices.push_back(vertex);
    }
  }
  return part;
}

std::shared_ptr<const Picture> leafSprayTexture() {
  static const std::shared_ptr<const Picture> texture = [] {
    SprayCanvas canvas;
    Dice dice(1);
    for (const auto [start, angle, length] : {std::array{0.0F, 0.03F, 0.84F},
                                              {0.08F, 0.95F, 0.4F},
                                              {0.14F, -0.9F, 0.42F},
                                              {0.36F, -0.65F, 0.46F},
                                              {0.3F, 0.6F, 0.52F}}) {
      canvas.addBlade({0, start}, tilted(angle) * length, 0.004F, twigColor);
      const int leaves = static_cast<int>(length * 19);
      for (int leaf = 2; leaf <= leaves; ++leaf) {
        const float turn =
            leaf == leaves ? 0 : dice.between(0.5F, 1.2F) * (leaf % 2 == 0 ? 1.0F : -1.0F);
        const float light = dice.between(0.72F, 1);
        const glm::vec2 stalk =
            glm::vec2(0, start) +
            tilted(angle) * (length * static_cast<float>(leaf) / static_cast<float>(leaves));
        const float warmth = dice.between(0.94F, 1.06F);
        canvas.addBlade(stalk, tilted(angle + turn) * dice.between(0.12F, 0.16F), 0.042F,
                        glm::vec3(warmth, 1, 1) * light);
      }
    }
    return canvas.finish();
  }();
  return texture;
}

std::shared_ptr<const Picture> needleSprayTexture() {
  static const std::shared_ptr<const Picture> texture = [] {
    SprayCanvas canvas;
    Dice dice(2);
    const auto addShoot = [&](glm::vec2 from, float angle, float length) {
      const int needles = static_cast<int>(length * 130);
      for (int needle = 0; needle < needles; ++needle) {
        const float t = static_cast<float>(needle) / static_cast<float>(needles);
        const float turn = dice.between(-0.9F, 0.9F);
        const float light = dice.between(0.68F, 0.86F) + 0.2F * t * t; // New growth is pale.
        canvas.addBlade(from + tilted(angle) * (length * t), tilted(angle + turn) * 0.04F, 0.003F,
                        glm::vec3(light));
      }
    };
    constexpr int shoots = 15;
    for (int shoot = 0; shoot < shoots; ++shoot) {
      const float t = static_cast<float>(shoot) / shoots;
      const float angle = dice.between(0.7F, 0.95F) * (shoot % 2 == 0 ? 1.0F : -1.0F);
      addShoot({0, 0.02F + 0.8F * t}, angle, dice.between(0.8F, 1) * (0.58F - 0.46F * t * t));
    }
    addShoot({0, 0}, 0, 0.94F);
    return canvas.finish();
  }();
  return texture;
}

} // namespace curlscape
