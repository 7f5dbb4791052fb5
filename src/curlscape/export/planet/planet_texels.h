#pragma once

#include "curlscape/export/request.h"
#include "curlscape/sphere/sphere_painter.h"
#include "curlscape/sphere/weather.h"
#include "curlscape/terrain/mask_layers.h"

namespace curlscape {

/// What a product's map holds in each direction. It is immutable.
class PlanetTexels {
public:
  /// Detail is left out of normals and flow that texels `spacing` apart cannot show. The scene must
  /// outlive it.
  PlanetTexels(const Scene& scene, const SphereField& land, const ExportRequest& request,
               double spacing, const Progress& progress);

  /// A quantity is in x, a vector in the world's axes, and a colour is sRGB and opacity. Masks
  /// give the four layers of one `set`.
  void sample(const VectorRun& directions, std::span<glm::vec4> out, std::size_t set = 0) const;

private:
  void sampleWeather(const VectorRun& directions, std::span<glm::vec4> out) const;
  void samplePaint(const VectorRun& directions, std::span<glm::vec4> out, std::size_t set) const;
  [[nodiscard]] glm::vec4 measure(const glm::vec3& up, float height, const glm::vec3& slope) const;

  const Scene& scene_;
  Product product_;
  SphereField land_;
  double spacing_, phase_;
  MaskLayers layers_;
  std::optional<SpherePainter> painter_;
  std::optional<Weather> weather_;
};

} // namespace curlscape
