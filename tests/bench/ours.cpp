#include <unistd.h>

#include "bench/work.h"
#include "curlscape/export/exporter.h"
#include "curlscape/pipeline/drawables.h"
#include "curlscape/scene/presets.h"
#include "curlscape/scene/wind.h"
#include "curlscape/terrain/mesh.h"

namespace curlscape::bench {
namespace {

NoiseSettings noiseOf(NoiseType type, int dimensions = 3) {
  return {.type = type, .dimensions = dimensions, .frequency = frequency, .octaves = octaves};
}

NoiseSettings rotated() {
  NoiseSettings noise = noiseOf(NoiseType::Perlin);
  noise.rotation = {45, 45, 0};
  return noise;
}

void addGrid(const std::string& name, const NoiseSettings& settings) {
  add(name, [settings] {
    return [noise = Noise(settings), &b = buffers(), flat = settings.dimensions == 2] {
      noise.sampleGrid({b.line, b.line, 0.37F},
                       {b.value, b.dx, b.dy, flat ? std::span<float>() : b.dz});
    };
  });
}

void addScattered(const std::string& name, const NoiseSettings& settings,
                  Conditions conditions = {}, bool valueOnly = false) {
  const auto prepare = [=] {
    return [noise = Noise(settings), &b = buffers(), flat = settings.dimensions == 2, valueOnly] {
      const std::span<float> none;
      noise.sample({b.x, b.y, flat ? none : b.z},
                   valueOnly ? Samples{b.value} : Samples{b.value, b.dx, b.dy, flat ? none : b.dz});
    };
  };
  add(name, prepare, conditions);
}

void addSingle(const std::string& name, const NoiseSettings& settings) {
  add(name, [settings] {
    return [noise = Noise(settings), &b = buffers()] {
      for (std::size_t i = 0; i < b.x.size(); ++i) {
        b.value[i] = noise.sample({b.x[i], b.y[i], b.z[i]}).value;
      }
    };
  });
}

void addMesh(const std::string& name, const NoiseSettings& noise, const SurfaceSettings& surface,
             int threads) {
  const auto prepare = [noise, surface] {
    return [noise, surface, mesh = std::make_shared<Mesh>()] {
      buildMesh(HeightField(noise, surface), surface, *mesh);
    };
  };
  add(name, prepare, {threads});
}

void addParticles(const std::string& name, int count, int threads) {
  const auto prepare = [count] {
    FlowSettings settings;
    settings.noise.frequency = frequency;
    settings.particles = count;
    return [flow = std::make_shared<VolumeFlow>(settings)] { flow->step(); };
  };
  add(name, prepare, {threads});
}

/// Twelve steps of a million particles with the flow of `embers`, taken so many at once. Over land
/// it is a wind across all of `alps`.
void addWind(const std::string& name, bool isOverLand, long stepsAtOnce) {
  const auto prepare = [=] {
    Scene scene = findPreset("alps")->scene();
    scene.flow = findPreset("embers")->scene().flow;
    scene.flow.particles = 1'000'000;
    if (isOverLand) {
      scene.flow.terrain = true;
      scene.flow.channel = 1;
      scene.flow.wind = {0.1, 0, 0};
      scene.flow.emitter = Emitter::Ground;
    }
    const FlowGround ground{windTerrainOf(scene, *TerrainBuilder().build(scene))};
    return [stepsAtOnce, flow = std::make_shared<VolumeFlow>(scene.flow, ground)] {
      for (long done = 0; done < 12; done += stepsAtOnce) {
        flow->advance(stepsAtOnce);
      }
    };
  };
  add(name, prepare, {2});
}

void addScatter() {
  const auto prepare = [] {
    Scene scene = findPreset("summits")->scene();
    scene.scatter = {{.material = "Forest", .spacing = 0.00025, .clumping = 0}};
    return [scatterer = Scatterer(scene, TerrainBuilder().build(scene)->field)] {
      std::size_t count = 0;
      for (double south = -0.5; count < 1'000'000; south += 8 * scatterer.tileWidth(0)) {
        scatterer.forEachIn(0, {-0.5, south}, {0.5, south + 8 * scatterer.tileWidth(0)},
                            [&](auto objects) { count += objects.size(); });
      }
    };
  };
  add("ours/scatter", prepare, {2});
}

void addLayeredAlps() {
  Scene alps = findPreset("alps")->scene();
  alps.surface.resolution = side - 1;
  addMesh("ours/alps/bare", alps.noise, alps.surface, 1);
  alps.surface.layers = {{.center = {-0.25, 0.25}, .shape = Shape::Mountain},
                         {.center = {0.25, 0.25}, .shape = Shape::Volcano},
                         {.center = {-0.25, -0.25}, .shape = Shape::Crater},
                         {.center = {0.25, -0.25}, .shape = Shape::Mesa},
                         {.blend = Blend::Replace, .shape = Shape::Flat},
                         {.type = LayerType::Terrace}};
  addMesh("ours/alps/layered", alps.noise, alps.surface, 1);
}

void addExport(const std::string& name, const Scene& scene, const std::string& extension,
               std::optional<Interval> range, Conditions conditions) {
  const auto prepare = [=] {
    const Path file = std::filesystem::temp_directory_path() /
                      ("curlscape-" + std::to_string(getpid()) + extension);
    const std::shared_ptr<void> cleanUp(nullptr, [file](void*) {
      std::filesystem::remove(file);
      std::filesystem::remove(file.string() + ".json");
    });
    return [scene, range, file, cleanUp] {
      Progress progress;
      TerrainBuilder terrains;
      runExport(scene, terrains, {.output = file, .size = 4097, .range = range}, progress);
    };
  };
  add(name, prepare, conditions);
}

void addWaits() {
  Scene plain;
  plain.noise = noiseOf(NoiseType::Perlin);
  plain.noise.offset.z = 0.37;
  addExport("ours/r16", plain, ".r16", Interval{-0.5, 0.5}, {1});
  plain.noise = rotated();
  addExport("ours/r16/rotated", plain, ".r16", Interval{-0.5, 0.5}, {.heldToAvx2 = true});
  const Scene alps = findPreset("alps")->scene();
  for (const std::string format : {"r16", "png", "exr"}) {
    addExport("ours/alps/" + format, alps, "." + format, {}, {2});
  }
  addMesh("ours/alps/mesh", alps.noise, alps.surface, 2);
  // As in the viewer, the last result lives until the next is done.
  add("ours/alps/drawables",
      [alps] {
        return [alps, shown = Drawables()]() mutable {
          shown = buildDrawables(alps, TerrainBuilder().build(alps));
        };
      },
      {2});
}

} // namespace

void addOurs() {
  addGrid("ours/perlin-3d/grid", noiseOf(NoiseType::Perlin));
  addGrid("ours/perlin-2d/grid", noiseOf(NoiseType::Perlin, 2));
  addGrid("ours/value-3d/grid", noiseOf(NoiseType::Value));
  for (const int dimensions : {2, 3}) {
    const std::string suffix = "-" + std::to_string(dimensions) + "d/grid";
    addGrid("ours/simplex" + suffix, noiseOf(NoiseType::Simplex, dimensions));
    addGrid("ours/voronoi" + suffix, noiseOf(NoiseType::VoronoiF1, dimensions));
  }
  addSingle("ours/perlin-3d/single", noiseOf(NoiseType::Perlin));
  addSingle("ours/simplex-3d/single", noiseOf(NoiseType::Simplex));
  addGrid("ours/perlin-3d/rotated", rotated());
  addSingle("ours/voronoi-3d/single", noiseOf(NoiseType::VoronoiF1));
  for (const auto& [name, noise] :
       {std::pair<std::string, NoiseSettings>("perlin-3d", noiseOf(NoiseType::Perlin)),
        {"simplex-2d", noiseOf(NoiseType::Simplex, 2)},
        {"simplex-3d", noiseOf(NoiseType::Simplex)},
        {"voronoi-2d", noiseOf(NoiseType::VoronoiF1, 2)},
        {"voronoi-3d", noiseOf(NoiseType::VoronoiF1)}}) {
    addScattered("ours/" + name + "/scattered", noise);
    addScattered("ours/" + name + "/avx2", noise, {.heldToAvx2 = true});
    addScattered("ours/" + name + "/value", noise, {}, true);
  }
  NoiseSettings far = noiseOf(NoiseType::Perlin);
  far.offset = glm::dvec3(1e9);
  addScattered("ours/perlin-3d/far", far);

  const SurfaceSettings eroded = {.resolution = 511, .slopeDamping = 0.5, .gullies = 1};
  for (const int threads : {1, 2}) {
    const std::string suffix = threads == 1 ? "/one-thread" : "/two-threads";
    addMesh("ours/mesh" + suffix, rotated(), {.resolution = side - 1}, threads);
    addParticles("ours/particles" + suffix, 1'000'000, threads);
    addMesh("ours/eroded" + suffix, noiseOf(NoiseType::Perlin), eroded, threads);
  }
  addMesh("ours/eroded/rotated", rotated(), eroded, 2);
  addMesh("ours/mesh/tenfold", rotated(), {.resolution = 3237}, 2);
  addParticles("ours/particles/tenfold", 10'000'000, 2);
  addWind("ours/wind/embers", false, 1);
  addWind("ours/wind/alps", true, 6);
  addWind("ours/wind/alps/each-step", true, 1);
  addScatter();
  addWaits();
  addLayeredAlps();
  for (const int grid : {513, 2049}) {
    const auto prepare = [grid] {
      Scene alps = findPreset("alps")->scene();
      alps.surface.rivers = 1;
      alps.surface.riverGrid = grid;
      return [inputs = RiverInputs(alps.noise, alps.surface)] { solveRivers(inputs); };
    };
    add("ours/rivers/" + std::to_string(grid), prepare, {2});
  }
}

} // namespace curlscape::bench
