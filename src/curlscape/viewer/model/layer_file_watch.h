#pragma once

#include "curlscape/scene/terrain.h"
#include "curlscape/viewer/model/notices.h"

namespace curlscape::viewer {

/// Follows the files of a scene's image layers.
class LayerFileWatch {
public:
  /// Call it now and then. True, once, when a file has changed and then stayed the same from one
  /// call to the next, so that a half-written one is not read.
  bool haveChanged(const Scene& scene);

  /// Tells what is newly wrong with the files of the scene's terrain. Returns a layer whose file
  /// has just turned out to be unusable.
  std::optional<std::size_t> report(const Scene& scene, const Terrain& terrain, Notices& notices);

private:
  std::vector<FileStamp> known_, lastSeen_;
  Warnings told_;
};

} // namespace curlscape::viewer
