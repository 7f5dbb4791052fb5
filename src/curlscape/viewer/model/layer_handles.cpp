#include "curlscape/viewer/model/layer_handles.h"

#include <algorithm>
#include <cmath>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "curlscape/scene/setting.h"
#include "curlscape/terrain/splines.h"
#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {
namespace {

double heldLength(double length, Interval limit) {
  return std::clamp(roundedTo(length, -4), limit.min, limit.max);
}
glm::dvec2 heldPlace(const glm::dvec2& place) {
  return {heldLength(place.x, layerPlaceLimit), heldLength(place.y, layerPlaceLimit)};
}

double handleRadius(const Layer& layer) {
  if (layer.type != LayerType::Line) {
    return layer.size / 2;
  }
  double radius = layer.width / 2;
  for (const glm::dvec2& point : layer.points) {
    radius = std::max(radius, glm::length(point) + layer.width / 4);
  }
  return radius;
}

Polyline circleOf(double radius) {
  constexpr int pieces = 96;
  Polyline line;
  for (int i = 0; i <= pieces; ++i) {
    const double angle = glm::radians(360.0 * i / pieces);
    line.push_back(radius * glm::dvec2(std::cos(angle), std::sin(angle)));
  }
  return line;
}

void resize(Layer& layer, double factor) {
  constexpr double smallest = 0.01;
  factor = std::max(factor, std::min(smallest / handleRadius(layer), 1.0));
  if (hasSize(layer)) {
    layer.size = heldLength(layer.size * factor, layerSizeLimit);
  }
  if (layer.type == LayerType::Line) {
    layer.width = heldLength(layer.width * factor, layerSizeLimit);
    for (glm::dvec2& point : layer.points) {
      point = heldPlace(point * factor);
    }
  }
}

/// So that it turns and grows about its middle. A mask that lies at the centre stays.
void centerPath(Layer& path) {
  glm::dvec2 mean(0);
  for (const glm::dvec2& point : path.points) {
    mean += point / static_cast<double>(path.points.size());
  }
  if (hasSize(path)) {
    return;
  }
  path.center = heldPlace(worldFromLayer(path, mean));
  for (glm::dvec2& point : path.points) {
    point = heldPlace(point - mean);
  }
}

} // namespace

std::vector<Handle> handlesOf(const Layer& layer, const glm::dvec2& right) {
  using Kind = Handle::Kind;
  std::vector<Handle> handles;
  const bool isPath = layer.type == LayerType::Line;
  if (!hasPlace(layer) || (isPath && layer.points.empty())) {
    return handles;
  }
  for (std::size_t i = 0; isPath && i < layer.points.size(); ++i) {
    handles.push_back({Kind::Point, worldFromLayer(layer, layer.points[i]), i});
  }
  handles.push_back({Kind::Move, layer.center});
  if (traitsOf(layer.type).isSource) {
    handles.push_back({Kind::Height, layer.center});
  }
  // A layer may be wider than the view.
  const double radius = std::min(handleRadius(layer), 0.55);
  const bool eastIsRight = glm::dot(worldFromLayer(layer, {1, 0}) - layer.center, right) >= 0;
  handles.push_back({Kind::Size, worldFromLayer(layer, {eastIsRight ? radius : -radius, 0})});
  handles.push_back({Kind::Turn, worldFromLayer(layer, {0, -radius})});
  for (std::size_t i = 1;
       isPath && i < layer.points.size() && layer.points.size() < maxPolylinePoints; ++i) {
    handles.push_back(
        {Kind::NewPoint, worldFromLayer(layer, (layer.points[i - 1] + layer.points[i]) / 2.0), i});
  }
  return handles;
}

std::vector<Polyline> outlinesOf(const Layer& layer, double aspect) {
  std::vector<Polyline> lines;
  const double half = layer.size / 2;
  if (layer.type == LayerType::Line) {
    lines = {smoothPath(layer.points), circleOf(handleRadius(layer))};
  }
  if (layer.type == LayerType::Shape || layer.mask == LayerMask::Circle) {
    lines.push_back(circleOf(half));
  }
  if (layer.type == LayerType::Image) {
    const double north = half * aspect;
    lines.push_back(
        {{-half, -north}, {half, -north}, {half, north}, {-half, north}, {-half, -north}});
  }
  if (layer.mask == LayerMask::Circle) {
    lines.push_back(circleOf(half * (1 - layer.feather)));
  }
  if (layer.mask == LayerMask::Side) {
    constexpr double reach = 0.7;
    for (const double north : {0.0, -half * layer.feather, half * layer.feather}) {
      lines.push_back({{-reach, north}, {reach, north}});
    }
  }
  for (Polyline& line : lines) {
    for (glm::dvec2& point : line) {
      point = worldFromLayer(layer, point);
    }
  }
  return lines;
}

Layer dragged(Layer layer, const Handle& handle, const glm::dvec2& from, const glm::dvec2& to) {
  const glm::dvec2 before = from - layer.center;
  const glm::dvec2 after = to - layer.center;
  switch (handle.kind) {
  case Handle::Kind::Move:
    layer.center = heldPlace(layer.center + to - from);
    break;
  case Handle::Kind::Size:
    resize(layer, glm::length(after) / std::max(glm::length(before), 1e-6));
    break;
  case Handle::Kind::Turn:
    layer.angle =
        roundedTo(std::remainder(layer.angle + glm::degrees(std::atan2(after.x, after.y) -
                                                            std::atan2(before.x, before.y)),
                                 360),
                  -1);
    break;
  case Handle::Kind::Height: {
    // A layer that levels the land is raised as a whole.
    const bool levels = layer.blend == Blend::Replace &&
                        (layer.type != LayerType::Shape || layer.shape == Shape::Flat);
    double& value = levels ? layer.base : layer.height;
    value = heldLength(value + to.y - from.y, layerHeightLimit);
    break;
  }
  case Handle::Kind::NewPoint:
    layer.points.emplace(layer.points.begin() + static_cast<std::ptrdiff_t>(handle.point));
    [[fallthrough]];
  case Handle::Kind::Point:
    layer.points.at(handle.point) = heldPlace(layerFromWorld(layer, handle.place + to - from));
    break;
  }
  return layer;
}

void extendPath(Layer& path, const glm::dvec2& point, double ground) {
  constexpr double shortestStep = 0.002;
  const glm::dvec2 local = layerFromWorld(path, point);
  if (path.points.size() >= maxPolylinePoints ||
      (!path.points.empty() && glm::distance(path.points.back(), local) < shortestStep)) {
    return;
  }
  path.points.push_back(heldPlace(local));
  centerPath(path);
  if (path.blend == Blend::Replace) {
    path.base = heldLength(
        std::lerp(path.base, ground - path.height, 1.0 / static_cast<double>(path.points.size())),
        layerHeightLimit);
  }
}

bool keepsTo(const Layer& terrace, const Layer& landform) {
  return landform.type == LayerType::Shape && !traitsOf(terrace.type).isSource &&
         terrace.mask == LayerMask::Circle && terrace.center == landform.center;
}

void carryTerraces(const Layer& before, const Layer& after, std::span<Layer> layers) {
  for (Layer& layer : layers) {
    if (keepsTo(layer, before)) {
      layer.center = after.center;
      layer.size = layer.size == before.size ? after.size : layer.size;
    }
  }
}

} // namespace curlscape::viewer
