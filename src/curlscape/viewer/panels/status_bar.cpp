#include "curlscape/viewer/panels/panels.h"

namespace curlscape::viewer {
namespace {

void figure(std::string_view label, std::string_view value, ImU32 color = ink::label) {
  text(label, ink::faint);
  ImGui::SameLine(0, px(6));
  text(value, color);
  ImGui::SameLine(0, px(20));
}

} // namespace

void drawStatusBar(Studio& studio, Area& free) {
  const float height = ImGui::GetTextLineHeight() + 2 * px(5);
  free.max.y -= height;
  beginPane("status", {free.min.x, free.max.y}, {free.size().x, height}, ink::bar, {px(14), px(5)},
            ImGuiWindowFlags_NoScrollbar);
  const View view = studio.scene().view;
  const Scenery& scenery = *studio.scenery;
  if (view == View::Surface && scenery.mesh) {
    figure("Vertices", Line("{}", fmt::group_digits(scenery.mesh->vertexCount())));
    figure("Height",
           Line("{:.3f} to {:.3f}", scenery.mesh->heightRange.min, scenery.mesh->heightRange.max));
  } else if (view == View::Texture && scenery.texture) {
    figure("Pixels", Line("{}×{}", scenery.texture->width, scenery.texture->height));
  }
  if (const FlowLayer& flow = studio.flow; view != View::Texture) {
    figure("Particles",
           flow.drawn < flow.alive
               ? Line("{} ({} drawn)", fmt::group_digits(flow.alive), fmt::group_digits(flow.drawn))
               : Line("{}", fmt::group_digits(flow.alive)));
    figure("Time", Line("{:.0f} s", flow.seconds));
  }
  if (view != View::Flow) {
    figure("Rebuild", Line("{:.1f} ms", 1000 * scenery.buildSeconds),
           studio.liveScenery.busy() ? ink::accent : ink::label);
  }
  figure("Frame", Line("{:.0f} ms", 1000 * studio.frameSeconds));
  if (view == View::Surface &&
      scenery.scene.surface.resolution < studio.scene().surface.resolution) {
    text("Coarse preview", ink::accent);
  } else if (studio.detailProgress) {
    text(Line("Drawing detail {:.0f}%", 100 * *studio.detailProgress), ink::accent);
  }
  ImGui::End();
}

} // namespace curlscape::viewer
