#include "curlscape/viewer/widgets/curve_editor.h"

#include <algorithm>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <imgui.h>

#include "curlscape/terrain/splines.h"
#include "curlscape/viewer/model/typed_number.h"
#include "curlscape/viewer/widgets/layout_report.h"
#include "curlscape/viewer/widgets/theme.h"

namespace curlscape::viewer {
namespace {

/// The rectangle that 0..1 covers on the screen.
struct CurvePlot {
  glm::dvec2 origin, scale;

  [[nodiscard]] ImVec2 toScreen(const glm::dvec2& point) const {
    const glm::vec2 pixel = origin + glm::clamp(point, 0.0, 1.0) * scale;
    return {pixel.x, pixel.y};
  }
  [[nodiscard]] glm::dvec2 pointer() const {
    const glm::dvec2 point = glm::clamp(
        (glm::dvec2(ImGui::GetMousePos().x, ImGui::GetMousePos().y) - origin) / scale, 0.0, 1.0);
    return {roundedTo(point.x, -2), roundedTo(point.y, -2)};
  }
  /// -1 if none is under the pointer.
  [[nodiscard]] int pointedAt(const Polyline& points) const {
    const auto gap = [&](const glm::dvec2& point) {
      return glm::length((point - pointer()) * scale);
    };
    const auto nearest = std::ranges::min_element(points, {}, gap);
    return nearest != points.end() && gap(*nearest) < px(9)
               ? static_cast<int>(nearest - points.begin())
               : -1;
  }
};

void drawCurve(const CurvePlot& plot, const Polyline& points, int marked) {
  constexpr int pieces = 96;
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), ink::bar, px(4));
  for (const double share : {0.25, 0.5, 0.75}) {
    canvas.AddLine(plot.toScreen({share, 0}), plot.toScreen({share, 1}), ink::card);
    canvas.AddLine(plot.toScreen({0, share}), plot.toScreen({1, share}), ink::card);
  }
  canvas.AddLine(plot.toScreen({0, 0}), plot.toScreen({1, 1}), ink::hovered);
  const Curve curve(points);
  for (int piece = 0; piece <= pieces; ++piece) {
    const double x = static_cast<double>(piece) / pieces;
    canvas.PathLineTo(plot.toScreen({x, curve(x)}));
  }
  canvas.PathStroke(ink::accent, 0, px(2));
  for (int index = 0; index < std::ssize(points); ++index) {
    canvas.AddCircleFilled(plot.toScreen(points[index]), px(index == marked ? 6 : 4), ink::text);
  }
}

} // namespace

void curveEditor(std::string_view name, Polyline& points, float width) {
  const ImVec2 corner = ImGui::GetCursorScreenPos();
  const float height = px(150);
  const float margin = px(7);
  const CurvePlot plot = {{corner.x + margin, corner.y + height - margin},
                          {std::max(width - 2 * margin, 1.0F), 2 * margin - height}};
  ImGui::InvisibleButton("curve", {std::max(width, 1.0F), height});
  layout::markItem(name);

  int& held = *ImGui::GetStateStorage()->GetIntRef(ImGui::GetID("held"), -1);
  const int pointed = ImGui::IsItemHovered() ? plot.pointedAt(points) : -1;
  if (ImGui::IsItemActivated()) {
    held = pointed;
    if (pointed < 0 && points.size() < maxPolylinePoints) {
      held = static_cast<int>(points.size());
      points.push_back(plot.pointer());
    }
  } else if (ImGui::IsItemActive() && held >= 0 && held < std::ssize(points) &&
             ImGui::IsMouseDragging(ImGuiMouseButton_Left, px(2))) {
    points[held] = plot.pointer();
  } else if (ImGui::IsItemDeactivated()) {
    std::ranges::stable_sort(points, {}, [](const glm::dvec2& point) { return point.x; });
  } else if (ImGui::IsItemClicked(ImGuiMouseButton_Right) && pointed >= 0 && points.size() > 2) {
    points.erase(points.begin() + pointed);
  }
  drawCurve(plot, points, ImGui::IsItemActive() ? held : pointed);
}

} // namespace curlscape::viewer
