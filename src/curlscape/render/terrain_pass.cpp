#include "curlscape/render/terrain_pass.h"

#include <algorithm>

#include <glm/trigonometric.hpp>
#include <utility>

#include "curlscape/render/lattice_lines.h"

namespace curlscape {
namespace {

constexpr float baseThickness = 0.035F;

bool showsBlock(const Scene& scene) {
  return scene.display.block && scene.display.shading == Shading::Lit;
}

} // namespace

void TerrainPass::setDrawables(const Drawables& drawables) {
  if (mesh_ != drawables.mesh) {
    mesh_ = drawables.mesh;
    allLines_ = thinnedLines(mesh_->layout, 1);
    hasDraft_ = false;
  }
  if (std::exchange(water_, drawables.water) != drawables.water && water_) {
    gl::upload(lakes_, GL_R32F, glm::ivec2(water_->lakeSide),
               {GL_RED, GL_FLOAT, water_->lakes.data()});
    gl::upload(streams_, GL_R8, glm::ivec2(water_->streamSide),
               {GL_RED, GL_UNSIGNED_BYTE, water_->streams.data()});
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  }
  if (light_ != drawables.light) {
    light_ = drawables.light;
    const glm::ivec2 size(light_->size);
    gl::upload(heights_, GL_R32F, size, {GL_RED, GL_FLOAT, light_->heights.data()});
    gl::upload(horizons_, GL_RG32F, size, {GL_RG, GL_FLOAT, light_->horizons.data()});
  }
}

void TerrainPass::drawDraft(const Scene& scene, const Viewpoint& viewpoint) {
  if (!hasDraft_) {
    const int stride = (mesh_->layout.resolution + draftResolution_ - 1) / draftResolution_;
    const std::vector<int> lines = thinnedLines(mesh_->layout, stride);
    draftGround_.setGround(*mesh_, lines, lines);
    draftWalls_.setWalls(*mesh_, lines, base());
    hasDraft_ = true;
  }
  if (showsBlock(scene)) {
    drawBlock(scene, viewpoint, draftWalls_);
  }
  drawGround(scene, viewpoint, draftGround_);
}

int TerrainPass::bandRows() const { return std::max(quadsPerBand_ / mesh_->layout.side(), 1); }

int TerrainPass::bandCount() const { return (mesh_->layout.side() - 2) / bandRows() + 1; }

void TerrainPass::drawBand(const Scene& scene, const Viewpoint& viewpoint, int band) {
  if (band == 0 && showsBlock(scene)) {
    streamed_.setWalls(*mesh_, allLines_, base());
    drawBlock(scene, viewpoint, streamed_);
  }
  const int first = band * bandRows();
  const int count = std::min(bandRows() + 1, mesh_->layout.side() - first);
  streamed_.setGround(*mesh_, allLines_, std::span(allLines_).subspan(first, count));
  drawGround(scene, viewpoint, streamed_);
}

float TerrainPass::base() const {
  return static_cast<float>(mesh_->heightRange.min) - baseThickness;
}

void TerrainPass::drawBlock(const Scene& scene, const Viewpoint& viewpoint,
                            const TerrainGeometry& walls) {
  if (viewpoint.eye.y > base()) {
    floor_.use();
    setCommonUniforms(floor_, scene, viewpoint);
    floor_.set("halfSide", 1.0);
    floor_.set("height", base() - 1e-4);
    floor_.set("castLength", scene.light.shadows ? (mesh_->heightRange.max - base()) / 2 : 0);
    square_.draw(6);
  }
  walls_.use({{"WATER", showsWater(scene) || water_}, {"RIVERS", water_ != nullptr}});
  walls_.setTexture("lakes", 1, lakes_);
  setCommonUniforms(walls_, scene, viewpoint);
  walls_.set("blockColor", scene.display.blockColor);
  walls_.set("base", base());
  walls.draw();
}

void TerrainPass::drawGround(const Scene& scene, const Viewpoint& viewpoint,
                             const TerrainGeometry& ground) {
  ground_.use({{"SHADING", static_cast<int>(scene.display.shading)},
               {"WATER", showsWater(scene) || water_},
               {"RIVERS", water_ != nullptr},
               {"CONTOURS", scene.display.contours},
               {"WIREFRAME", scene.surface.wireframe},
               {"LATTICE", showsLattice(scene)}});
  setLatticeUniforms(ground_, scene.noise);
  setCommonUniforms(ground_, scene, viewpoint);
  ground_.setTexture("lakes", 1, lakes_);
  ground_.setTexture("streams", 2, streams_);
  ground_.setTexture("horizons", 0, horizons_);
  ground_.set("shadowStrength", scene.light.shadows ? 1.0 : 0.0);
  ground_.set("sunRadius", glm::radians(scene.light.softness));
  ground_.set("occlusion", scene.light.occlusion);
  ground_.set("errorRange", glm::radians(scene.display.errorRange));
  ground_.set("contourSpacing", scene.display.contourSpacing);
  ground_.set("resolution", static_cast<double>(mesh_->layout.resolution));
  glFrontFace(GL_CW);
  const gl::Enabled culling(GL_CULL_FACE, showsBlock(scene));
  ground.draw();
}

} // namespace curlscape
