#include "curlscape/viewer/panels/panels.h"

#include "curlscape/scene/views.h"

namespace curlscape::viewer {
namespace {

void drawNormal(const Viewpoint& viewpoint, const Area& view, glm::vec3 point, glm::vec3 normal) {
  const auto onScreen = [&](glm::vec3 world) {
    const glm::vec4 clip = viewpoint.clipFromWorld * glm::vec4(world, 1);
    return toIm(view.min + view.size() * (glm::vec2(clip.x, -clip.y) / clip.w + 1.0F) / 2.0F);
  };
  const float length =
      px(44) * dot(point - viewpoint.eye, viewpoint.forward) / viewpoint.focalPixels;
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  for (const auto& [color, width] : {std::pair(ink::bar, 4.0F), {ink::text, 2.0F}}) {
    canvas.AddLine(onScreen(point), onScreen(point + normal * length), color, px(width));
    canvas.AddCircleFilled(onScreen(point), px(width / 2 + 2), color);
  }
}

void probeRow(std::string_view label, std::initializer_list<double> numbers) {
  text(label, ink::faint);
  float right = px(86);
  for (const double number : numbers) {
    const double size = std::abs(number);
    const Line digits =
        size < 1e5 ? Line("{:.{}f}", number, size < 10 ? 4 : 1) : Line("{:.1e}", number);
    right += px(66);
    ImGui::SameLine(right - ImGui::CalcTextSize(digits.data()).x);
    text(digits, ink::label);
  }
}

void beginProbe(const Area& view) {
  ImGui::SetNextWindowPos(toIm(view.min + px(12)));
  ImGui::SetNextWindowSize({px(300), 0});
  ImGui::SetNextWindowBgAlpha(0.85F);
  ImGui::Begin("probe", nullptr, fixedWindow | ImGuiWindowFlags_NoInputs);
}

void heightRows(const Scene& scene, double height) {
  probeRow("Height", {height});
  const std::optional<double> sea = seaLevelOf(scene);
  const double metres = (height - sea.value_or(0)) * scene.surface.metres;
  text(!sea ? "In metres" : metres < 0 ? "Below the sea" : "Above the sea", ink::faint);
  const Line length("{:.{}f} m", sea ? std::abs(metres) : metres,
                    scene.surface.metres < 100 ? 3 : 1);
  ImGui::SameLine(px(218) - ImGui::CalcTextSize(length.data()).x);
  text(length, ink::label);
  layout::state("probe metres", std::lround(metres));
}

void endProbe(const glm::vec3& normal) {
  probeRow("Normal", {normal.x, normal.y, normal.z});
  layout::markItem("probe");
  ImGui::End();
}

void probePlanet(const Scene& scene, const Drawables& drawables, const Area& view) {
  const Viewpoint viewpoint(scene.camera.surface, view.size());
  const auto point = PlanetCollider(scene, drawables.planet.land->mesh)
                         .under(viewpoint.exactEye, pointerRay(viewpoint, view).direction);
  if (!point || isGasGiant(scene)) {
    return;
  }
  const auto [height, normal, slope] = drawables.terrain->sphere.value().sample(*point);
  const glm::dvec2 place = placeOnMap(*point);
  const auto [east, north] = compassOnMap(place);
  drawNormal(viewpoint.measuredFrom(*point), view, glm::vec3(0), normal);
  beginProbe(view);
  probeRow("East, north °", {360 * place.x, 180 * place.y});
  heightRows(scene, height);
  probeRow("Gradient", {glm::dot(glm::dvec3(slope), east), glm::dot(glm::dvec3(slope), north)});
  endProbe(normal);
}

} // namespace

void drawProbe(const App& app, const Area& view) {
  const Scene& scene = app.document.scene();
  if (viewOf(scene).hasPlanet && app.live.drawables->planet.land) {
    return probePlanet(scene, *app.live.drawables, view);
  }
  if (!viewOf(scene).hasMesh || !app.live.drawables->mesh || !app.live.drawables->terrain) {
    return;
  }
  const Viewpoint viewpoint(scene.camera.surface, view.size());
  const auto point = TerrainCollider(scene, *app.live.drawables)
                         .under(viewpoint.exactEye, pointerRay(viewpoint, view).direction, false);
  if (!point) {
    return;
  }
  const auto [height, slope] = app.live.drawables->terrain->field.sample(point->x, point->z);
  const glm::vec3 normal = normalOf(slope);
  drawNormal(viewpoint.measuredFrom(*point), view, glm::vec3(0), normal);
  beginProbe(view);
  probeRow("Position x, z", {point->x, point->z});
  heightRows(scene, height);
  probeRow("Gradient", {slope.x, slope.y});
  endProbe(normal);
}

} // namespace curlscape::viewer
