#include "curlscape/render/items/terrain_mesh.h"

#include <algorithm>
#include <utility>

#include <glm/trigonometric.hpp>

#include "curlscape/render/items/lattice_lines.h"
#include "curlscape/terrain/detail/vertex_rows.h"

namespace curlscape {

Change TerrainMesh::prepare(const Frame& frame, const DrawContext& context) {
  const Drawables none;
  const Drawables& drawables = frame.showsMesh() ? frame.drawables : none;
  const bool hasChanged = mesh_ != drawables.mesh || light_ != drawables.light;
  if (std::exchange(mesh_, drawables.mesh) != drawables.mesh) {
    // These are what the renderer can draw in one frame.
    draftResolution_ = context.isSoftware ? 160 : gpuDraftResolution;
    hasDraft_ = false;
    divide(context.isSoftware ? 128 : 700);
  }
  upload(drawables);

  const LodView view = context.viewpoint.lodView();
  const double water = water_ && mesh_ ? mesh_->heightRange.max : noWater;
  inView_.clear();
  std::ranges::copy_if(squares_, std::back_inserter(inView_), [&](const Square& square) {
    const double top = std::max<double>({square.high.y, water, shownWaterLevel(frame.scene)});
    return view.sees(square.low, {square.high.x, top, square.high.z});
  });
  return hasChanged ? Change::Replaced : Change::None;
}

void TerrainMesh::divide(int quadsASide) {
  squares_.clear();
  if (!mesh_) {
    return;
  }
  const MeshLayout& layout = mesh_->layout;
  allLines_ = thinnedLines(layout, 1);
  const auto linesFrom = [&](int first) {
    return std::span(allLines_).subspan(first, std::min(quadsASide + 1, layout.side() - first));
  };
  for (int south = 0; south + 1 < layout.side(); south += quadsASide) {
    for (int west = 0; west + 1 < layout.side(); west += quadsASide) {
      Square square{linesFrom(west), linesFrom(south), {}, {}};
      Interval levels{HUGE_VAL, -HUGE_VAL};
      for (const int row : square.rows) {
        const Interval found = detail::extremes(
            std::span(mesh_->level).subspan(mesh_->index(west, row), square.columns.size()));
        levels = {std::min(levels.min, found.min), std::max(levels.max, found.max)};
      }
      const auto [low, high] = std::minmax(
          {(levels.min - 0.5) * mesh_->amplitude, (levels.max - 0.5) * mesh_->amplitude});
      square.low = {layout.coordinate(west), low, layout.coordinate(south)};
      square.high = {layout.coordinate(square.columns.back()), high,
                     layout.coordinate(square.rows.back())};
      squares_.push_back(square);
    }
  }
}

void TerrainMesh::upload(const Drawables& drawables) {
  if (std::exchange(water_, drawables.water) != drawables.water && water_) {
    gl::upload(lakes_, GL_R32F, glm::ivec2(water_->lakeSide),
               {GL_RED, GL_FLOAT, water_->lakes.data()});
    gl::upload(streams_, GL_R8, glm::ivec2(water_->streamSide),
               {GL_RED, GL_UNSIGNED_BYTE, water_->streams.data()});
    glGenerateMipmap(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
  }
  if (std::exchange(light_, drawables.light) != drawables.light && light_) {
    gl::upload(horizons_, GL_RG32F, glm::ivec2(light_->size),
               {GL_RG, GL_FLOAT, light_->horizons.data()});
  }
}

void TerrainMesh::drawDraft(const DrawContext& context) {
  if (!mesh_) {
    return;
  }
  if (!std::exchange(hasDraft_, true)) {
    const int stride = (mesh_->layout.resolution + draftResolution_ - 1) / draftResolution_;
    const std::vector<int> lines = thinnedLines(mesh_->layout, stride);
    draftGround_.setGround(*mesh_, lines, lines);
    draftWalls_.setWalls(rimsOf(*mesh_, lines), blockBase(mesh_->heightRange));
  }
  drawGround(context, draftGround_);
  if (showsBlock(context.scene)) {
    drawBlock(context, draftWalls_);
  }
}

void TerrainMesh::draw(const DrawContext& context, int part) {
  if (part < std::ssize(inView_)) {
    streamed_.setGround(*mesh_, inView_[part].columns, inView_[part].rows);
    drawGround(context, streamed_);
  } else if (showsBlock(context.scene)) { // It comes last, as the land hides most of its floor.
    streamed_.setWalls(rimsOf(*mesh_, allLines_), blockBase(mesh_->heightRange));
    drawBlock(context, streamed_);
  }
}

void TerrainMesh::drawBlock(const DrawContext& context, const TerrainGeometry& walls) {
  block_.draw(context, mesh_->heightRange, walls, water_ ? &lakes_ : nullptr);
}

void TerrainMesh::drawGround(const DrawContext& context, const TerrainGeometry& ground) {
  const Scene& scene = context.scene;
  context.use(ground_, {{"WATER", showsWater(scene) || water_}, {"RIVERS", water_ != nullptr}});
  setLatticeUniforms(ground_, scene.noise);
  ground_.setTexture("horizons", 0, horizons_);
  ground_.setTexture("lakes", 1, lakes_);
  ground_.setTexture("streams", 2, streams_);
  if (water_) {
    constexpr double boldRippleSize = 0.004;
    currents_.setUniforms(ground_, context, water_->rivers, boldRippleSize);
  }
  ground_.set("errorRange", glm::radians(scene.display.errorRange));
  ground_.set("resolution", static_cast<double>(mesh_->layout.resolution));
  glFrontFace(GL_CW);
  const gl::Enabled culling(GL_CULL_FACE, showsBlock(scene));
  ground.draw();
}

} // namespace curlscape
