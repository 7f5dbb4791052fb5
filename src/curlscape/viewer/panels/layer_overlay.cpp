#include "curlscape/viewer/panels/layer_overlay.h"

#include <algorithm>

#include "curlscape/viewer/widgets/layout_report.h"
#include "curlscape/viewer/widgets/theme.h"

namespace curlscape::viewer {
namespace {

ImU32 fainter(ImU32 color, float share) {
  const auto alpha = static_cast<ImU32>(static_cast<float>(color >> IM_COL32_A_SHIFT) * share);
  return (color & ~IM_COL32_A_MASK) | alpha << IM_COL32_A_SHIFT;
}

bool isBehindGround(const Mesh& mesh, const glm::vec3& point, const glm::vec3& eye) {
  constexpr float stride = 0.02F;
  const glm::vec3 step = glm::normalize(eye - point) * stride;
  const int steps = static_cast<int>(std::min(glm::distance(eye, point), 1.5F) / stride);
  for (int i = 2; i < steps; ++i) {
    const glm::vec3 at = point + step * static_cast<float>(i);
    if (std::max(std::abs(at.x), std::abs(at.z)) < 0.5F &&
        at.y + stride / 4 < mesh.heightAt(at.x, at.z)) {
      return true;
    }
  }
  return false;
}

} // namespace

glm::vec3 GroundOverlay::onGround(const glm::dvec2& place) const {
  const glm::vec2 at(place);
  return {at.x, mesh != nullptr ? mesh->heightAt(at.x, at.y) : 0, at.y};
}

std::optional<glm::vec2> GroundOverlay::onScreen(const glm::vec3& point) const {
  const glm::vec4 clip = viewpoint.clipFromWorld * glm::vec4(point, 1);
  if (!(clip.w > 1e-3F)) {
    return std::nullopt;
  }
  return view.min + view.size() * (glm::vec2(clip.x, -clip.y) / clip.w + 1.0F) / 2.0F;
}

std::optional<glm::vec3> GroundOverlay::atHeight(glm::vec2 pixel, float height) const {
  const Ray ray = viewpoint.rayThrough({pixel.x - view.min.x, view.max.y - pixel.y});
  const float distance = (height - ray.origin.y) / ray.direction.y;
  return distance > 0 && std::isfinite(distance)
             ? std::optional(ray.origin + distance * ray.direction)
             : std::nullopt;
}

std::optional<glm::vec3> GroundOverlay::underPointer() const {
  if (const auto ground =
          mesh != nullptr ? pick(*mesh, pointerRay(viewpoint, view)) : std::nullopt) {
    return ground;
  }
  // A path may begin just off the square.
  constexpr float margin = 0.65F;
  const auto beside = atHeight(
      toGlm(ImGui::GetMousePos()),
      mesh != nullptr ? static_cast<float>(mesh->heightRange.min + mesh->heightRange.max) / 2 : 0);
  const float out = beside ? std::max(std::abs(beside->x), std::abs(beside->z)) : margin;
  return beside && out < margin && (mesh == nullptr || out > 0.5F)
             ? std::optional(onGround({beside->x, beside->z}))
             : std::nullopt;
}

void GroundOverlay::drawLine(const Polyline& line, ImU32 color, float width) const {
  constexpr double longestPiece = 0.012;
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  for (std::size_t i = 0; i + 1 < line.size(); ++i) {
    const int pieces =
        static_cast<int>(std::min(glm::distance(line[i], line[i + 1]) / longestPiece, 150.0)) + 1;
    for (int piece = 0; piece < pieces; ++piece) {
      const auto along = [&](int end) {
        return onGround(glm::mix(line[i], line[i + 1], static_cast<double>(end) / pieces));
      };
      const glm::vec3 start = along(piece);
      const auto from = onScreen(start);
      const auto to = onScreen(along(piece + 1));
      const bool isOff = std::max(std::abs(start.x), std::abs(start.z)) > 0.5F;
      const float share =
          isOff || (mesh != nullptr && isBehindGround(*mesh, start, viewpoint.eye)) ? 0.25F : 1;
      if (from && to) {
        canvas.AddLine(toIm(*from + px(1)), toIm(*to + px(1)),
                       fainter(IM_COL32(0, 0, 0, 110), share), width);
        canvas.AddLine(toIm(*from), toIm(*to), fainter(color, share), width);
      }
    }
  }
}

void GroundOverlay::drawHint(std::string_view words) const {
  const float room = std::max(view.size().x - px(60), px(100));
  const char* end = words.data() + words.size();
  const glm::vec2 size = toGlm(ImGui::CalcTextSize(words.data(), end, false, room));
  const glm::vec2 corner =
      glm::round(glm::vec2((view.min.x + view.max.x - size.x) / 2, view.min.y + px(20)));
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  canvas.AddRectFilled(toIm(corner - glm::vec2(px(12), px(7))),
                       toIm(corner + size + glm::vec2(px(12), px(7))), fainter(ink::bar, 0.85F),
                       px(6));
  canvas.AddText(nullptr, 0, toIm(corner), ink::text, words.data(), end, room);
  layout::mark("hint", toIm(corner), toIm(corner + size));
}

float stalkLength() { return px(38); }

void drawKnob(Handle::Kind kind, glm::vec2 at, bool isChosen, bool isPointed) {
  ImDrawList& canvas = *ImGui::GetWindowDrawList();
  const ImU32 fill = isPointed ? IM_COL32_WHITE : isChosen ? ink::accent : ink::label;
  const float radius = px(isPointed ? 11 : 10);
  const auto offset = [&](float x, float y) { return toIm(at + radius * glm::vec2(x, y)); };
  const auto arrow = [&](float x, float y) {
    canvas.AddLine(toIm(at - 0.5F), toIm(at - 0.5F + 0.45F * radius * glm::vec2(x, y)), ink::bar,
                   px(1));
    canvas.AddTriangleFilled(offset(0.8F * x, 0.8F * y),
                             offset(0.4F * x - 0.3F * y, 0.4F * y + 0.3F * x),
                             offset(0.4F * x + 0.3F * y, 0.4F * y - 0.3F * x), ink::bar);
  };
  const auto disc = [&](float share) {
    canvas.AddCircleFilled(toIm(at), radius * share + px(1), ink::bar);
    canvas.AddCircleFilled(toIm(at), radius * share, fill);
  };
  switch (kind) {
  case Handle::Kind::Move:
    disc(isChosen ? 1 : 0.5F);
    for (const glm::vec2 way : {glm::vec2(1, 0), {0, 1}, {-1, 0}, {0, -1}}) {
      if (isChosen) {
        arrow(way.x, way.y);
      }
    }
    break;
  case Handle::Kind::Size:
    disc(1);
    arrow(1, 0);
    arrow(-1, 0);
    break;
  case Handle::Kind::Height:
    canvas.AddLine(toIm(at - 0.5F), toIm(at - 0.5F + glm::vec2(0, stalkLength() - radius)), fill,
                   px(2));
    disc(1);
    arrow(0, 1);
    arrow(0, -1);
    break;
  case Handle::Kind::Turn:
    disc(1);
    canvas.PathArcTo(toIm(at), 0.5F * radius, 0.7F, 5.8F);
    canvas.PathStroke(ink::bar, 0, px(2));
    canvas.AddTriangleFilled(offset(0.72F, -0.6F), offset(0.72F, 0.08F), offset(0.05F, -0.05F),
                             ink::bar);
    break;
  case Handle::Kind::Point:
    disc(0.55F);
    break;
  case Handle::Kind::NewPoint:
    disc(0.3F);
    break;
  }
}

} // namespace curlscape::viewer
