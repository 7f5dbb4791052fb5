#include "curlscape/render/terrain_pass.h"

#include <algorithm>

#include <glm/trigonometric.hpp>
#include <utility>

#include "curlscape/render/lattice_lines.h"

namespace curlscape {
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
    draftWalls_.setWalls(rimsOf(*mesh_, lines), blockBase(mesh_->heightRange));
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
    streamed_.setWalls(rimsOf(*mesh_, allLines_), blockBase(mesh_->heightRange));
    drawBlock(scene, viewpoint, streamed_);
  }
  const int first = band * bandRows();
  const int count = std::min(bandRows() + 1, mesh_->layout.side() - first);
  streamed_.setGround(*mesh_, allLines_, std::span(allLines_).subspan(first, count));
  drawGround(scene, viewpoint, streamed_);
}

void TerrainPass::drawBlock(const Scene& scene, const Viewpoint& viewpoint,
                            const TerrainGeometry& walls) {
  block_.draw(scene, viewpoint, air_, mesh_->heightRange, walls, water_ ? &lakes_ : nullptr);
}

void TerrainPass::drawGround(const Scene& scene, const Viewpoint& viewpoint,
                             const TerrainGeometry& ground) {
  ground_.use({{"SHADING", static_cast<int>(scene.display.shading)},
               {"WATER", showsWater(scene) || water_},
               {"RIVERS", water_ != nullptr},
               {"CONTOURS", scene.display.contours},
               {"WIREFRAME", scene.surface.wireframe},
               {"LATTICE", showsLattice(scene)}},
              air_.switches());
  setLatticeUniforms(ground_, scene.noise);
  air_.setUniforms(ground_, scene, viewpoint);
  ground_.setTexture("lakes", 1, lakes_);
  ground_.setTexture("streams", 2, streams_);
  ground_.setTexture("horizons", 0, horizons_);
  ground_.set("errorRange", glm::radians(scene.display.errorRange));

  ground_.set("resolution", static_cast<double>(mesh_->layout.resolution));
  glFrontFace(GL_CW);
  const gl::Enabled culling(GL_CULL_FACE, showsBlock(scene));
  ground.draw();
}

} // namespace curlscape
