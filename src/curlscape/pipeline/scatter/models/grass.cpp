#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "curlscape/pipeline/scatter/models/grown_models.h"
#include "curlscape/pipeline/scatter/models/model_parts.h"

namespace curlscape {

ObjectModel growGrass(int variant) {
  constexpr int blades = 110;
  constexpr float fullTurn = 6.2832F;
  const float splay = std::array{0.3F, 0.45F, 0.22F, 0.55F}.at(variant);
  Dice dice(400 + variant);
  std::vector<Leaf> leaves;
  for (int blade = 0; blade < blades; ++blade) {
    const float heading = dice.between(0, fullTurn);
    const glm::vec3 root = levelDirection(heading) * (0.55F * std::sqrt(dice.between(0, 1)));
    const glm::vec3 outward = levelDirection(heading + dice.between(-1.5F, 1.5F));
    const glm::vec3 across = glm::cross(outward, glm::vec3(0, 1, 0));
    const float height = blade % 5 == 0 ? dice.between(0.7F, 1) : dice.between(0.3F, 0.7F);
    const float bend = splay * dice.between(0.2F, 1.6F) * height;
    const float dryness = dice.between(0, 1);
    const glm::vec3 shade =
        glm::mix(glm::vec3(0.72F, 0.75F, 0.66F), glm::vec3(1, 0.9F, 0.85F), dryness * dryness);
    const glm::vec3 normal = glm::normalize(glm::vec3(0, 1, 0) + 0.7F * dice.direction());
    const auto at = [&](float t, float side) {
      return ModelVertex{.anchor =
                             root + outward * (bend * t * t) +
                             glm::vec3(0, (height + 0.15F) * t * (1.25F - 0.25F * t) - 0.15F, 0),
                         .offset = across * (side * 0.011F * (1 - t * t)),
                         .normal = normal,
                         .color = shade,
                         .openness = 0.35F + 0.65F * t};
    };
    leaves.push_back({at(0, -1), at(0, 1), at(0.45F, -1), at(0.45F, -1), at(0, 1), at(0.45F, 1),
                      at(0.45F, -1), at(0.45F, 1), at(0.75F, -1), at(0.75F, -1), at(0.45F, 1),
                      at(0.75F, 1), at(0.75F, -1), at(0.75F, 1), at(1, 0)});
  }
  return {foliageOf(std::move(leaves), nullptr, dice)};
}

} // namespace curlscape
