#include "curlscape/viewer/model/material_fitting.h"

#include <algorithm>

#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "curlscape/scene/views.h"
#include "curlscape/terrain/splines.h"
#include "curlscape/viewer/model/typed_number.h"

namespace curlscape::viewer {
namespace {

/// The elevations and slopes of the dry land on the square, each in rising order.
struct LandCensus {
  std::vector<double> metres, degrees;

  LandCensus(const Scene& scene, const HeightField& field) {
    constexpr int side = 40;
    for (int i = 0; i < side * side; ++i) {
      const glm::dvec2 at = (glm::dvec2(glm::ivec2(i % side, i / side)) + 0.5) / double{side} - 0.5;
      const auto [height, slope] = field.sample(at.x, at.y);
      if (height > seaLevelOf(scene).value_or(-HUGE_VAL)) {
        metres.push_back(height * scene.surface.metres);
        degrees.push_back(glm::degrees(std::atan(glm::length(slope))));
      }
    }
    std::ranges::sort(metres);
    std::ranges::sort(degrees);
  }
};

double quantileOf(const std::vector<double>& sorted, double share) {
  return sorted[std::lround(share * static_cast<double>(sorted.size() - 1))];
}

double tidyMetres(double metres) {
  return std::clamp(roundedTo(metres, 0), materialMetresLimit.min + 1, materialMetresLimit.max - 1);
}

/// Of late summer, in round figures: about 3,000 m in the Alps, and 5,000 m in the tropics.
double snowLineAt(double latitude) {
  static const Curve line(
      {{0, 4900}, {25, 5200}, {35, 4200}, {47, 2950}, {60, 1700}, {70, 900}, {90, 100}});
  return line(std::abs(latitude));
}

/// Snow and trees keep to the climate, so low hills get no snow, and a plateau no forest.
void setAlpineBands(const LandCensus& land, double latitude, std::vector<Material>& materials) {
  constexpr double mostSnow = 0.4; // Of the land.
  constexpr double treesBelowSnow = 900;
  constexpr double highestTrees = 3000;
  constexpr double screeBelowSnow = 400;
  const double snow = std::max(snowLineAt(latitude), quantileOf(land.metres, 1 - mostSnow));
  for (Material& material : materials) {
    if (material.relief == MaterialRelief::Trees) {
      material.maxMetres =
          tidyMetres(std::min(snowLineAt(latitude) - treesBelowSnow, highestTrees));
    } else if (material.relief == MaterialRelief::Drifts) {
      material.minMetres = tidyMetres(snow);
    } else if (material.relief == MaterialRelief::Rough && material.minHeight > 0) {
      material.minMetres = tidyMetres(
          std::min(snowLineAt(latitude) - screeBelowSnow, highestTrees + screeBelowSnow));
    }
  }
}

/// Each band covers as much of this land as it does of a noise's, whose heights gather in the
/// middle.
void setBandsByArea(const LandCensus& land, std::vector<Material>& materials) {
  const auto metresFor = [&](double height) {
    return tidyMetres(quantileOf(land.metres, glm::smoothstep(0.0, 0.9, height)));
  };
  for (Material& material : materials) {
    material.minMetres =
        material.minHeight > 0 ? metresFor(material.minHeight) : material.minMetres;
    material.maxMetres =
        material.maxHeight < 1 ? metresFor(material.maxHeight) : material.maxMetres;
  }
}

} // namespace

std::vector<Material> materialsFitting(const MaterialSet& set, const Scene& scene,
                                       const Terrain& terrain) {
  constexpr double alpineLatitude = 47;
  constexpr double metresOfSets = 25'000; // The width at which their trees are 15 m apart.
  constexpr double steepOfSets = 48;      // The slope that a twentieth of their own land passes.
  constexpr double leastSlopeScale = 0.72;
  std::vector<Material> materials = set.materials;
  const std::optional<Survey> survey = surveyOf(scene, terrain);
  if (!survey || !survey->file->elevations || survey->file->isExport) {
    return materials;
  }
  const LandCensus land(scene, terrain.field);
  if (land.metres.empty()) {
    return materials;
  }
  if (std::string_view(set.name) == "Alpine") {
    setAlpineBands(land, survey->file->latitude.value_or(alpineLatitude), materials);
  } else {
    setBandsByArea(land, materials);
  }
  // A survey's cells round its crags off.
  const double slopeScale =
      std::clamp(quantileOf(land.degrees, 0.95) / steepOfSets, leastSlopeScale, 1.0);
  const double sizeScale = std::clamp(metresOfSets / scene.surface.metres, 0.5, 12.0);
  for (Material& material : materials) {
    material.minHeight = 0;
    material.maxHeight = 1;
    material.minSlope = std::round(material.minSlope * slopeScale);
    material.maxSlope = material.maxSlope < 90 ? std::round(material.maxSlope * slopeScale) : 90;
    material.reliefSize = std::min(roundedTo(material.reliefSize * sizeScale, -5), 0.1);
  }
  return materials;
}

} // namespace curlscape::viewer
