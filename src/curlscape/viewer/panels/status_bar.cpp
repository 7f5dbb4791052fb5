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

Line asDuration(double seconds) {
  return seconds < 1 ? Line("{:.0f} ms", 1000 * seconds) : Line("{:.1f} s", seconds);
}

void drawWaits(const WaitMeter& waits) {
  const std::optional<double> first = waits.firstPicture();
  const std::optional<double> finished = waits.finished();
  figure("First picture", first ? asDuration(*first) : Line("…"));
  figure("Finished", finished ? asDuration(*finished) : Line("…"),
         finished ? ink::label : ink::accent);
}

} // namespace

void drawStatusBar(App& app, Area& free) {
  const float height = ImGui::GetTextLineHeight() + 2 * px(5);
  free.max.y -= height;
  beginPane("status", {free.min.x, free.max.y}, {free.size().x, height}, ink::bar, {px(14), px(5)},
            ImGuiWindowFlags_NoScrollbar);
  const View view = app.scene().view;
  const Drawables& drawables = *app.live.drawables;
  if (traitsOf(view).hasMesh && drawables.mesh) {
    if (app.live.lod) {
      figure("Chunks", Line("{}", app.live.lod->patches.size()));
    } else {
      figure("Vertices", Line("{}", fmt::group_digits(drawables.mesh->vertexCount())));
    }
    const Interval heights = drawables.mesh->heightRange;
    // Adding zero turns a flat land's -0 into 0.
    figure("Height", Line("{:.3f} to {:.3f}", heights.min + 0.0, heights.max + 0.0));
  } else if (drawables.planet.land && !isGasGiant(drawables.scene)) {
    const SphereMesh& mesh = drawables.planet.land->mesh;
    figure("Vertices", Line("{}", fmt::group_digits(mesh.grid.vertexCount())));
    figure("Height",
           Line("{:.3f} to {:.3f}", mesh.heightRange.min + 0.0, mesh.heightRange.max + 0.0));
  } else if (traitsOf(view).hasPicture && drawables.texture) {
    figure("Pixels", Line("{}×{}", drawables.texture->width, drawables.texture->height));
  }
  if (const FlowStrokes& flow = app.live.flow; traitsOf(view).hasParticles()) {
    figure("Particles",
           flow.drawn < flow.alive
               ? Line("{} ({} drawn)", fmt::group_digits(flow.alive), fmt::group_digits(flow.drawn))
               : Line("{}", fmt::group_digits(flow.alive)));
    figure("Time", Line("{:.0f} s", flow.seconds));
  }
  drawWaits(app.waits);
  figure("Frame", Line("{:.0f} ms", 1000 * app.frameSeconds));
  const bool hasDraftRivers =
      traitsOf(view).hasTerrain() && drawables.terrain && drawables.terrain->isDraft;
  if (hasDraftRivers || (traitsOf(view).hasMesh &&
                         (drawables.scene.surface.resolution < app.scene().surface.resolution ||
                          drawables.scene.weather.resolution < app.scene().weather.resolution))) {
    text("Coarse preview", ink::accent);
  } else if (app.live.lod && !app.live.lod->isComplete) {
    text("Refining", ink::accent);
  } else if (app.drawingProgress) {
    text(Line("Drawing {:.0f}%", 100 * *app.drawingProgress), ink::accent);
  }
  ImGui::End();
}

} // namespace curlscape::viewer
