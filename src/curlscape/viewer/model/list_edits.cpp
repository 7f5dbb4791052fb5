#include "curlscape/viewer/model/list_edits.h"

#include <cmath>

#include <glm/common.hpp>

#include "curlscape/viewer/model/layer_handles.h"

namespace curlscape::viewer {
namespace {

template <typename Edit> void editItems(const Setting& list, Scene& scene, const Edit& edit) {
  std::visit(
      Overloaded{[&]<ListItem Item>(std::vector<Item>* items) { edit(*items); }, [](auto*) {}},
      list.field(scene));
}

auto placeIn(auto& items, std::size_t index) {
  return items.begin() + static_cast<std::ptrdiff_t>(index);
}

} // namespace

std::size_t duplicateItem(const Setting& list, Scene& scene, std::size_t index) {
  editItems(list, scene, [&](auto& items) { items.insert(placeIn(items, index), items[index]); });
  return index + 1;
}

std::size_t moveItem(const Setting& list, Scene& scene, std::size_t from, std::size_t to) {
  editItems(list, scene, [&](auto& items) {
    const auto moved = items[from];
    items.erase(placeIn(items, from));
    items.insert(placeIn(items, to), moved);
  });
  return to;
}

std::size_t deleteItem(const Setting& list, Scene& scene, std::size_t index) {
  std::vector<Layer>& layers = scene.surface.layers;
  for (std::size_t above = layers.size(); list.key == "layers" && --above > index;) {
    if (keepsTo(layers[above], layers[index]) && layers[above].resistance > 0) {
      layers.erase(placeIn(layers, above));
    }
  }
  editItems(list, scene, [&](auto& items) { items.erase(placeIn(items, index)); });
  return index == list.sizeIn(scene) && index > 0 ? index - 1 : index;
}

std::size_t addObstacle(Scene& scene) {
  constexpr double goldenAngle = 2.4;
  std::vector<Obstacle>& obstacles = scene.flow.obstacles;
  const double turn = static_cast<double>(obstacles.size()) * goldenAngle;
  const glm::dvec3 aside =
      (obstacles.empty() ? 0 : 0.35) * glm::dvec3(std::cos(turn), std::sin(turn), 0);
  obstacles.push_back({glm::clamp(glm::round((scene.camera.flow.target + aside) * 100.0) / 100.0,
                                  obstacleCenterLimit.min, obstacleCenterLimit.max)});
  return obstacles.size() - 1;
}

} // namespace curlscape::viewer
