#include "curlscape/viewer/panels/panels.h"

#include "curlscape/scene/views.h"

namespace curlscape::viewer {
namespace {

void figure(std::string_view label, std::string_view value, ImU32 color = ink::label) {
  text(label, ink::faint);
  ImGui::SameLine(0, px(6));
  text(value, color);
  ImGui::SameLine(0, px(20));
}

} // namespace

void drawStatusBar(App& app, Area& free) {
  const float height = ImGui::GetTextLineHeight() + 2 * px(5);
  free.max.y -= height;
  beginPane("status", {free.min.x, free.max.y}, {free.size().x, height}, ink::bar, {px(14), px(5)},
            ImGuiWindowFlags_NoScrollbar);
  const View view = app.scene().view;
  const Drawables& drawables = *app.drawables;
  if (traitsOf(view).hasMesh && drawables.mesh) {
    if (app.detail) {
      figure("Chunks", Line("{}", app.detail->patches.size()));
    } else {
      figure("Vertices", Line("{}", fmt::group_digits(drawables.mesh->vertexCount())));
    }
    figure("Height", Line("{:.3f} to {:.3f}", drawables.mesh->heightRange.min,
                          drawables.mesh->heightRange.max));
  } else if (traitsOf(view).hasPicture && drawables.texture) {
    figure("Pixels", Line("{}×{}", drawables.texture->width, drawables.texture->height));
  }
  if (const FlowStrokes& flow = app.flow; traitsOf(view).hasParticles()) {
    figure("Particles",
           flow.drawn < flow.alive
               ? Line("{} ({} drawn)", fmt::group_digits(flow.alive), fmt::group_digits(flow.drawn))
               : Line("{}", fmt::group_digits(flow.alive)));
    figure("Time", Line("{:.0f} s", flow.seconds));
  }
  if (traitsOf(view).hasTerrain()) {
    figure("Rebuild", Line("{:.1f} ms", 1000 * drawables.buildSeconds),
           app.drawablesWorker.busy() ? ink::accent : ink::label);
  }
  figure("Frame", Line("{:.0f} ms", 1000 * app.frameSeconds));
  const bool hasDraftRivers =
      traitsOf(view).hasTerrain() && drawables.terrain && drawables.terrain->isDraft;
  if (hasDraftRivers || (traitsOf(view).hasMesh &&
                         drawables.scene.surface.resolution < app.scene().surface.resolution)) {
    text("Coarse preview", ink::accent);
  } else if (app.detail && !app.detail->isComplete) {
    text("Refining", ink::accent);
  } else if (app.detailProgress) {
    text(Line("Drawing detail {:.0f}%", 100 * *app.detailProgress), ink::accent);
  }
  ImGui::End();
}

} // namespace curlscape::viewer
