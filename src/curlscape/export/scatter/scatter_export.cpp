#include "curlscape/export/scatter/scatter_export.h"

#include <fmt/format.h>

#include "curlscape/export/warnings.h"
#include "curlscape/io/embedded.h"

namespace curlscape {

std::span<const EmbeddedFile> blenderScripts();

namespace {

constexpr const char* blenderScript = "import_scatter.py";

struct GroundBox {
  glm::dvec2 low, high;

  [[nodiscard]] double placesFor(const Scatter& entry) const {
    return Scatterer::density * (high.x - low.x) * (high.y - low.y) /
           (entry.spacing * entry.spacing);
  }
};

/// An oblong map's longer side spans the region.
GroundBox groundBoxOf(const ExportRequest& request) {
  const glm::dvec2 gaps =
      glm::dvec2(request.size.value_or(2), request.rows.value_or(request.size.value_or(2))) - 1.0;
  const glm::dvec2 half = request.region().extent / 2 * gaps / std::max(gaps.x, gaps.y);
  return {request.region().center - half, request.region().center + half};
}

std::string describeExcess(const Scatter& entry, std::size_t index, const GroundBox& box) {
  return fmt::format(
      "scatter.{} has room for {:.3g} million objects there, and the limit is {} million. "
      "Give a smaller --extent, or set scatter.{}.enabled to false.",
      index, box.placesFor(entry) / 1e6, maxScatterPlaces / 1e6, index);
}

/// As each engine has them once it has imported a height map.
struct EngineAxes {
  Engine engine;
  double unit;

  EngineAxes(const ExportRequest& request, const Scene& scene)
      : engine(request.engine), unit(engine == Engine::Any || engine == Engine::Blender
                                         ? 1
                                         : request.metres.value_or(scene.surface.metres) *
                                               (engine == Engine::Unreal ? 100 : 1)) {}

