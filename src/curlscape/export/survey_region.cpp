#include "curlscape/export/survey_region.h"

#include <algorithm>

#include <fmt/format.h>

#include "curlscape/export/engines.h"

namespace curlscape {

ExportRequest withSurveyRegion(ExportRequest request, const Scene& scene, const Terrain& terrain) {
  if (!request.wholeSurvey) {
    return request;
  }
  const std::optional<Survey> survey = surveyOf(scene, terrain);
  if (!survey) {
    throw InputError("--whole-survey needs a file of heights, as an image layer with no mask.");
  }
  const glm::dvec2 sides = survey->bounds().sides();
  const double longer = std::max(sides.x, sides.y);
  request.wholeSurvey = false;
  request.center = survey->bounds().middle();
  request.extent = longer;
  if (!heightSizes(request.engine).empty() && request.product != Product::Mesh) {
    return request; // Its sizes are fixed, so the square is as wide as the longer side.
  }
  const glm::dvec2 cell = survey->layer.size * glm::dvec2(1, survey->file->image->aspect()) /
                          glm::dvec2(survey->file->image->size() - 1);
  const double own = longer / std::min(cell.x, cell.y) / request.tiles.value_or(1);
  const double gaps = request.size || request.product == Product::Mesh
                          ? sizeOf(request, scene) - 1
                          : std::clamp(std::round(own), 1.0, maxMapSide - 1.0);
  const glm::ivec2 size = glm::max(glm::round(sides / longer * gaps), 1.0) + 1.0;
  request.size = size.x;
  request.rows = size.y;
  return request;
}

void warnIfCropped(const ExportRequest& request, const Scene& scene, const Terrain& terrain,
                   Warnings& warnings) {
  const std::optional<Survey> survey = surveyOf(scene, terrain);
  if (survey && survey->exceedsSquare() && !request.isChunk() && takes(request, option::center)) {
    const glm::dvec2 sides = survey->bounds().sides();
    warnings.push_back(fmt::format(
        "this covers the square, which is {:.0f}% of {}. --whole-survey covers all of it, and "
        "--center X,Z another part.",
        100 / (std::max(sides.x, 1.0) * std::max(sides.y, 1.0)),
        pathFromUtf8(survey->layer.file).filename().string()));
  }
}

void warnIfUnsurveyed(MapGrid grid, const std::optional<Survey>& survey, Warnings& warnings) {
  bool isWithin = true;
  for (const int corner : {0, 1, 2, 3}) {
    grid.tile = glm::ivec2(corner % 2, corner / 2) * (grid.tiles - 1);
    const std::vector<double> x = grid.coordinates(0);
    const std::vector<double> z = grid.coordinates(1);
    const glm::dvec2 point(corner % 2 == 0 ? x.front() : x.back(),
                           corner / 2 == 0 ? z.back() : z.front());
    // A whole number of samples may overhang by half of one.
    isWithin =
        isWithin &&
        (!survey ||
         survey->covers({point - glm::sign(point - grid.region.center) * grid.spacing() / 2.0, 0}));
  }
  if (!isWithin) {
    warnings.emplace_back("part of this map lies beyond the survey, where the land is invented. "
                          "Clip it to the survey in your GIS, or choose a smaller --extent.");
  }
}

Georeference georeferenceOf(const MapGrid& grid, const std::optional<Survey>& survey,
                            double metres) {
  const std::optional<Georeference> own = survey ? survey->file->place : std::nullopt;
  const auto onMap = [&](const glm::dvec2& point) {
    return own && survey ? own->at(survey->sampleAt(point)) : point * metres;
  };
  const glm::dvec2 first(grid.coordinates(0).front(), grid.coordinates(1).front());
  // Steps are measured over a whole unit, so that far coordinates do not round them.
  const auto stepToward = [&](const glm::dvec2& way) {
    return (onMap(first + way) - onMap(first)) * grid.spacing();
  };
  return {onMap(first), stepToward({1, 0}), stepToward({0, -1}), own ? own->keys : GeoKeys()};
}

} // namespace curlscape
