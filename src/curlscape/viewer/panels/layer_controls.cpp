#include "curlscape/viewer/panels/layer_controls.h"

#include <algorithm>
#include <array>

#include "curlscape/viewer/layer_actions.h"
#include "curlscape/viewer/panels/layer_knobs.h"
#include "curlscape/viewer/panels/layer_overlay.h"
#include "curlscape/viewer/widgets/basics.h"
#include "curlscape/viewer/widgets/layout_report.h"
#include "curlscape/viewer/widgets/theme.h"

namespace curlscape::viewer {
namespace {

/// All those of the chosen layer, and then the middle of each other one.
std::vector<Knob> knobsOf(const App& app, const GroundOverlay& overlay,
                          const std::optional<LayerControls::Grip>& grip) {
  const std::vector<Layer>& layers = app.document.scene().surface.layers;
  std::vector<Knob> knobs;
  for (std::size_t index = 0; index < layers.size(); ++index) {
    const bool isChosen = index == app.layers.chosen;
    for (const Handle& handle :
         handlesOf(layers[index], {overlay.viewpoint.right.x, overlay.viewpoint.right.z})) {
      const bool isShown = app.layers.isDrawing ? isChosen && handle.kind == Handle::Kind::Point
                           : isChosen
                               ? handle.kind != Handle::Kind::Height || overlay.mesh != nullptr
                               : handle.kind == Handle::Kind::Move && layers[index].enabled;
      glm::vec3 point = overlay.onGround(handle.place);
      if (grip && isChosen && grip->handle.kind != Handle::Kind::Height &&
          handle.kind == grip->handle.kind && handle.point == grip->handle.point) {
        point.y = grip->knob.y; // It stays under the pointer.
      }
      if (const auto pixel = overlay.onScreen(point); pixel && isShown) {
        knobs.push_back(
            {index, handle, point,
             *pixel - glm::vec2(0, handle.kind == Handle::Kind::Height ? stalkLength() : 0)});
      }
    }
  }
  std::stable_partition(knobs.begin(), knobs.end(),
                        [&](const Knob& knob) { return knob.index == app.layers.chosen; });
  return knobs;
}

void drawHandles(const App& app, const GroundOverlay& overlay, const std::vector<Knob>& knobs,
                 const Knob* pointed) {
  const std::vector<Layer>& layers = app.document.scene().surface.layers;
  if (const std::size_t index = app.layers.chosen.value_or(layers.size()); index < layers.size()) {
    const SharedHeightFile file = fileOfLayer(app, index).contents;
    const std::vector<Polyline> lines = outlinesOf(layers[index], file ? file->image->aspect() : 1);
    for (std::size_t line = 0; line < (app.layers.isDrawing ? 1 : lines.size()); ++line) {
      overlay.drawLine(lines[line], line == 0 ? ink::accent : IM_COL32(255, 255, 255, 130),
                       px(line == 0 ? 2 : 1));
    }
  }
  drawKnobs(knobs, app.layers.chosen, pointed);
}

void followPointer(LayerControls::Grip& grip, Layer& layer, const GroundOverlay& overlay) {
  const glm::vec2 pixel = toGlm(ImGui::GetMousePos()) + grip.offset;
  grip.hasMoved = grip.hasMoved || ImGui::IsMouseDragging(ImGuiMouseButton_Left, px(3));
  if (!grip.hasMoved) {
    return;
  }
  if (grip.handle.kind == Handle::Kind::Height) {
    const Viewpoint& viewpoint = overlay.viewpoint;
    const float perPixel = glm::dot(grip.knob - viewpoint.eye, viewpoint.forward) /
                           viewpoint.focalPixels / std::max(viewpoint.up.y, 0.5F);
    layer = dragged(grip.before, grip.handle, {0, 0},
                    {0, -ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 0).y * perPixel});
  } else if (const auto to = overlay.atHeight(pixel, grip.knob.y)) {
    // Near the horizon a pixel is a long way, and the layer would be lost from view.
    const glm::dvec2 reach =
        glm::max(glm::abs(grip.handle.place),
                 glm::dvec2(grip.handle.kind == Handle::Kind::Move ? 0.7 : 1.5));
    layer = dragged(grip.before, grip.handle, grip.handle.place,
                    glm::clamp(glm::dvec2(to->x, to->z), -reach, reach));
  }
}

void drawPath(App& app, Layer& path, const GroundOverlay& overlay, bool isClick) {
  overlay.drawHint(
      path.points.size() >= maxPolylinePoints ? "This path is full. Press Enter to finish."
      : path.points.size() < 2                ? "Click on the land to draw the path."
                               : "Click to go on. Right-click or press Enter to finish.");
  const auto ground = ImGui::IsItemHovered() ? overlay.underPointer() : std::nullopt;
  if (ground && isClick && ImGui::IsMouseReleased(ImGuiMouseButton_Left)) {
    extendPath(path, {ground->x, ground->z}, ground->y);
  } else if (ground && !path.points.empty() && !ImGui::IsAnyMouseDown()) {
    overlay.drawLine({worldFromLayer(path, path.points.back()), {ground->x, ground->z}},
                     IM_COL32(255, 255, 255, 170), px(1));
  }
  if ((isClick && ImGui::IsMouseReleased(ImGuiMouseButton_Right)) ||
      (ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left) &&
       path.points.size() > 1)) {
    finishPath(app);
  }
}

} // namespace

