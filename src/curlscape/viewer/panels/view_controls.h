#pragma once

#include "curlscape/viewer/model/navigation.h"
#include "curlscape/viewer/panels/export_square_control.h"
#include "curlscape/viewer/panels/flight_controls.h"
#include "curlscape/viewer/panels/layer_controls.h"
#include "curlscape/viewer/panels/wind_controls.h"
#include "curlscape/viewer/planet/globe_layer_controls.h"

namespace curlscape::viewer {

/// Turns drags and the wheel in the view into moves of the camera, the sun, an obstacle or a layer.
class ViewControls {
public:
  void update(App& app, const Area& view);

private:
  void keepCameraAboveGround(App& app);
  void drag(App& app, Navigator& navigator, const Viewpoint& viewpoint) const;

  LayerControls layers_;
  GlobeLayerControls globeLayers_;
  ExportSquareControl exportSquare_;
  WindControls wind_;
  FlightControls flight_;
  int heldObstacle_ = -1;
  std::weak_ptr<const Drawables> checkedLand_;
  Camera checkedCamera_;
};

} // namespace curlscape::viewer
