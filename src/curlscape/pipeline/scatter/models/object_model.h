#pragma once

#include <memory>
#include <vector>

#include <glm/vec2.hpp>

#include "curlscape/io/picture.h"
#include "curlscape/scene/scatter_settings.h"

namespace curlscape {

/// Laid out as shaders/object_mesh.vert reads it. It lies at `anchor` + `offset`. Where leaves are
/// thinned out, the offsets of the rest grow.
struct ModelVertex {
  glm::vec3 anchor{0}, offset{0};
  glm::vec3 normal{0, 1, 0};
  glm::vec2 uv{0};    ///< From the texture's top left.
  glm::vec3 color{1}; ///< Linear.
  float openness = 1; ///< The share of the sky that it sees.
  float rank = -1;    ///< Of its leaf, in 0..1. Those with the lowest are kept.
};

/// Triangles that share a material. They are seen from both sides.
struct ModelPart {
  std::vector<ModelVertex> vertices{};      ///< Three for each triangle.
  std::shared_ptr<const Picture> texture{}; ///< sRGB. It may be null.
  bool isCutOut = false;                    ///< Texels that are more than half clear are holes.
  bool isTinted = false;                    ///< By the object's colour.
  bool isFoliage = false; ///< It lets light through, and is in the order of its ranks.
};

/// One variant. It is 1 tall, stands on the origin, and may run on a little below it.
using ObjectModel = std::vector<ModelPart>;

struct ModelSet {
  std::vector<ObjectModel> variants;

  /// Of the upright cylinder that holds them all.
  [[nodiscard]] float radius() const;
  /// In the first variant.
  [[nodiscard]] std::size_t triangles(bool ofFoliage) const;
};

using SharedModels = std::shared_ptr<const ModelSet>;

/// Those of a kind are made once. Throws InputError if a model's file cannot be used.
SharedModels modelsOf(const Scatter& entry);

/// Where a vertex lies when only that share of the leaves is kept (Cook and others, "Stochastic
/// Simplification of Aggregate Detail", 2007).
glm::vec3 positionOf(const ModelVertex& vertex, float leafShare = 1);

} // namespace curlscape
