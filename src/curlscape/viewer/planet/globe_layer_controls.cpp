#include "curlscape/viewer/planet/globe_layer_controls.h"

#include "curlscape/viewer/model/typed_number.h"
#include "curlscape/viewer/panels/layer_knobs.h"
#include "curlscape/viewer/planet/globe_site.h"
#include "curlscape/viewer/widgets/theme.h"

namespace curlscape::viewer {
namespace {

struct GlobeOverlay {
  GroundOverlay screen;
  const PlanetCollider& planet;

  /// Nothing on the far side.
  [[nodiscard]] std::optional<glm::vec2> pixelOf(const glm::dvec3& point) const {
    return glm::dot(point, screen.viewpoint.exactEye - point) > 0 ? screen.onScreen(point)
                                                                  : std::nullopt;
  }

  /// Where the ray through a pixel meets a sphere, or else passes nearest to it.
  [[nodiscard]] glm::dvec3 onSphere(glm::vec2 pixel, double radius) const {
    const glm::dvec3 eye = screen.viewpoint.exactEye;
    const glm::dvec3 ray =
        screen.viewpoint.rayThrough({pixel.x - screen.view.min.x, screen.view.max.y - pixel.y})
            .direction;
    const glm::dvec3 nearest = eye - ray * glm::dot(eye, ray);
    return nearest - ray * std::sqrt(std::max(radius * radius - glm::dot(nearest, nearest), 0.0));
  }

  void drawOutline(const Layer& layer) const {
    constexpr int pieces = 96;
    const LayerChart chart(layer.center);
    const auto corner = [&](int piece) {
      const double angle = 2 * std::numbers::pi * piece / pieces;
      return pixelOf(planet.pointAt(
          chart.direction(layer.size / 2 * glm::dvec2(std::cos(angle), std::sin(angle)))));
    };
    for (int piece = 0; piece < pieces; ++piece) {
      if (const auto from = corner(piece), to = corner(piece + 1); from && to) {
        ImGui::GetWindowDrawList()->AddLine(toIm(*from), toIm(*to), ink::accent, px(2));
      }
    }
  }
};

bool hasGlobeHandles(const Layer& layer) { return curlscape::fitsSphere(layer) && hasSize(layer); }

std::vector<Knob> globeKnobsOf(const App& app, const GlobeOverlay& overlay) {
  const std::vector<Layer>& layers = app.document.scene().surface.layers;
  std::vector<Knob> knobs;
  for (std::size_t index = 0; index < layers.size(); ++index) {
    const Layer& layer = layers[index];
    const bool isChosen = index == app.layers.chosen;
    const LayerChart chart(layer.center);
    const auto add = [&](Handle::Kind kind, const glm::dvec2& offset) {
      const glm::dvec3 point = overlay.planet.pointAt(chart.direction(offset));
      if (const auto pixel = overlay.pixelOf(point); pixel && hasGlobeHandles(layer)) {
        knobs.insert(isChosen ? knobs.begin() : knobs.end(),
                     {index,
                      {kind, layer.center + offset},
                      point,
                      *pixel - glm::vec2(0, kind == Handle::Kind::Height ? stalkLength() : 0)});
      }
    };
    if (isChosen) { // Its size is held on the side that turns toward the middle of the picture.
      const double side =
          glm::dot(chart.up, glm::dvec3(overlay.screen.viewpoint.right)) > 0.3 ? -1 : 1;
      add(Handle::Kind::Size, {side * layer.size / 2, 0});
    }
    if (isChosen && layer.type == LayerType::Shape) {
      add(Handle::Kind::Height, {0, 0});
    }
    if (isChosen || layer.enabled) {
      add(Handle::Kind::Move, {0, 0});
    }
  }
  return knobs;
}

Layer draggedOnGlobe(const LayerControls::Grip& grip, const GlobeOverlay& overlay) {
  const Viewpoint& viewpoint = overlay.screen.viewpoint;
  Layer layer = grip.before;
  if (grip.handle.kind == Handle::Kind::Height) {
    const float perPixel = glm::distance(grip.knob, viewpoint.eye) / viewpoint.focalPixels / 3;
    return dragged(layer, grip.handle, {0, 0},
                   {0, -ImGui::GetMouseDragDelta(ImGuiMouseButton_Left, 0).y * perPixel});
  }
  const glm::dvec3 to =
      overlay.onSphere(toGlm(ImGui::GetMousePos()) + grip.offset, glm::length(grip.knob));
  if (grip.handle.kind == Handle::Kind::Size) {
    return dragged(layer, grip.handle, grip.handle.place,
                   layer.center + LayerChart(layer.center).offset(to));
  }
  layer.center = {roundedTo(placeOnMap(to).x, -5), roundedTo(placeOnMap(to).y, -5)};
  return layer;
}

} // namespace

bool GlobeLayerControls::update(App& app, const Area& view, const Viewpoint& viewpoint,
                                const PlanetCollider& planet) {
  std::vector<Layer>& layers = app.scene().surface.layers;
  if (!ImGui::IsItemActive() || (grip_ && (grip_->index >= layers.size() ||
                                           layers[grip_->index].type != grip_->before.type))) {
    grip_.reset();
  }
  if (!app.layers.isShown) {
    return false;
  }
  const GlobeOverlay overlay{{view, viewpoint, nullptr}, planet};
  if (grip_ && (grip_->hasMoved |= ImGui::IsMouseDragging(ImGuiMouseButton_Left, px(3)))) {
    const Layer before = std::exchange(layers[grip_->index], draggedOnGlobe(*grip_, overlay));
    carryTerraces(before, layers[grip_->index], layers);
  }
  if (const std::size_t index = app.layers.chosen.value_or(layers.size());
      index < layers.size() && hasGlobeHandles(layers[index])) {
    overlay.drawOutline(layers[index]);
  }
  const std::vector<Knob> knobs = globeKnobsOf(app, overlay);
  const bool mayPoint =
      ImGui::IsItemHovered() && (!ImGui::IsItemActive() || ImGui::IsItemActivated() || grip_);
  const Knob* pointed = mayPoint ? knobUnderPointer(knobs) : nullptr;
  drawKnobs(knobs, app.layers.chosen, pointed);
  if (pointed == nullptr || grip_) {
    return grip_.has_value();
  }
  offerKnob(*pointed, overlay.screen);
  if (ImGui::IsMouseClicked(ImGuiMouseButton_Left)) {
    app.layers.chosen = pointed->index;
    grip_ = {pointed->index, pointed->handle, layers[pointed->index], pointed->point,
             pointed->pixel - toGlm(ImGui::GetMousePos())};
  }
  return true;
}

} // namespace curlscape::viewer