bool LayerControls::update(App& app, const Area& view, const Viewpoint& viewpoint) {
  Scene& scene = app.scene();
  std::vector<Layer>& layers = scene.surface.layers;
  const bool hasMesh = viewOf(scene).hasMesh;
  const bool isClick = isClick_ && ImGui::IsItemDeactivated();
  isClick_ = ImGui::IsItemActivated() ||
             (isClick_ && ImGui::IsItemActive() && !ImGui::IsMouseDragging(ImGuiMouseButton_Left) &&
              !ImGui::IsMouseDragging(ImGuiMouseButton_Right));
  if (!ImGui::IsItemActive() || (grip_ && (grip_->index >= layers.size() ||
                                           layers[grip_->index].type != grip_->before.type))) {
    grip_.reset();
  }
  if (!app.layers.isShown || (hasMesh ? !app.live.drawables->mesh : scene.texture.repeat)) {
    app.layers.isDrawing = false;
    return false;
  }
  const GroundOverlay overlay = {view, viewpoint,
                                 hasMesh ? app.live.drawables->mesh.get() : nullptr};
  if (grip_) {
    const Layer before = layers[grip_->index];
    followPointer(*grip_, layers[grip_->index], overlay);
    carryTerraces(before, layers[grip_->index], layers);
  }
  const std::vector<Knob> knobs = knobsOf(app, overlay, grip_);
  const bool mayPoint =
      ImGui::IsItemHovered() && (!ImGui::IsItemActive() || ImGui::IsItemActivated() || grip_);
  const Knob* pointed = mayPoint && !app.layers.isDrawing ? knobUnderPointer(knobs) : nullptr;
  drawHandles(app, overlay, knobs, pointed);
  if (Layer* path = chosenLayer(app); app.layers.isDrawing && path != nullptr) {
    drawPath(app, *path, overlay, isClick);
    return isClick_ || !ImGui::IsItemActive();
  }
  if (pointed == nullptr || grip_) {
    return grip_.has_value();
  }
  offerKnob(*pointed, overlay);
  Layer& layer = layers[pointed->index];
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
    app.layers.chosen = pointed->index;
    grip_ = Grip{pointed->index, pointed->handle, layer, pointed->point,
                 pointed->pixel - toGlm(ImGui::GetMousePos())};
  } else if (ImGui::IsMouseClicked(ImGuiMouseButton_Right) &&
             pointed->handle.kind == Handle::Kind::Point && layer.points.size() > 2) {
    layer.points.erase(layer.points.begin() + static_cast<std::ptrdiff_t>(pointed->handle.point));
  }
  return true;
}

} // namespace curlscape::viewer
