#include "curlscape/render/renderer.h"

#include <algorithm>
#include <cmath>

#include "curlscape/scene/views.h"

namespace curlscape {
namespace {

constexpr double arrowWidth = 0.3; // Of their spacing.

/// The light of one streak. More particles make a finer and somewhat brighter flow, not a white
/// one; and when only some are drawn, they shine for the rest.
double streakEmission(const Frame& frame) {
  const auto alive = static_cast<double>(frame.flow.alive);
  const auto drawn = static_cast<double>(std::max<std::size_t>(frame.flow.drawn, 1));
  const double crowding = std::pow(std::max(alive / 2000, 1.0), 0.7);
  return std::max(2.6 * frame.scene.display.brightness / crowding * alive / drawn, 1e-9);
}

} // namespace

void Renderer::drawLive(const Frame& frame, glm::ivec2 corner, glm::ivec2 size) {
  const Viewpoint viewpoint(activeCamera(frame.scene), size);
  const bool wasFinished = opaque_.isFinished();
  const bool changed =
      opaque_.setSubject(frame.scene, frame.drawables, frame.detail, viewpoint, {});
  if (changed) {
    opaque_.drawDraft();
  } else {
    opaque_.refine();
  }
  if (changed || wasFinished != opaque_.isFinished() || overlaySerial_ != frame.flow.serial ||
      overlayGizmos_ != frame.drawables.gizmos) {
    drawOverlay(frame, viewpoint);
    if (viewOf(frame.scene).hasVolume) {
      glow_.update(overlay_);
    }
  }
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  compose(frame.scene, viewpoint, {size, 1, false}, corner);
  gl::check("drawing the scene");
}

Picture Renderer::capture(const Frame& frame, const PictureOptions& options, Progress& progress,
                          int tileSide) {
  const Camera& camera = activeCamera(frame.scene);
  const glm::ivec2 size = options.size;
  const int scale = options.supersample;
  if (viewOf(frame.scene).hasVolume) {
    constexpr double glowSourceSide = 768;
    const glm::ivec2 small =
        glm::dvec2(size) * glowSourceSide / static_cast<double>(std::max(size.x, size.y));
    drawFinished(frame, Viewpoint(camera, glm::max(small, 1)), options, progress);
    glow_.update(overlay_);
  }

  // An even step keeps the shaders' 2×2 derivative blocks where one large picture has them.
  const int step = std::min(tileSide, gl::integer(GL_MAX_RENDERBUFFER_SIZE)) / scale / 2 * 2;
  const glm::ivec2 tiles = (size + step - 1) / step;
  Picture picture(size.x, size.y);
  std::vector<std::uint32_t> pixels;
  for (int index = 0; index < tiles.x * tiles.y; ++index) {
    progress.report(static_cast<double>(index) / (tiles.x * tiles.y));
    const glm::ivec2 origin = glm::ivec2(index % tiles.x, index / tiles.x) * step;
    const glm::ivec2 extent = glm::min(size - origin, step);
    const Viewpoint viewpoint(camera, size * scale, origin * scale, extent * scale);
    drawFinished(frame, viewpoint, options, progress);
    tile_.bind(extent, GL_RGBA8);
    compose(frame.scene, viewpoint, options, {0, 0});

    pixels.resize(static_cast<std::size_t>(extent.x) * extent.y);
    glReadPixels(0, 0, extent.x, extent.y, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
    gl::check("drawing a picture");
    for (std::size_t row = 0; row < static_cast<std::size_t>(extent.y); ++row) {
      std::copy_n(&pixels[row * extent.x], extent.x,
                  &picture.pixels[(size.y - 1 - origin.y - row) * size.x + origin.x]);
    }
  }
  return picture;
}

std::shared_ptr<const Detail> Renderer::refineFor(const Frame& frame, const LodView& view,
                                                  const Progress& progress) {
  if (!showsDetail(frame.scene)) {
    return nullptr;
  }
  if (!tree_ || tree_->baker() != frame.drawables.baker) {
    tree_.emplace(frame.drawables.baker, TerrainLodTree::qualityFor(view));
  }
  tree_->refine(view, 1, progress);
  auto detail = std::make_shared<Detail>(tree_->select(view));
  addGizmos(frame.scene.gizmos, view, *detail);
  return detail;
}

void Renderer::drawFinished(const Frame& frame, const Viewpoint& viewpoint,
                            const PictureOptions& options, const Progress& progress) {
  opaque_.setSubject(frame.scene, frame.drawables,
                     refineFor(frame, viewpoint.lodView(options.supersample), progress), viewpoint,
                     {!options.transparent, options.supersample > 1});
  while (!opaque_.isFinished()) {
    progress.check();
    opaque_.refine();
    glFlush(); // Short batches let the window's own drawing get its turn.
  }
  drawOverlay(frame, viewpoint);
}

void Renderer::drawOverlay(const Frame& frame, const Viewpoint& viewpoint) {
  overlaySerial_ = frame.flow.serial;
  overlayGizmos_ = frame.drawables.gizmos;
  overlay_.bind(viewpoint.size);
  glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, opaque_.depth());
  glClearColor(0, 0, 0, 0);
  glClear(GL_COLOR_BUFFER_BIT);
  const bool hidesNothing = viewOf(frame.scene).hasVolume && frame.scene.flow.obstacles.empty();
  const gl::Enabled depthTest(GL_DEPTH_TEST, !hidesNothing);
  glDepthMask(GL_FALSE);
  if (opaque_.heights() != nullptr || opaque_.detail() != nullptr) {
    drawSurfaceStrokes(frame, viewpoint);
  } else if (viewOf(frame.scene).hasVolume && traitsOf(frame.flow.view).hasVolume) {
    drawVolumeStrokes(frame, viewpoint);
  }
  glDepthMask(GL_TRUE);
}

// Particles take their height from the mesh on screen, so they stay on it during a drag.
void Renderer::drawSurfaceStrokes(const Frame& frame, const Viewpoint& viewpoint) {
  const Detail* detail = opaque_.detail();
  constexpr double depthBias = 0.008;
  if (traitsOf(frame.flow.view).hasMesh) {
    const double size = frame.scene.surfaceFlow.size;
    StrokeStyle style{
        .width = size, .soft = true, .lift = size, .depthBias = depthBias + frame.flow.cutDepth};
    const auto layOnGround = [&] {
      style.drape = opaque_.heights();
      if (detail != nullptr) {
        style.waterLevel = showsWater(frame.scene) ? waterLevelOf(frame.scene) : WaterMap::noLake;
      }
    };
    if (frame.flow.cutDepth == 0) {
      layOnGround();
    }
    strokes_.draw(frame.flow.particles, style, viewpoint);
    style = {.width = arrowWidth * frame.flow.arrowSpacing, .lift = 0.005, .depthBias = depthBias};
    layOnGround();
    strokes_.draw(frame.flow.arrows, style, viewpoint);
  }
  StrokeStyle style{.leastPixels = 1.3 * viewpoint.hairline(), .depthBias = depthBias};
  if (detail != nullptr) {
    strokes_.draw(detail->gizmos, style, viewpoint.measuredFrom(detail->gizmoOrigin));
  } else if (const Gizmos* gizmos = frame.drawables.gizmos.get()) {
    style.width = std::min(gizmos->length / 25.0, 0.004);
    strokes_.draw(gizmos->strokes, style, viewpoint);
  }
}

void Renderer::drawVolumeStrokes(const Frame& frame, const Viewpoint& viewpoint) {
  strokes_.draw(frame.flow.particles,
                {.width = frame.scene.flow.size, .soft = true, .emission = streakEmission(frame)},
                viewpoint);
  strokes_.draw(frame.flow.arrows, {.width = arrowWidth * frame.flow.arrowSpacing}, viewpoint);
}

void Renderer::compose(const Scene& scene, const Viewpoint& viewpoint,
                       const PictureOptions& options, glm::ivec2 corner) {
  const bool glows = viewOf(scene).hasVolume;
  const glm::ivec2 extent = viewpoint.size / options.supersample;
  glViewport(corner.x, corner.y, extent.x, extent.y);
  compose_.use({{"GLOWS", glows},
                {"TRANSPARENT", options.transparent},
                {"SUPERSAMPLE", options.supersample}});
  compose_.setTexture("solid", 0, opaque_.color());
  compose_.setTexture("overlay", 1, overlay_.color);
  if (glows) {
    compose_.setTexture("glow", 2, glow_.result());
    compose_.set("glowStrength", scene.display.glow);
  }
  compose_.set("corner", glm::vec2(corner));
  compose_.set("tileOrigin", glm::vec2(viewpoint.origin / options.supersample));
  compose_.set("pictureSize", glm::vec2(options.size));
  compose_.set("backgroundTop", glows ? scene.display.flowBackground : scene.display.backgroundTop,
               glows ? 0.6 : 1);
  compose_.set("backgroundBottom",
               glows ? scene.display.flowBackground : scene.display.backgroundBottom);
  screen_.draw(3);
}

} // namespace curlscape
