#include "curlscape/scene/layer_doubts.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <glm/geometric.hpp>

#include "curlscape/scene/views.h"
#include "curlscape/sphere/sphere_field.h"
#include "curlscape/terrain/detail/layers/layer_plan.h"
#include "curlscape/terrain/splines.h"

namespace curlscape {
namespace {

/// An omitted type is "shape", so the keys of another would be ignored in silence.
void warnIfWrongType(const Layer& layer, Warnings& warnings) {
  struct Sign {
    std::string_view key;
    LayerType type;
    bool isGiven;
  };
  const Layer usual;
  for (const Sign& sign : {Sign{"file", LayerType::Image, !layer.file.empty()},
                           {"shape", LayerType::Shape, layer.shape != usual.shape},
                           {"points", LayerType::Line, !layer.points.empty()},
                           {"steps", LayerType::Terrace, layer.steps != usual.steps},
                           {"curve", LayerType::Curve, layer.curve != usual.curve}}) {
    if (sign.isGiven && layer.type != sign.type) {
      warnings.push_back(fmt::format("'{}' has no effect on a {} layer. Set its type to {}.",
                                     sign.key, traitsOf(layer.type).name,
                                     traitsOf(sign.type).name));
    }
  }
  if (!hasPlace(layer) && layer.mask == LayerMask::None &&
      (layer.center != usual.center || layer.size != usual.size)) {
    warnings.emplace_back(
        "it has a place but no mask, so it covers all the land. A circle mask keeps it there.");
  }
}

bool missesSquare(const Layer& layer) {
  const auto gapTo = [](const glm::dvec2& point) {
    return glm::length(glm::max(glm::abs(point) - 0.5, 0.0));
  };
  if (layer.type == LayerType::Line) {
    const Polyline line = smoothPath(layer.points);
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
      if (gapTo(worldFromLayer(layer, (line[i] + line[i + 1]) / 2.0)) <
          (layer.width + glm::distance(line[i], line[i + 1])) / 2) {
        return false;
      }
    }
    return !line.empty();
  }
  const bool isRound =
      layer.type == LayerType::Shape || (layer.mask == LayerMask::Circle && !layer.invert);
  return (isRound || (layer.type == LayerType::Image && layer.beyond == Beyond::Fade)) &&
         gapTo(layer.center) > (isRound ? layer.size / 2 : 2 * layer.size);
}

void warnIfWrongUnits(const Scene& scene, const Layer& layer, Warnings& warnings) {
  constexpr double steepest = 4; // Times as high as it is wide.
  constexpr double widest = 50;
  const double metres = scene.surface.metres;
  const auto inMetres = [&](std::string_view key, double value) {
    warnings.push_back(fmt::format("its {} of {:.6g} is in world units, where the square is 1 "
                                   "wide. For {:.6g} m, give {:.6g}.",
                                   key, value, value, value / metres));
  };
  // The app gives a checksum with the height that it chooses for a file.
  if (traitsOf(layer.type).isSource && layer.checksum.empty() &&
      std::abs(layer.height) > steepest) {
    inMetres("height", layer.height);
  }
  if (layer.type == LayerType::Shape && layer.size > widest) {
    inMetres("size", layer.size);
  }
  if (layer.type == LayerType::Line && layer.width > steepest) {
    inMetres("width", layer.width);
  }
  if (!scene.noise.seamless && !isSphere(scene) && missesSquare(layer)) {
    warnings.emplace_back("it lies outside the square, which runs from -0.5 to 0.5. Only exported "
                          "chunks can show it.");
  }
}

} // namespace

Warnings doubtLayer(const Scene& scene, std::size_t index) {
  const Layer& layer = scene.surface.layers.at(index);
  Warnings warnings;
  if (!layer.enabled) {
    return warnings;
  }
  if (isSphere(scene) && !fitsSphere(layer)) {
    return {"a sphere leaves it out. It takes shapes, terraces and curves, with no mask, a circle "
            "or a height."};
  }
  warnIfWrongType(layer, warnings);
  warnIfWrongUnits(scene, layer, warnings);
  if (layer.type == LayerType::Line && smoothPath(layer.points).empty()) {
    warnings.emplace_back("a path has no effect until it has two points.");
  }
  if (layer.type == LayerType::Shape && layer.shape == Shape::Flat && layer.blend == Blend::Add) {
    warnings.emplace_back(
        "an added flat only lifts the land. To level it, set its blend to replace.");
  }
  const double widest = layer.type == LayerType::Image ? 1 / (1 + 2 * detail::imageSkirt) : 1;
  if (scene.noise.seamless && !isSphere(scene) &&
      (layer.mask == LayerMask::Side || (hasSize(layer) && layer.size > widest))) {
    warnings.emplace_back("it is cut off where the seamless land repeats, which leaves a cliff. "
                          "Keep it smaller than the square, or turn seamless off.");
  }
  return warnings;
}

Warnings doubtLayers(const Scene& scene) {
  Warnings warnings;
  for (std::size_t index = 0; index < scene.surface.layers.size(); ++index) {
    for (const std::string& warning : doubtLayer(scene, index)) {
      warnings.push_back(fmt::format("layers.{}: {}", index, warning));
    }
  }
  return warnings;
}

bool hasChanged(const Layer& layer, const HeightFile& file) {
  return !layer.checksum.empty() && layer.checksum != file.checksum &&
         !expectsUnmended(layer, file);
}

Warnings doubtFiles(const Scene& scene, const Terrain& terrain) {
  Warnings warnings;
  for (std::size_t index = 0; index < terrain.files.size(); ++index) {
    const Layer& layer = scene.surface.layers.at(index);
    if (const HeightFile* file = terrain.files[index].contents.get()) {
      warnings.insert(warnings.end(), file->warnings.begin(), file->warnings.end());
      if (hasChanged(layer, *file)) {
        warnings.push_back(fmt::format("{} has changed since this scene was made. If that is "
                                       "meant, set layers.{}.checksum to \"{}\".",
                                       layer.file, index, file->checksum));
      }
    }
  }
  return warnings;
}

} // namespace curlscape
