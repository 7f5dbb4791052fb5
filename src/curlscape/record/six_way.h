#pragma once

#include "curlscape/export/pictures/flipbook.h"
#include "curlscape/pipeline/smoke/density_grid.h"
#include "curlscape/record/recording.h"
#include "curlscape/render/smoke_camera.h"

namespace curlscape {

/// NAME-positive.EXT and NAME-negative.EXT.
std::array<Path, 2> sixWayPathsOf(const Path& output);

/// Two flipbooks of smoke lit from six sides, for an engine to light again. The first has the light
/// from the right, the top and the back, and the opacity. The second has that from the left, the
/// bottom and the front, and the glow.
class SixWaySheets {
public:
  /// The recording must have a sheet, and outlive this. A bad path fails here.
  SixWaySheets(const Recording& recording, const Scene& scene);

  void add(const Simulation& simulation, const Camera& camera);
  /// Returns a line that tells the user what was written.
  std::string finish(const Scene& scene, double fps, const Progress& progress, Warnings& warnings);

private:
  /// In linear light, premultiplied, with the top row first.
  std::vector<glm::vec4> photograph(const SmokeCamera::Shot& shot,
                                    const SmokeCamera::Shader& shade);
  /// The same, lit along the viewpoint's axes or against them.
  std::vector<glm::vec4> photographLit(const SmokeCamera::Shot& shot, float sign);

  const Recording& recording_;
  FileSet files_;
  std::array<Flipbook, 2> sheets_;
  int frames_ = 0;
  bool hasSmoke_ = false;
  std::vector<Puff> puffs_;
  DensityGrid grid_;
  SmokeCamera camera_;
  SplatImage image_;
};

} // namespace curlscape
