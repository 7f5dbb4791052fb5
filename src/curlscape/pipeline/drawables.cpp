#include "curlscape/pipeline/drawables.h"

#include <chrono>
#include <limits>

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
  return isShown ? std::make_shared<WaterMap>(mapWater(field, scene.surface.resolution, progress))
                 : nullptr;
}

/// `sameRelief` is a map that needs only a new sun, if there is one.
std::shared_ptr<const LightMap> lightFor(const Scene& scene, const Mesh& mesh,
                                         const WaterMap* lakes, const LightMap* sameRelief,
                                         const Progress& progress) {
  const float water = showsWater(scene) ? static_cast<float>(waterLevelOf(scene))
                                        : -std::numeric_limits<float>::infinity();
  auto map = std::make_shared<LightMap>(sameRelief != nullptr ? *sameRelief
                                                              : traceHeights(mesh, water, lakes));
  if (scene.display.shading == Shading::Lit) {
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

} // namespace

bool showsWater(const Scene& scene) {
  return (scene.display.water ||
          (scene.surface.rivers > 0 && scene.surface.sea && scene.display.rivers)) &&
         scene.display.shading == Shading::Lit;
}

double waterLevelOf(const Scene& scene) {
  return scene.display.water ? scene.display.waterLevel : scene.surface.seaLevel;
}

bool showsRivers(const Scene& scene) {
  return scene.display.rivers && scene.display.shading == Shading::Lit;
}

SurfaceSettings shownSurface(const Scene& scene) {
  constexpr Color unmasked = rgb(0x303030); // Not black, so that the land keeps its shape.
  SurfaceSettings surface = scene.surface;
  if (scene.display.mask >= 0 && scene.display.mask < std::ssize(surface.materials)) {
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
  const auto start = std::chrono::steady_clock::now();
  const Stale stales =
      staleBetween(old.scene, scene) | (partsDiffer(old.terrain, terrain) ? stale::terrain : 0);
  const auto unless = [stales](Stale mask, const auto& part) {
    return (stales & mask) == 0 ? part : nullptr;
  };
  Drawables drawables{
      scene,
      terrain ? terrain : unless(stale::terrain, old.terrain),
      unless(stale::heights | stale::normals | stale::colors, old.mesh),
      unless(stale::heights | stale::relief | stale::shadows, old.light),
      unless(stale::heights | stale::normals | stale::gizmos, old.gizmos),
      unless(stale::texture, old.texture),
      old.buildSeconds,
      old.water,
      unless(stale::heights | stale::colors | stale::relief | stale::shadows | stale::chunks,
             old.baker)};

  const bool isLit = showsDetail(scene) ? drawables.baker != nullptr : drawables.light != nullptr;
  if (viewOf(scene).hasMesh && !(drawables.mesh && isLit && drawables.gizmos)) {
    if (!drawables.mesh) {
      drawables.mesh = meshFor(scene, terrain->field, old.mesh.get(), stales, progress);
    }
    if (!isLit && showsDetail(scene)) {
      drawables.baker =
          std::make_shared<ChunkBaker>(scene, terrain->field, drawables.mesh->heightRange);
    } else if (!isLit) {
      const LightMap* sameRelief = unless(stale::heights | stale::relief, old.light.get());
      drawables.water =
          sameRelief != nullptr ? old.water : waterFor(scene, terrain->field, progress);
      drawables.light =
          lightFor(scene, *drawables.mesh, drawables.water.get(), sameRelief, progress);
    }
    if (!drawables.gizmos) {
      drawables.gizmos =
          std::make_shared<Gizmos>(buildGizmos(*drawables.mesh, scene.gizmos, progress));
    }
  } else if (viewOf(scene).hasPicture && !drawables.texture) {
    drawables.texture = textureFor(scene, terrain->field, progress);
  } else {
    return drawables;
  }
  drawables.buildSeconds =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return drawables;
}

} // namespace curlscape
