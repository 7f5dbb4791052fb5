#include "curlscape/export/exporter.h"

#include <algorithm>
#include <fmt/format.h>

#include "curlscape/export/bundle.h"
#include "curlscape/export/formats/table.h"
#include "curlscape/export/leftovers.h"
#include "curlscape/export/maps/map_notes.h"
#include "curlscape/export/maps/maps.h"
#include "curlscape/export/maps/masks.h"
#include "curlscape/export/maps/slice_sheets.h"
#include "curlscape/export/mesh/mesh_export.h"
#include "curlscape/export/planet/planet_maps.h"
#include "curlscape/export/planet/planet_mesh_export.h"
#include "curlscape/export/planet/planet_request.h"
#include "curlscape/export/scatter/scatter_export.h"
#include "curlscape/export/shader/shader.h"
#include "curlscape/export/smoke/smoke_export.h"
#include "curlscape/export/survey_region.h"
#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/planet.h"
#include "curlscape/scene/views.h"

namespace curlscape {

namespace {

std::string exportParticles(const Scene& scene, const SharedTerrain& terrain,
                            const ExportRequest& request, const Simulation* live, Sink& file,
                            Progress& progress) {
  Simulation own;
  if (live == nullptr) {
    own.configure(scene, terrain);
    own.runTo(request.time.value_or(developedSeconds(scene)), progress);
    live = &own;
  }
  const bool isVolume = live->volume() != nullptr && live->surface() == nullptr;
  const Particles particles = isVolume ? live->volume()->withPresentVelocities()
                              : live->particles() != nullptr ? *live->particles()
                                                             : Particles();
  formatAs<ParticleFormat>(formatOf(request)).write(particles, file, progress);
  return fmt::format("{} particles at {:.6g} s", particles.size(), live->seconds());
}

bool needsTerrain(Product product, const Scene& scene) {
  const bool isOfFlow =
      product == Product::Field || product == Product::Smoke || product == Product::Particles;
  return isMadeFromTerrain(product) || (isOfFlow && scene.flow.terrain) ||
         (product == Product::Particles && viewOf(scene).hasSurface());
}

/// One export, which adds its files to a set.
struct Exporter {
  const Scene& scene;
  const SharedTerrain& terrain;
  const Simulation* live;
  FileSet& files;
  Progress& progress;
  Warnings& warnings;

  std::string write(const ExportRequest& request) const {
    if (request.product == Product::All) {
      return exportBundle(
          scene, request, [&](const ExportRequest& part) { return write(part); }, files, progress);
    }
    if (isRaster(request.product) && isOfPlanet(request, scene)) {
      return exportPlanetMaps(scene, terrain->sphere.value(), atLiveTime(request), files, progress,
                              warnings);
    }
    if (isRaster(request.product)) {
      return exportMaps(scene, *terrain, request, files, progress, warnings);
    }
    if (request.product == Product::Volume) {
      return exportVolume(scene, request, files, progress, warnings);
    }
    if (request.product == Product::Smoke) {
      return exportSmoke(scene, terrain, request, live, files, progress, warnings);
    }
    if (isSheet(request)) {
      return exportFieldSheet(cubeOf(velocities(request), request), request, files, progress,
                              warnings);
    }
    if (request.isToStandardOutput()) {
      StandardOutput output;
      return fmt::format("Printed {}.\n", writeStream(request, output));
    }
    return fmt::format("Wrote {}: {}.\n", request.output.string(),
                       writeStream(request, files.emplace_back(request.output)));
  }

  std::string writeStream(const ExportRequest& request, Sink& sink) const {
    if (isOfPlanet(request, scene)) {
      return exportPlanetMesh(scene, terrain->sphere.value(), atLiveTime(request), sink, progress);
    }
    if (request.product == Product::Mesh) {
      return exportMesh(scene, *terrain, request, sink, progress, warnings);
    }
    if (request.product == Product::Scatter) {
      return exportScatter(scene, *terrain, request, sink, progress, warnings);
    }
    if (request.product == Product::Particles) {
      if (showsWind(scene) && scene.surfaceFlow.enabled) {
        warnings.emplace_back("these are the surface's particles. For the wind's, set the view to "
                              "flow, or surface_flow.enabled to false.");
      }
      return exportParticles(scene, terrain, request, live, sink, progress);
    }
    if (request.product == Product::Shader) {
      const std::string prefix = request.prefix.value_or(usualShaderPrefix);
      const std::string code =
          shaderCode(scene, formatAs<ShaderFormat>(formatOf(request)).language, prefix);
      sink.write(code);
      std::ranges::copy(warnIfShaderDiffers(scene, prefix), std::back_inserter(warnings));
      return fmt::format("{0}_noise and {0}_flow, in {1} lines", prefix,
                         std::ranges::count(code, '\n'));
    }
    const auto& format = formatAs<FieldFormat>(formatOf(request));
    format.write(cubeOf(velocities(request), request), sink, progress);
    return fmt::format("{0}×{0}×{0} cells{1}", sizeOf(request, scene), format.advice);
  }

