#include "curlscape/export/planet/planet_texels.h"

#include <glm/trigonometric.hpp>

#include "curlscape/export/maps/masks.h"
#include "curlscape/scene/views.h"
#include "curlscape/sphere/sphere_flow.h"

namespace curlscape {

PlanetTexels::PlanetTexels(const Scene& scene, const SphereField& land,
                           const ExportRequest& request, double spacing, const Progress& progress)
    : scene_(scene), product_(request.product),
      land_(request.filters && (product_ == Product::Normals || product_ == Product::Flowmap)
                ? land.filtered(spacing)
                : land),
      spacing_(spacing), phase_(weatherPhase(scene.weather, request.time.value_or(0))),
      layers_(scene.surface.materials) {
  if (product_ == Product::Weather || (product_ == Product::Colors && isGasGiant(scene))) {
    weather_.emplace(scene.weather, progress);
  } else if (product_ == Product::Colors || product_ == Product::Masks) {
    painter_.emplace(land, scene.surface, spacing);
  }
}

void PlanetTexels::sample(const VectorRun& directions, std::span<glm::vec4> out,
                          std::size_t set) const {
  if (weather_) {
    return sampleWeather(directions, out);
  }
  if (painter_) {
    return samplePaint(directions, out, set);
  }
  ScalarRun heights;
  VectorRun slopes(directions.count);
  land_.sampleRun(directions, true, slopes.asGradientOf(heights));
  for (std::size_t i = 0; i < directions.count; ++i) {
    out[i] = measure(directions[i], heights[i], slopes[i]);
  }
}

void PlanetTexels::sampleWeather(const VectorRun& directions, std::span<glm::vec4> out) const {
  std::array<Tracers, VectorRun::capacity> tracers;
  weather_.value().sample(directions, phase_, tracers);
  for (std::size_t i = 0; i < directions.count; ++i) {
    out[i] = weatherColor(scene_.weather, tracers[i]);
  }
}

void PlanetTexels::samplePaint(const VectorRun& directions, std::span<glm::vec4> out,
                               std::size_t set) const {
  ScalarRun values;
  VectorRun gradients(directions.count);
  const Samples levels = gradients.asGradientOf(values);
  land_.sampleRun(directions, true, levels, Quantity::Level);
  if (product_ == Product::Colors) {
    std::array<glm::vec3, VectorRun::capacity> colors;
    painter_.value().shade(directions, levels, std::span(colors).first(directions.count));
    for (std::size_t i = 0; i < directions.count; ++i) {
      out[i] = {colors[i], 1};
    }
    return;
  }
  const MaterialCover cover = painter_.value().cover(directions, levels);
  for (std::size_t i = 0; i < directions.count; ++i) {
    const auto bytes = weightBytes(layers_.weightsAt(cover, i));
    out[i] = glm::vec4(bytes[4 * set], bytes[4 * set + 1], bytes[4 * set + 2], bytes[4 * set + 3]) /
             255.0F;
  }
}

glm::vec4 PlanetTexels::measure(const glm::vec3& up, float height, const glm::vec3& slope) const {
  if (product_ == Product::Normals) {
    return {sphereNormalOf(up, slope), 0};
  }
  if (product_ == Product::Flowmap) {
    return {sphereVelocity(scene_.surfaceFlow, up, slope), 0};
  }
  if (product_ == Product::Slope) {
    return glm::vec4(glm::degrees(std::atan(glm::length(slope))));
  }
  const auto sea = static_cast<float>(seaLevelOf(scene_).value_or(-1e9));
  if (product_ == Product::Water) { // The share of the texel that the shore leaves wet.
    const float rise = glm::length(slope) * static_cast<float>(spacing_) + 1e-12F;
    return glm::vec4(std::clamp((sea - height) / rise + 0.5F, 0.0F, 1.0F));
  }
  return glm::vec4(product_ == Product::WaterLevel ? std::max(height, sea) : height);
}

} // namespace curlscape
