#include "curlscape/viewer/panels/export_square_control.h"

#include "curlscape/scene/survey.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/model/export_square.h"

namespace curlscape::viewer {
namespace {

glm::vec3 onField(const HeightField& field, const glm::dvec2& at) {
  return {at.x, field.sample(at.x, at.y).height, at.y};
}

void drawSquareAt(const GroundOverlay& overlay, const HeightField& field,
                  const glm::dvec2& center) {
  constexpr int piecesPerSide = 48;
  std::optional<glm::vec2> before;
  glm::dvec2 at = center - 0.5;
  for (const glm::dvec2 way : {glm::dvec2(1, 0), {0, 1}, {-1, 0}, {0, -1}}) {
    for (int piece = 0; piece <= piecesPerSide; ++piece) {
      const auto next = overlay.onScreen(onField(field, at + way * (1.0 * piece / piecesPerSide)));
      if (before && next) {
        ImGui::GetWindowDrawList()->AddLine(toIm(*before), toIm(*next), ink::accent, px(1.5F));
      }
      before = next;
    }
    at += way;
  }
}

} // namespace

bool ExportSquareControl::update(App& app, const Area& view, const Viewpoint& viewpoint) {
  Scene& scene = app.scene();
  const SharedTerrain& terrain = app.live.drawables->terrain;
  const bool mayShow =
      terrain &&
      (showsOutline(scene) || (showsDetail(scene) && scene.display.extent == Extent::Survey)) &&
      !app.panelsHidden && !app.layers.isShown;
  const std::optional<Survey> survey = mayShow ? surveyOf(scene, *terrain) : std::nullopt;
  if (!survey || !survey->exceedsSquare()) {
    drag_.reset();
    return false;
  }
  const GroundOverlay overlay{view, viewpoint, nullptr};
  const glm::vec2 pointer = toGlm(ImGui::GetMousePos());
  if (drag_ && !ImGui::IsItemActive()) {
    if (!ImGui::IsAnyMouseDown()) { // Otherwise Escape has cancelled it.
      moveExportSquare(scene, drag_->center);
    }
    drag_.reset();
    return true;
  }
  if (const auto held = drag_ ? overlay.atHeight(pointer, drag_->height) : std::nullopt;
      held && drag_) {
    drag_->center = squareWithin(survey->bounds(), glm::dvec2(held->x, held->z) - drag_->grip);
  }
  const glm::vec3 middle = onField(terrain->field, drag_ ? drag_->center : glm::dvec2(0));
  const std::optional<glm::vec2> knob = overlay.onScreen(middle);
  if (!knob) {
    return drag_.has_value();
  }
  const bool isPointed = ImGui::IsItemHovered() && glm::distance(*knob, pointer) < px(14) &&
                         (!ImGui::IsItemActive() || ImGui::IsItemActivated());
  if (const auto held = overlay.atHeight(pointer, middle.y);
      held && isPointed && ImGui::IsItemActivated() && ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
    drag_ = {middle.y, {held->x, held->z}};
  }
  if (drag_ || !showsOutline(scene)) { // This one is in no saved picture.
    drawSquareAt(overlay, terrain->field, drag_ ? drag_->center : glm::dvec2(0));
  }
  drawKnob(Handle::Kind::Move, *knob, true, isPointed || drag_);
  layout::mark("export square", toIm(*knob - px(8)), toIm(*knob + px(8)));
  if (isPointed || drag_) {
    overlay.drawHint(
        "Exports cover the outlined square. Drag it, or tick Whole Survey under Export.");
  }
  return isPointed || drag_;
}

} // namespace curlscape::viewer
