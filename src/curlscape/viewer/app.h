#pragma once

#include <array>
#include <list>

#include "curlscape/elevation/elevation.h"
#include "curlscape/export/request.h"
#include "curlscape/record/recording.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/dialogs/dialog.h"
#include "curlscape/viewer/live_scene.h"
#include "curlscape/viewer/model/job.h"
#include "curlscape/viewer/model/landscape_switch.h"
#include "curlscape/viewer/model/layer_file_watch.h"
#include "curlscape/viewer/model/recent_places.h"
#include "curlscape/viewer/model/wait_meter.h"
#include "curlscape/viewer/model/workspace.h"
#include "curlscape/viewer/planet/shape_switch.h"
#include "curlscape/viewer/thumbnails.h"
#include "curlscape/viewer/viewer.h"

namespace curlscape::viewer {

struct LayerEditing {
  std::optional<std::size_t> chosen;
  bool isShown = false;    ///< The Layers tab is, so the view has handles.
  bool mustReveal = false; ///< The inspector is to turn to that tab.
  bool isDrawing = false;  ///< Clicks on the land lengthen the chosen path.
};

/// All that the panels, dialogs and shortcuts share.
struct App {
  /// `wake` is called, on other threads, when there is something new to draw.
  App(const ViewerOptions& options, const std::function<void()>& wake);

  [[nodiscard]] Scene& scene() { return document.scene(); }

  [[nodiscard]] bool isFlying() const { return flying && viewOf(document.scene()).hasMesh; }

  /// A file name, without extension, for things made from this scene.
  [[nodiscard]] std::string suggestedName() const;

  /// Sends the scene to the background threads, and returns whether it has changed.
  bool publish(bool isMouseDown);

  /// Reports what jobs and threads have to say. True if there is news to show.
  bool collect();
  /// Call it now and then. It builds the land again if a layer's file has changed.
  void followLayerFiles();

  Workspace workspace;
  Document& document = workspace.document;
  Notices& notices = workspace.notices;

  TerrainBuilder terrains{loadLayerHeights};
  LiveScene live;
  Thumbnails thumbnails;
  std::list<Job> jobs; ///< After what they use, so that they end first.

  glm::ivec2 viewSize{1};         ///< In framebuffer pixels.
  bool showsPictureFrame = false; ///< A dialog has shrunk the view to its picture's shape.
  double frameSeconds = 0;
  WaitMeter waits;
  std::optional<double> drawingProgress; ///< While a draft stands in for a slow picture.

  std::vector<std::unique_ptr<Dialog>> dialogs;
  bool paused = false;
  double landSeconds = 0;
  double textureSeconds = 0; ///< How long the texture has morphed for.
  bool flying = false;       ///< Dragging looks round, and keys move the camera.
  glm::dvec3 steering{0};    ///< Right, up and ahead, by the keys that are held.
  bool isCameraMoving = false;
  bool panelsHidden = false;
  bool quitting = false;
  std::array<int, viewCount> inspectorTabs{}; ///< For each view.
  /// The lesson whose control the inspector last turned to. Reset it to turn there again.
  std::optional<std::size_t> pointedLesson;
  std::optional<std::size_t> chosenObstacle;
  std::optional<std::size_t> chosenMaterial, chosenScatter;
  bool areMaterialsShown = false;
  LayerEditing layers;
  LandscapeSwitch landscapeSwitch;
  ShapeSwitch shapeSwitch;
  bool noteFolded = false;
  Shelf galleryShelf = Shelf::Showpieces;
  NormalMethod numericalNormals = NormalMethod::Central;
  Path screenshotFolder;
  RecentPlaces recent;
  std::string search;       ///< For settings. While there is any, its results replace the tabs.
  bool wantsSearch = false; ///< Its box is to take the keyboard.
  PictureOptions pictureOptions{.size = {1920, 1080}};
  static constexpr glm::ivec2 usualFilmSize{800, 500};
  Recording recording{.picture = {.size = usualFilmSize}};
  ExportRequest exportRequest{.product = Product::All};
  View exportView = View::Surface; ///< The view in which that request was made.

private:
  std::weak_ptr<const Terrain> reportedTerrain_;
  LayerFileWatch layerFiles_;
};

} // namespace curlscape::viewer
