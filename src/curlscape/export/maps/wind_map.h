#pragma once

#include "curlscape/export/request.h"
#include "curlscape/flow/velocity_field.h"
#include "curlscape/scene/terrain.h"

namespace curlscape {

/// The height above the ground that a wind map is for: the request's, or else 10 m.
double windHeightOf(const ExportRequest& request, const Scene& scene);

/// The wind at one height above the ground, whether or not `flow.terrain` is set.
class WindMapSampler {
public:
  WindMapSampler(Scene scene, const Terrain& terrain, const ExportRequest& request);

  /// Given the strip's heights, replaces its slopes by the wind toward east and north.
  void read(std::span<const double> x, std::span<const double> z, const Heights& strip) const;

  void addWarnings(const Scene& scene, Warnings& warnings) const;

private:
  glm::dvec2 anchor_;
  VelocityField field_; ///< About the anchor.
  double height_;
};

} // namespace curlscape