  [[nodiscard]] glm::dvec3 of(const glm::dvec3& v) const {
    const double south = 0 - v.z;
    if (engine == Engine::Blender || engine == Engine::Unreal) {
      return {v.x, engine == Engine::Blender ? v.z : south, v.y};
    }
    return {v.x, v.y, engine == Engine::Godot ? south : v.z};
  }
  /// Right-handed axes turn the other way.
  [[nodiscard]] float yawOf(float yaw) const {
    return engine == Engine::Blender || engine == Engine::Godot ? 360 - yaw : yaw;
  }
};

std::size_t writeRows(const Scatterer& scatterer, std::size_t entry, const GroundBox& box,
                      const EngineAxes& axes, Sink& file, const Progress& progress) {
  std::vector<std::string> names(traitsOf(scatterer.entries()[entry].kind).variants);
  for (int variant = 0; variant < std::ssize(names); ++variant) {
    names[variant] = scatterModelName(scatterer.entries(), entry, variant);
  }
  std::size_t count = 0;
  fmt::memory_buffer rows;
  const auto write = [&](std::span<const ScatteredObject> objects) {
    rows.clear();
    for (const ScatteredObject& object : objects) {
      const glm::dvec3 at = axes.of(object.position) * axes.unit;
      const glm::vec3 up = axes.of(object.up) + 0.0;
      fmt::format_to(fmt::appender(rows), "{},{},{},{},{},{},{},{},{}\n", names[object.variant],
                     at.x, at.y, at.z, axes.yawOf(object.yaw),
                     static_cast<float>(object.scale * axes.unit), up.x, up.y, up.z);
    }
    file.write({rows.data(), rows.size()});
    count += objects.size();
  };
  scatterer.forEachIn(entry, box.low, box.high, write, progress);
  return count;
}

/// Throws InputError, with the entry's key, if its model cannot be used.
std::vector<PlacedModel> modelsOfEntry(const Scene& scene, std::size_t index) {
  const Scatter& entry = scene.scatter[index];
  const auto [first, second] = entry.colors();
  std::vector<PlacedModel> variants;
  try {
    for (int variant = 0, count = traitsOf(entry.kind).variants; variant < count; ++variant) {
      const float shade = (static_cast<float>(variant) + 0.5F) / static_cast<float>(count);
      variants.push_back({scatterModelName(scene.scatter, index, variant), modelsOf(entry), variant,
                          fromUnit(glm::mix(toUnit(first), toUnit(second), shade))});
    }
  } catch (const InputError& error) {
    throw InputError(fmt::format("scatter.{}: {}", index, error.what()));
  }
  return variants;
}

/// Throws InputError with `excess` once there are more than `most` objects.
void addPlaced(const Scene& scene, const Scatterer& scatterer, std::size_t entry,
               const GroundBox& box, std::size_t most, const std::string& excess,
               PlacedModels& placed, const Progress& progress) {
  std::vector<PlacedModel> variants = modelsOfEntry(scene, entry);
  std::size_t count = placed.objectCount();
  const auto add = [&](std::span<const ScatteredObject> objects) {
    if (count += objects.size(); count > most) {
      throw InputError(excess);
    }
    for (const ScatteredObject& object : objects) {
      variants[object.variant].objects.push_back(object);
    }
  };
  scatterer.forEachIn(entry, box.low, box.high, add, progress);
  std::erase_if(variants, [](const PlacedModel& each) { return each.objects.empty(); });
  std::ranges::move(variants, std::back_inserter(placed.models));
}

// Only the import into Blender has been run.
std::string_view scatterStepsFor(Engine engine) {
  switch (engine) {
  case Engine::Unity:
    return "Add each model as a tree prototype of the Terrain (Unity needs a glTF importer). For "
           "each row, make a\n"
           "TreeInstance: position is the row's, less the Terrain's corner, over its size; "
           "heightScale and\n"
           "widthScale are scale; rotation is yaw in radians. Give them to "
           "TerrainData.SetTreeInstances.\n"
           "The rows are in metres, from the world's origin, which is the middle of an unmoved "
           "terrain.\n";
  case Engine::Unreal:
    return "Import each model as a Static Mesh, for an Instanced Static Mesh component. For each "
           "row, call Add\n"
           "Instance with its place and yaw, and its scale over 100. Names repeat, so a Data Table "
           "needs a first\n"
           "column of row numbers. The rows are in centimetres, with X east and Y south, from the "
           "world's\n"
           "origin, which is the middle of an unmoved terrain.\n";
  case Engine::Godot:
    return "Add each model to Terrain3D's mesh assets. For each row, make a Transform3D: turn by "
           "yaw about y, lean\n"
           "y to nx, ny, nz, and scale. Give them to instancer.add_transforms(mesh_id, "
           "transforms).\n"
           "The rows are in metres, from the world's origin, which is the middle of an unmoved "
           "terrain.\n";
  case Engine::Blender:
    return "terrain.glb has the objects, unless they are many. Then open import_scatter.py in "
           "Blender's Text\n"
           "Editor, and run it. Scale its objects with the terrain.\n";
  case Engine::Gis:
  case Engine::Any:
    break;
  }
  return "Turn each by yaw degrees, clockwise from above, and then lean its y to nx, ny, nz.\n";
}

Path modelPathOf(const ExportRequest& bundle, const std::string& name) {
  return bundle.output / pathFromUtf8("model-" + name + ".glb");
}

} // namespace

void validateScatter(const ExportRequest& request, const Scene& scene) {
  if (!hasScatter(scene)) {
    throw InputError("the scene has no scatter. Add some, as with --set scatter.0.kind=conifer.");
  }
  const GroundBox box = groundBoxOf(request);
  const auto fits = [&](const Scatter& entry) {
    return entry.enabled && box.placesFor(entry) <= maxScatterPlaces;
  };
  if (!request.isPartOfAll && std::ranges::none_of(scene.scatter, fits)) {
    const auto first = std::ranges::find(scene.scatter, true, &Scatter::enabled);
    throw InputError(describeExcess(*first, first - scene.scatter.begin(), box));
  }
}

std::string exportScatter(const Scene& scene, const Terrain& terrain, const ExportRequest& request,
                          Sink& file, const Progress& progress, Warnings& warnings) {
  const Scatterer scatterer(scene, terrain.field);
  const GroundBox box = groundBoxOf(request);
  const bool isTable = formatOf(request) == ".csv";
  PlacedModels placed{.origin = {request.region().center.x, 0, request.region().center.y}};
  std::size_t rows = 0;
  file.write(isTable ? "name,x,y,z,yaw,scale,nx,ny,nz\n" : "");
  for (std::size_t index = 0; index < scene.scatter.size(); ++index) {
    const auto share = static_cast<double>(scene.scatter.size());
    const ProgressPart part(progress, static_cast<double>(index) / share,
                            static_cast<double>(index + 1) / share);
    if (!scatterer.isPlaced(index)) {
      continue;
    }
    if (box.placesFor(scene.scatter[index]) > maxScatterPlaces) {
      warnings.push_back("left out: " + describeExcess(scene.scatter[index], index, box));
    } else if (isTable) {
      rows += writeRows(scatterer, index, box, {request, scene}, file, progress);
    } else {
      addPlaced(
          scene, scatterer, index, box, maxGlbObjects,
          fmt::format("a .glb holds at most {} objects. Write a .csv, or give a smaller --extent.",
                      maxGlbObjects),
          placed, progress);
    }
  }
  if (!isTable) {
    writeObjectsGlb(placed, file, progress);
  }
  if (rows + placed.objectCount() == 0) {
    warnings.emplace_back(
        "no object stands there. Check the scatter's material and spacing, and the water.");
  }
  warnIfPastRivers(scene, request.region(), warnings);
  return fmt::format("{} objects{}", rows + placed.objectCount(),
                     placed.objectCount() > maxObjectNodes ? ", with EXT_mesh_gpu_instancing" : "");
}

PlacedModels objectsForMesh(const Scene& scene, const Terrain& terrain, const glm::dvec2& low,
                            const glm::dvec2& high, const Progress& progress, Warnings& warnings) {
  constexpr double hopeless = 100.0 * maxObjectNodes;
  PlacedModels placed{.origin = glm::dvec3(low.x + high.x, 0, low.y + high.y) / 2.0};
  if (!hasScatter(scene)) {
    return placed;
  }
  const Scatterer scatterer(scene, terrain.field);
  const GroundBox box{low, high};
  for (std::size_t index = 0; index < scene.scatter.size(); ++index) {
    const std::string excess = fmt::format("scatter.{} is left out of the mesh's .glb, which holds "
                                           "at most {} objects. 'export scatter' takes more.",
                                           index, maxObjectNodes);
    try {
      if (scatterer.isPlaced(index) && box.placesFor(scene.scatter[index]) > hopeless) {
        warnings.push_back(excess);
      } else if (scatterer.isPlaced(index)) {
        addPlaced(scene, scatterer, index, box, maxObjectNodes, excess, placed, progress);
      }
    } catch (const InputError& error) {
      warnings.emplace_back(error.what());
    }
  }
  return placed;
}

std::vector<Path> scatterCompanionsOf(const ExportRequest& bundle, const Scene& scene) {
  std::vector<Path> paths;
  for (std::size_t index = 0; index < scene.scatter.size(); ++index) {
    for (int variant = 0;
         scene.scatter[index].enabled && variant < traitsOf(scene.scatter[index].kind).variants;
         ++variant) {
      paths.push_back(modelPathOf(bundle, scatterModelName(scene.scatter, index, variant)));
    }
  }
  if (bundle.engine == Engine::Blender) {
    paths.push_back(bundle.output / blenderScript);
  }
  return paths;
}

std::string addScatterCompanions(const ExportRequest& bundle, const Scene& scene, FileSet& files,
                                 const Progress& progress) {
  for (std::size_t index = 0; index < scene.scatter.size(); ++index) {
    for (const PlacedModel& model :
         scene.scatter[index].enabled ? modelsOfEntry(scene, index) : std::vector<PlacedModel>()) {
      writeObjectsGlb({{model}}, files.emplace_back(modelPathOf(bundle, model.name)), progress);
      files.back().close();
    }
  }
  if (bundle.engine == Engine::Blender) {
    addFile(files, bundle.output / blenderScript,
            std::string(contentsOf(blenderScripts(), blenderScript)));
  }
  return fmt::format(
      "Each row of scatter.csv is an object. Its model is model-NAME.glb, which is 1 tall.\n{}\n",
      scatterStepsFor(bundle.engine));
}

} // namespace curlscape
