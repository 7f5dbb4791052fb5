#include "curlscape/export/smoke/smoke_export.h"

#include <fmt/format.h>

#include "curlscape/export/formats/table.h"
#include "curlscape/export/frame_times.h"
#include "curlscape/export/smoke/voxels.h"
#include "curlscape/pipeline/smoke/density_grid.h"

namespace curlscape {
namespace {

Scene inFlowView(Scene scene) {
  scene.view = View::Flow;
  return scene;
}

FrameTimes frameTimesOf(const ExportRequest& request, const Scene& scene) {
  return {inFlowView(scene), request.frames.value_or(1), request.fps, request.time};
}

/// The emitter, in the world.
glm::dvec3 emitterPlaceOf(const VolumeFlow& flow) {
  const FlowSettings& settings = flow.field().settings();
  glm::dvec3 place = settings.emitterCenter;
  if (settings.emitter == Emitter::Ground) {
    place = {flow.ground().focus.center.x, place.y, flow.ground().focus.center.y};
  }
  if (const SharedWindTerrain& land = flow.field().land()) {
    place.y = land->groundAt(place.x, place.z) + std::max(place.y, 0.0);
  }
  return place;
}

/// Both have z up. North is y in Blender, and x in Unreal.
template <typename Vector> Vector inAxesOf(Engine engine, const Vector& v) {
  if (engine == Engine::Unreal) {
    return {v.z, v.x, v.y};
  }
  return engine == Engine::Blender ? Vector(v.x, v.z, v.y) : v;
}

} // namespace

std::vector<Path> smokeFilesOf(const ExportRequest& request) {
  std::vector<Path> paths(request.frames.value_or(1), request.output);
  for (int frame = 0; frame < request.frames; ++frame) {
    paths[frame] = numberedPath(request.output, frame);
  }
  return paths;
}

void validateSmokeFrames(const ExportRequest& request, const Scene& scene) {
  if (request.fps && !request.frames) {
    throw InputError("--fps needs --frames, the number of files.");
  }
  frameTimesOf(request, scene).requireWithinLimit();
}

std::string exportSmoke(const Scene& scene, const SharedTerrain& terrain,
                        const ExportRequest& request, const Simulation* live, FileSet& files,
                        Progress& progress, Warnings& warnings) {
  const std::vector<Path> paths = smokeFilesOf(request);
  { const AtomicFile trial(paths.front()); } // So that a bad path fails at once.
  const FrameTimes times = frameTimesOf(request, scene);
  const bool isLive = live != nullptr && live->volume() != nullptr && !request.frames;
  Simulation simulation = isLive ? *live : Simulation(inFlowView(scene), terrain);
  const auto [length, width] = smokeSizeOf(*simulation.volume());
  VoxelRecipe recipe{inAxesOf(request.engine, emitterPlaceOf(*simulation.volume())),
                     length / sizeOf(request, scene), scene.flow.temperature, width};
  std::vector<Puff> puffs;
  DensityGrid grid;
  std::size_t mostVoxels = 0;
  const double steps = times.frames + 1; // The first is for the flow to develop.
  for (int frame = 0; frame < times.frames; ++frame) {
    const ProgressPart part(progress, frame == 0 ? 0 : (frame + 1) / steps, (frame + 2) / steps);
    if (!isLive) {
      simulation.runTo(times.of(frame), progress);
    }
    makePuffs(simulation, puffs);
    grid.fill(puffs);
    grid.widenSparse(puffs);
    if (frame == 0 && !request.size) {
      recipe.voxelSize = std::max(recipe.voxelSize, roomyVoxelSize(puffs));
    }
    for (Puff& puff : puffs) {
      puff.position = inAxesOf(request.engine, puff.position);
      puff.velocity = inAxesOf(request.engine, puff.velocity);
    }
    const SmokeVolume volume = voxelize(puffs, recipe, progress);
    formatAs<SmokeFormat>(formatOf(request))
        .write(volume, files.emplace_back(paths[frame]), progress);
    files.back().close();
    std::size_t voxels = 0;
    for (const SmokeVolume::Block& block : volume.blocks) {
      voxels += block.isActive.count();
    }
    mostVoxels = std::max(mostVoxels, voxels);
  }
  if (mostVoxels == 0) {
    warnings.emplace_back("the volume is empty. Check flow.particles and flow.density, and that "
                          "--time is above 0.");
  }
  if (std::error_code error;
      request.frames && exists(numberedPath(request.output, times.frames), error)) {
    warnings.push_back(describeStaleFrames(numberedPath(request.output, times.frames)));
  }
  return fmt::format("Wrote {}{}: density, temperature in kelvin and velocity, in {}{} voxels "
                     "{:.4g} wide, with {} up.\n",
                     paths.front().string(),
                     paths.size() > 1 ? fmt::format(" to {}, at {:.6g} a second",
                                                    paths.back().filename().string(), times.fps)
                                      : "",
                     paths.size() > 1 ? "up to " : "", mostVoxels, recipe.voxelSize,
                     inAxesOf(request.engine, glm::ivec3(0, 1, 0)).z == 1 ? "z" : "y");
}

} // namespace curlscape
