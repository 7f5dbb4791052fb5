#include "curlscape/pipeline/scatter/models/object_model.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

#include "curlscape/pipeline/scatter/models/glb_model.h"
#include "curlscape/pipeline/scatter/models/grown_models.h"

namespace curlscape {
namespace {

ObjectModel grow(ScatterKind kind, int variant) {
  switch (kind) {
  case ScatterKind::Conifer:
    return growConifer(variant);
  case ScatterKind::Broadleaf:
    return growBroadleaf(variant);
  case ScatterKind::Bush:
    return growBush(variant);
  case ScatterKind::Grass:
    return growGrass(variant);
  case ScatterKind::Rock:
  case ScatterKind::Model:
    break;
  }
  return hewRock(variant);
}

} // namespace

glm::vec3 positionOf(const ModelVertex& vertex, float leafShare) {
  return vertex.anchor + vertex.offset / std::sqrt(leafShare);
}

float ModelSet::radius() const {
  float widest = 0;
  for (const ObjectModel& model : variants) {
    for (const ModelPart& part : model) {
      for (const ModelVertex& vertex : part.vertices) {
        const glm::vec3 at = positionOf(vertex);
        widest = std::max(widest, at.x * at.x + at.z * at.z);
      }
    }
  }
  return std::sqrt(widest);
}

std::size_t ModelSet::triangles(bool ofFoliage) const {
  std::size_t count = 0;
  for (const ModelPart& part : variants.front()) {
    count += part.isFoliage == ofFoliage ? part.vertices.size() / 3 : 0;
  }
  return count;
}

SharedModels modelsOf(const Scatter& entry) {
  if (entry.kind == ScatterKind::Model) {
    return loadGlbModel(entry.file);
  }
  static std::mutex mutex;
  static std::map<ScatterKind, SharedModels> grown;
  const std::lock_guard lock(mutex);
  if (!grown.contains(entry.kind)) {
    ModelSet set;
    for (int variant = 0; variant < traitsOf(entry.kind).variants; ++variant) {
      set.variants.push_back(grow(entry.kind, variant));
    }
    grown[entry.kind] = std::make_shared<ModelSet>(std::move(set));
  }
  return grown[entry.kind];
}

} // namespace curlscape
