#pragma once

#include <span>

#include "curlscape/pipeline/scatter/models/object_model.h"

/// What the models that are made by code are built from.
namespace curlscape {

/// Random numbers that are the same with any standard library.
class Dice {
public:
  explicit Dice(std::uint32_t seed) : seed_(seed) {}

  float between(float low, float high);
  /// A unit vector.
  glm::vec3 direction();

private:
  std::uint32_t seed_, thrown_ = 0;
};

/// A level unit vector.
glm::vec3 levelDirection(float radians);

struct LimbJoint {
  glm::vec3 position;
  float radius;
};
/// A tube through the joints.
void addLimb(std::span<const LimbJoint> joints, int sides, const glm::vec3& bark, ModelPart& wood);

/// A leaf, or a spray of them, as a few triangles.
using Leaf = std::vector<ModelVertex>;
/// A textured quad. `look` has its middle, normal, colour and openness. The texture's top is
/// `along` from there.
Leaf cardOf(const ModelVertex& look, const glm::vec3& along, const glm::vec3& across);
/// Shuffles and ranks them.
ModelPart foliageOf(std::vector<Leaf> leaves, std::shared_ptr<const Picture> texture, Dice& dice);

/// Each has its stalk at the bottom, and is pale, to be tinted.
std::shared_ptr<const Picture> leafSprayTexture();
std::shared_ptr<const Picture> needleSprayTexture();

} // namespace curlscape
