#include "curlscape/render/planet/planet_mesh.h"

#include <utility>

#include <glm/trigonometric.hpp>

#include "curlscape/render/items/lattice_lines.h"
#include "curlscape/render/planet/planet_light.h"

namespace curlscape {

Change PlanetMesh::prepare(const Frame& frame, const DrawContext& context) {
  const bool hasChanged = land_ != frame.drawables.planet.land;
  land_ = frame.drawables.planet.land;
  if (hasChanged) {
    // These are what the renderer can draw in one frame.
    draftResolution_ = context.isSoftware ? 96 : 512;
    hasDraft_ = false;
    patches_.clear();
  }
  if (hasChanged && land_) {
    patches_ = patchesOf(land_->mesh.grid, context.isSoftware ? 96 : 512);
    heights_.upload(land_->heights, GL_R32F, {GL_RED, GL_FLOAT});
  }
  inView_.clear();
  std::ranges::copy_if(patches_, std::back_inserter(inView_),
                       [&](const SpherePatch& patch) { return isInView(patch, context); });
  return hasChanged ? Change::Replaced : Change::None;
}

SceneItem::Hints PlanetMesh::hints() const {
  const int resolution = land_ ? land_->mesh.grid.resolution() : 0;
  return {.isDraftExact = resolution <= draftResolution_, .hasTinyTriangles = resolution >= 256};
}

bool PlanetMesh::isInView(const SpherePatch& patch, const DrawContext& context) const {
  const Interval heights = land_->mesh.heightRange;
  const double sea = shownWaterLevel(context.scene);
  const double low = 1 + std::max(heights.min, sea);
  const double high = 1 + std::max(heights.max, sea);
  const glm::dvec3 eye = context.viewpoint.exactEye;
  // A coarse mesh's flat faces lie below its vertices, and hide less.
  const double core = low * std::cos(land_->mesh.grid.spacing());
  if (core <= 0 || glm::length(eye) <= core) {
    return true;
  }
  const double away = std::acos(std::clamp(glm::dot(patch.middle, glm::normalize(eye)), -1.0, 1.0));
  const glm::dvec3 reach(high * patch.angle + high - core);
  return away - patch.angle < std::acos(core / glm::length(eye)) + std::acos(core / high) &&
         context.viewpoint.lodView().sees(patch.middle * high - reach, patch.middle * high + reach);
}

void PlanetMesh::drawDraft(const DrawContext& context) {
  if (!land_) {
    return;
  }
  if (!std::exchange(hasDraft_, true)) {
    const SphereMesh& mesh = land_->mesh;
    draft_.set(mesh, patchesOf(mesh.grid, mesh.grid.resolution()), draftResolution_);
  }
  drawLand(context, draft_, context.isSoftware);
}

void PlanetMesh::draw(const DrawContext& context, int part) {
  streamed_.set(land_->mesh, {&inView_[part], 1}, maxSphereResolution);
  drawLand(context, streamed_, false);
}

void PlanetMesh::drawLand(const DrawContext& context, const SphereGeometry& geometry,
                          bool isDraft) {
  const Scene& scene = context.scene;
  const SphereMesh& mesh = land_->mesh;
  const double relief =
      mesh.heightRange.max - std::max<double>(mesh.heightRange.min, shownWaterLevel(scene));
  usePlanetProgram(program_, context, mesh,
                   {{"WATER", showsWater(scene) && !isGasGiant(scene)},
                    {"LAND_SHADOWS", scene.light.shadows && relief > 0 && !isDraft}});
  setLatticeUniforms(program_, noiseOnSphere(scene.noise));
  heights_.bind(program_, "heightCube", 0);
  program_.set("firstShadowStep", 3.0 / land_->heights.side);
  program_.set("relief", relief);
  program_.set("errorRange", glm::radians(scene.display.errorRange));
  glFrontFace(GL_CW);
  const gl::Enabled culling(GL_CULL_FACE);
  geometry.draw();
}

} // namespace curlscape
