#pragma once

#include "curlscape/pipeline/drawables.h"
#include "curlscape/pipeline/scatter/scatter_selection.h"
#include "curlscape/pipeline/strokes/flow_strokes.h"
#include "curlscape/render/camera.h"
#include "curlscape/scene/views.h"

namespace curlscape {

/// Whether a breeze or running streams change the picture of the land with time.
inline bool isLandAnimated(const Scene& scene) {
  return viewOf(scene).hasMesh &&
         (scene.display.breeze > 0 || (scene.surface.rivers > 0 && showsRivers(scene)));
}

/// All that one picture shows. The drawables, the flow and the chunks may lag behind the scene.
struct Frame {
  const Scene& scene;
  const Drawables& drawables;
  const FlowStrokes& flow;
  std::shared_ptr<const LodSelection> lod{};         ///< For the window. A capture makes its own.
  std::shared_ptr<const ScatterSelection> scatter{}; ///< Likewise.
  double seconds = 0; ///< For the breeze and the streams. It is 0 when the flow has developed.
  bool awaitsScatter = false; ///< Newer objects are being placed.

  [[nodiscard]] double shownSeconds() const { return isLandAnimated(scene) ? seconds : 0; }

  /// Null unless the land is drawn as chunks. When Detail is switched, the old land stays until the
  /// new one is ready.
  [[nodiscard]] std::shared_ptr<const LodSelection> shownLod() const {
    return !drawables.planet.land && (showsDetail(scene) || !drawables.light) ? lod : nullptr;
  }
  [[nodiscard]] bool showsMesh() const { return drawables.light && !shownLod(); }
};

struct PictureOptions {
  glm::ivec2 size{1600, 1000};
  int supersample = 2; ///< Samples along each side of a pixel.
  bool transparent = false;

  bool operator==(const PictureOptions&) const = default;
};

inline constexpr int maxPictureSide = 16384;
inline constexpr int maxSupersample = 4;

} // namespace curlscape
