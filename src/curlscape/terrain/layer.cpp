#include "curlscape/terrain/layer.h"

#include <cmath>

#include <glm/trigonometric.hpp>

namespace curlscape {
namespace {

bool hasPlacedMask(const Layer& layer) {
  return layer.mask == LayerMask::Circle || layer.mask == LayerMask::Side;
}

glm::dvec2 turnedClockwise(const glm::dvec2& v, double degrees) {
  const double c = std::cos(glm::radians(degrees));
  const double s = std::sin(glm::radians(degrees));
  return {c * v.x + s * v.y, c * v.y - s * v.x};
}

} // namespace

bool hasPlace(const Layer& layer) { return traitsOf(layer.type).hasPlace || hasPlacedMask(layer); }

bool hasSize(const Layer& layer) { return traitsOf(layer.type).hasSize || hasPlacedMask(layer); }

bool usesNoise(const Layer& layer) {
  return layer.type == LayerType::Noise || layer.mask == LayerMask::Noise;
}

glm::dvec2 worldFromLayer(const Layer& layer, const glm::dvec2& point) {
  return layer.center + turnedClockwise(point, layer.angle);
}

glm::dvec2 layerFromWorld(const Layer& layer, const glm::dvec2& point) {
  return turnedClockwise(point - layer.center, -layer.angle);
}

} // namespace curlscape
