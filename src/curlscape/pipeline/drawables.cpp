#include "curlscape/pipeline/drawables.h"

#include "curlscape/scene/setting.h"
#include "curlscape/scene/views.h"
#include "curlscape/terrain/texture.h"

namespace curlscape {
namespace {

std::shared_ptr<const Mesh> meshFor(const Scene& scene, const HeightField& field, const Mesh* old,
                                    Stale stales, const Progress& progress) {
  if (old == nullptr || (stales & stale::heights) != 0) {
    auto mesh = std::make_shared<Mesh>();
    buildMesh(field, shownSurface(scene), *mesh, progress);
    return mesh;
  }
  auto mesh = std::make_shared<Mesh>(*old);
  if ((stales & stale::normals) != 0) {
    updateNormals(scene.surface.normals, *mesh, progress);
  }
  if ((stales & stale::colors) != 0) {
    updateColors(shownSurface(scene), *mesh);
  }
  return mesh;
}

std::shared_ptr<const WaterMap> waterFor(const Scene& scene, const HeightField& field,
                                         const Progress& progress) {
  const bool isShown = field.rivers() && showsRivers(scene);
  return isShown ? std::make_shared<WaterMap>(mapWater(scene, field, progress)) : nullptr;
}

/// `sameRelief` is a map that needs only a new sun, if there is one.
std::shared_ptr<const LightMap> lightFor(const Scene& scene, const Mesh& mesh,
                                         const WaterMap* lakes, const LightMap* sameRelief,
                                         const Progress& progress) {
  auto map = std::make_shared<LightMap>(
      sameRelief != nullptr ? *sameRelief : traceHeights(mesh, shownWaterLevel(scene), lakes));
  if (shadingOf(scene) == Shading::Lit) {
    traceSunHorizons(*map, scene.light.azimuth, progress);
    if (sameRelief == nullptr) {
      traceMeanHorizons(*map, progress);
    }
  }
  return map;
}

std::shared_ptr<const Picture> textureFor(const Scene& scene, const HeightField& field,
                                          const Progress& progress) {
  constexpr int stripRows = 128;
  const int size = scene.texture.resolution;
  auto picture = std::make_shared<Picture>(size, size);
  for (int row = 0; row < size; row += stripRows) {
    progress.check();
    const std::size_t rows = std::min(stripRows, size - row);
    paintTexture(
        field, scene.surface.coloring, size, row,
        std::span(picture->pixels).subspan(static_cast<std::size_t>(row) * size, rows * size));
  }
  return picture;
}

/// Fills in the mesh, its light and its gizmos where `drawables` lacks them.
void addMesh(Drawables& drawables, const Drawables& old, Stale stales, const Progress& progress) {
  const Scene& scene = drawables.scene;
  const HeightField& field = drawables.terrain->field;
  if (!drawables.mesh) {
    drawables.mesh = meshFor(scene, field, old.mesh.get(), stales, progress);
  }
  if (!drawables.light) {
    const LightMap* sameRelief =
        (stales & (stale::heights | stale::relief)) == 0 ? old.light.get() : nullptr;
    drawables.water = sameRelief != nullptr ? old.water : waterFor(scene, field, progress);
    drawables.light = lightFor(scene, *drawables.mesh, drawables.water.get(), sameRelief, progress);
  }
  if (!drawables.gizmos) {
    drawables.gizmos =
        std::make_shared<Gizmos>(buildGizmos(*drawables.mesh, scene.gizmos, progress));
  }
}

/// Chunks are made as the camera needs them, so this is only their baker and a stand-in mesh.
void addChunkBaker(Drawables& drawables, const Drawables& old, Stale stales,
                   const Progress& progress) {
  constexpr int standInResolution = 192;
  drawables.mesh = old.mesh;
  if (!old.baker || (stales & stale::ground) != 0) {
    auto mesh = std::make_shared<Mesh>();
    buildMesh(drawables.terrain->field, {.resolution = standInResolution}, *mesh, progress);
    drawables.mesh = std::move(mesh);
  }
  drawables.baker =
      old.baker && (stales & ChunkBaker::inputs) == 0
          ? old.baker
          : std::make_shared<ChunkBaker>(drawables.scene, drawables.terrain,
                                         drawables.mesh->heightRange, old.baker.get());
}

/// A draft of the land gets no objects, as they would move when the real one came.
void addScatter(Drawables& drawables, const Drawables& old, Stale stales) {
  if (!showsScatter(drawables.scene) || drawables.terrain->isDraft) {
    return;
  }
  const auto mesh = drawables.baker ? nullptr : drawables.mesh;
  const bool isSame =
      old.scatter && (stales & ScatterSource::inputs) == 0 && old.scatter->mesh == mesh;
  drawables.scatter =
      isSame ? old.scatter
             : std::make_shared<ScatterSource>(drawables.scene, drawables.terrain, mesh);
}

} // namespace

SurfaceSettings shownSurface(const Scene& scene) {
  constexpr Color unmasked = rgb(0x000000);
  SurfaceSettings surface = scene.surface;
  if (showsMask(scene)) {
    surface.coloring = {{0, unmasked}};
    surface.rock = 0;
    for (Material& material : surface.materials) {
      material.color = material.secondColor =
          &material == &surface.materials[scene.display.mask] ? rgb(0xffffff) : unmasked;
    }
  }
  return surface;
}

Drawables buildDrawables(const Scene& scene, const SharedTerrain& terrain, const Drawables& old,
                         const Progress& progress) {
  const Stale stales = staleBetween(old.scene, scene) |
                       (partsDiffer(old.terrain, terrain) ? stale::terrain : 0) |
                       (old.baker ? stale::heights : 0); // Its mesh is a stand-in.
  const auto unless = [stales](Stale mask, const auto& part) {
    return (stales & mask) == 0 ? part : nullptr;
  };
  Drawables drawables{.scene = scene,
                      .terrain = terrain ? terrain : unless(stale::terrain, old.terrain),
                      .texture = unless(stale::texture, old.texture)};
  if (viewOf(scene).hasPlanet) {
    drawables.planet =
        buildPlanet(scene, terrain->sphere.value(), old.planet.without(stales), progress);
    drawables.gizmos = drawables.planet.gizmos;
    return drawables;
  }
  if (showsDetail(scene)) {
    addChunkBaker(drawables, old, stales, progress);
    addScatter(drawables, old, stales);
    return drawables;
  }
  drawables.mesh = unless(stale::heights | stale::normals | stale::colors, old.mesh);
  drawables.light = unless(stale::heights | stale::relief | stale::shadows, old.light);
  drawables.water = drawables.light ? old.water : nullptr;
  drawables.gizmos = unless(stale::heights | stale::normals | stale::gizmos, old.gizmos);
  if (viewOf(scene).hasMesh) {
    addMesh(drawables, old, stales, progress);
    addScatter(drawables, old, stales);
  }
  if (viewOf(scene).hasPicture && !drawables.texture) {
    drawables.texture = textureFor(scene, terrain->field, progress);
  }
  return drawables;
}

} // namespace curlscape
