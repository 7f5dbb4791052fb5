#include "curlscape/render/capture.h"

#include <algorithm>

#include "curlscape/render/passes/water_reflections.h"

namespace curlscape {

Picture PictureCapture::capture(const Frame& frame, const PictureOptions& options,
                                Progress& progress, int tileSide) {
  const Camera& camera = activeCamera(frame.scene);
  const glm::ivec2 size = options.size;
  const int scale = options.supersample;
  // One tile keeps its opaque items from frame to frame. Several cannot, so they may as well be
  // small.
  constexpr int smallTileSide = 1100;
  int side = std::min(tileSide, gl::integer(GL_MAX_RENDERBUFFER_SIZE));
  side = std::max(size.x, size.y) * scale <= side ? side : std::min(side, smallTileSide);
  // Tiles of one size share their buffers. An even size keeps the shaders' 2×2 derivative blocks
  // where one large picture has them.
  const int most = side / scale / 2 * 2;
  const glm::ivec2 tiles = (size + most - 1) / most;
  const glm::ivec2 step = ((size + tiles - 1) / tiles + 1) / 2 * 2;
  drawWhole(frame, options, progress);
  Picture picture(size.x, size.y);
  std::vector<std::uint32_t> pixels;
  for (int index = 0; index < tiles.x * tiles.y; ++index) {
    progress.report(static_cast<double>(index) / (tiles.x * tiles.y));
    const glm::ivec2 origin = glm::ivec2(index % tiles.x, index / tiles.x) * step;
    const glm::ivec2 extent = glm::min(size - origin, step);
    const Viewpoint viewpoint(camera, size * scale, origin * scale, step * scale);
    glBindFramebuffer(
        GL_READ_FRAMEBUFFER,
        draw(frame, viewpoint, options, Purpose::Tile, progress).display->framebuffer);
    pixels.resize(static_cast<std::size_t>(extent.x) * extent.y);
    glReadPixels(0, 0, extent.x, extent.y, GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
    gl::check("reading a picture");
    for (std::size_t row = 0; row < static_cast<std::size_t>(extent.y); ++row) {
      std::copy_n(&pixels[row * extent.x], extent.x,
                  &picture.pixels[(size.y - 1 - origin.y - row) * size.x + origin.x]);
    }
  }
  return picture;
}

void PictureCapture::drawWhole(const Frame& frame, const PictureOptions& options,
                               const Progress& progress) {
  constexpr double wholeSide = 768;
  const bool blooms = gradingOf(frame.scene).bloom > 0;
  const Mirrored now{frame.scene, frame.drawables.terrain, frame.shownSeconds(), options};
  // The frames of a film share what the water mirrors, for as long as the land holds still.
  if (!blooms && (!mirrorsLand(frame.scene) || options.transparent || mirrored_ == now)) {
    return;
  }
  // Without supersampling it is then the very picture, which is drawn only once.
  const double mirroredSide = options.supersample == 1 ? 2048 : wholeSide;
  const double longest = std::max(options.size.x, options.size.y);
  const glm::ivec2 small =
      glm::dvec2(options.size) * (blooms ? wholeSide : std::min(mirroredSide, longest)) / longest;
  mirrored_.reset();
  draw(frame, Viewpoint(activeCamera(frame.scene), glm::max(small, 1)), options, Purpose::Whole,
       progress);
  mirrored_ = now;
}

const FrameTextures& PictureCapture::draw(Frame frame, const Viewpoint& viewpoint,
                                          const PictureOptions& options, Purpose purpose,
                                          const Progress& progress) {
  const LodView view = viewpoint.lodView(purpose == Purpose::Tile ? options.supersample : 1);
  if (const auto& baker = frame.drawables.baker) {
    // The whole picture's chunks are those that its tiles will refine.
    TerrainLodTree::Quality quality = TerrainLodTree::fine.fittedTo(
        Viewpoint(frame.scene.camera.surface, options.size).lodView());
    quality.keepsSources = false;
    if (!tree_ || tree_->baker() != baker || tree_->quality() != quality) {
      tree_.emplace(baker, quality);
    }
    tree_->refine(view, 1, progress);
    auto selection =
        std::make_shared<LodSelection>(tree_->select(view, TerrainLodTree::Use::LastRefined));
    addGizmos(frame.scene.gizmos, *selection);
    frame.lod = std::move(selection);
  }
  if (const auto& source = frame.drawables.scatter) {
    frame.scatter = std::make_shared<ScatterSelection>(
        objects_.select(source, view, frame.scene.light, progress));
  }
  return renderer_.drawOffscreen(frame, viewpoint, options, purpose, progress);
}

} // namespace curlscape