  [[nodiscard]] ExportRequest atLiveTime(ExportRequest request) const {
    request.time =
        live != nullptr && viewOf(live->scene()).hasPlanet ? live->seconds() : request.time;
    return request;
  }

  [[nodiscard]] VelocityField velocities(const ExportRequest& request) const {
    return live != nullptr && live->volume() != nullptr
               ? live->volume()->field()
               : VelocityField(scene.flow, terrain ? windTerrainOf(scene, *terrain) : nullptr,
                               request.time.value_or(0));
  }

  [[nodiscard]] FieldCube cubeOf(const VelocityField& field, const ExportRequest& request) const {
    return {field, sizeOf(request, scene), request.extent.value_or(1),
            static_cast<float>(request.scale.value_or(1))};
  }
};

} // namespace

std::vector<Path> filesOf(const ExportRequest& request, const Scene& scene) {
  if (request.product == Product::Smoke) {
    return smokeFilesOf(request);
  }
  std::vector<Path> files;
  if (request.product == Product::All) {
    for (const ExportRequest& part : partsOfBundle(request, scene)) {
      std::ranges::copy(filesOf(part, scene), std::back_inserter(files));
    }
    if (bundlesScatter(request, scene)) {
      std::ranges::copy(scatterCompanionsOf(request, scene), std::back_inserter(files));
    }
    files.insert(files.end(), {bundleScenePath(request), request.output / bundleText});
    return files;
  }
  if (isRaster(request.product) && isOfPlanet(request, scene)) {
    for (std::size_t set = 0; set < planetMapSetsOf(request, scene); ++set) {
      std::ranges::copy(planetMapFilesOf(request, set), std::back_inserter(files));
    }
    if (hasPlanetJson(request)) {
      files.push_back(jsonPathOf(request.output));
    }
    return files;
  }
  for (const MapTile& tile : tilesOf(request)) {
    std::ranges::copy(request.product == Product::Masks ? maskFilesOf(request, scene, tile.place)
                                                        : std::vector{tile.path},
                      std::back_inserter(files));
    if (hasJson(request) || isSheet(request)) {
      files.push_back(jsonPathOf(tile.path));
    }
    if (needsUnrealJson(request)) {
      files.push_back(unrealJsonPathOf(tile.path));
    }
  }
  return files;
}

std::string runExport(const Scene& scene, TerrainBuilder& terrains, const ExportRequest& request,
                      Progress& progress, const Simulation* live, Warnings* warnings) {
  validate(request, scene);
  const std::vector<Path> paths = filesOf(request, scene);
  for (const Path& path : paths) {
    requireNotLayerFile(scene, path);
    if (std::error_code error; equivalent(path, request.sceneFile, error)) {
      throw InputError(fmt::format(
          "{} holds the scene that is being exported. Choose another name.", path.string()));
    }
  }
  const Scene still = request.product == Product::Texture ? morphed(scene, request.time.value_or(0))
                                                          : withoutWindOverSphere(scene);
  const SharedTerrain terrain =
      needsTerrain(request.product, still) ? terrains.build(still, progress) : nullptr;
  Warnings found = terrain ? doubtFiles(scene, *terrain) : Warnings();
  if (request.product == Product::Texture && isSphere(scene)) {
    found.emplace_back("the texture is a flat slice of the noise, without the sphere's layers or "
                       "craters. For a map of the sphere, export its colors.");
  }
  ExportRequest placed = request;
  if (terrain && !terrain->sphere && isMadeFromTerrain(request.product)) {
    placed = withSurveyRegion(request, still, *terrain);
    validate(placed, scene);
    warnIfCropped(placed, still, *terrain, found);
  }

  const NewFolder folder(request.product == Product::All ? request.output : Path());
  FileSet files;
  std::string report = Exporter{still, terrain, live, files, progress, found}.write(placed);
  warnIfLeftovers(request, paths, found);
  progress.report(1);
  for (AtomicFile& file : files) {
    file.commit();
  }
  for (const std::string& warning : found) { // The parts of a bundle have many in common.
    if (warnings != nullptr && std::ranges::count(*warnings, warning) == 0) {
      warnings->push_back(warning);
    }
  }
  return report;
}

} // namespace curlscape
