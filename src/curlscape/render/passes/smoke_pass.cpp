#include "curlscape/render/passes/smoke_pass.h"

#include <utility>

#include <glm/geometric.hpp>

#include "curlscape/noise/parallel.h"
#include "curlscape/render/smoke_shading.h"

namespace curlscape {
namespace {

struct SmokeBudget {
  double pixels, overdraw;
};

SmokeBudget smokeBudgetOf(const DrawContext& context, bool isDraft) {
  if (context.purpose != Purpose::Window) {
    return {HUGE_VAL, SmokeCamera::finestOverdraw};
  }
  if (!context.isSoftware) {
    return {1e6, 40};
  }
  return isDraft ? SmokeBudget{6e4, 30} : SmokeBudget{2.5e5, 40};
}

} // namespace

void SmokePass::run(const Frame& frame, const DrawContext& context,
                    const ViewContents& /*contents*/, FrameTextures& textures) {
  const Smoke& smoke = frame.flow.smoke;
  const bool isShown = frame.flow.view == frame.scene.view && !smoke.puffs().empty();
  const std::uint64_t before = std::exchange(serial_, isShown ? frame.flow.serial : 0);
  textures.hasChanged |= serial_ != before;
  if (!isShown) {
    return;
  }
  textures.hdr = &blended_;
  if (!textures.hasChanged) {
    return;
  }
  const Viewpoint& viewpoint = context.viewpoint;
  const gl::HdrTarget& opaque = *textures.opaque;
  const SmokeBudget budget = smokeBudgetOf(context, opaque.size != viewpoint.size);
  const double shrink = std::min(std::sqrt(budget.pixels / opaque.size.x / opaque.size.y), 1.0);
  const glm::ivec2 size = glm::max(glm::ivec2(glm::dvec2(opaque.size) * shrink), 1);
  if (textures.hasOpaqueChanged || before == 0 || size != image_.size) {
    image_.resize(size);
    readDistances(opaque, viewpoint);
  }
  const Scene& scene = context.scene;
  camera_.photograph(smoke.puffs(), {viewpoint, scene.flow.stretch, budget.overdraw},
                     smokeShader(scene, context.atmosphere.daylightOf(scene), viewpoint.eye),
                     image_);
  upload(smoke, context);

  fogged_.bind(size);
  context.use(fog_);
  fog_.setTexture("colors", 0, colorTexture_);
  fog_.setTexture("distancesAndShadows", 1, distanceTexture_);
  context.setRayUniforms(fog_);
  screen_.draw(3);

  blended_.bind(opaque.size);
  blend_.use();
  blend_.setTexture("opaque", 0, opaque.color);
  blend_.setTexture("smoke", 1, fogged_.color);
  screen_.draw(3);
}

void SmokePass::readDistances(const gl::HdrTarget& opaque, const Viewpoint& viewpoint) {
  const glm::ivec2 size = image_.size;
  if (size != opaque.size) {
    smallOpaque_.bind(size);
    gl::copy(opaque, smallOpaque_, GL_DEPTH_BUFFER_BIT);
  }
  depths_.resize(static_cast<std::size_t>(size.x) * size.y);
  glBindFramebuffer(GL_READ_FRAMEBUFFER, (size != opaque.size ? smallOpaque_ : opaque).framebuffer);
  glReadPixels(0, 0, size.x, size.y, GL_DEPTH_COMPONENT, GL_FLOAT, depths_.data());
  for (std::size_t row = 0, pixel = 0; pixel < depths_.size(); ++row) {
    for (int column = 0; column < size.x; ++column, ++pixel) {
      image_.opaqueDistance[row * image_.stride + column] =
          viewpoint.nearPlane / std::max(depths_[pixel], 1e-12F);
    }
  }
}

void SmokePass::upload(const Smoke& smoke, const DrawContext& context) {
  const Viewpoint& view = context.viewpoint;
  const glm::ivec2 size = image_.size;
  const float sunShare = sunShareOf(context.scene, context.atmosphere.daylightOf(context.scene));
  const auto haze = static_cast<float>(context.scene.display.haze);
  const glm::vec2 step = glm::vec2(view.size) / glm::vec2(size) / view.focalPixels;
  const glm::vec2 corner =
      (glm::vec2(view.origin) - glm::vec2(view.pictureSize) / 2.0F) / view.focalPixels +
      step / 2.0F;
  colors_.resize(depths_.size());
  distancesAndShadows_.resize(depths_.size());
  parallelFor(size.y, 8, [&](std::size_t first, std::size_t rows) {
    for (std::size_t row = first; row < first + rows; ++row) {
      for (int column = 0; column < size.x; ++column) {
        const std::size_t from = row * image_.stride + column;
        const std::size_t to = row * size.x + column;
        const float alpha = 1 - image_.transmittance[from];
        float shadow = 0;
        if (const float distance = image_.opaqueDistance[from]; depths_[to] > 0 && alpha < 0.99F) {
          const glm::vec2 at = corner + step * glm::vec2(column, row);
          shadow = smoke.shadowAt(view.eye +
                                  (view.forward + view.right * at.x + view.up * at.y) * distance);
          shadow *= sunShare / (1 + haze * distance); // The haze in front stays lit.
        }
        colors_[to] = {image_.red[from], image_.green[from], image_.blue[from], alpha};
        distancesAndShadows_[to] = {
            std::max(image_.distance[from] / (alpha + 1e-6F), view.nearPlane), shadow};
      }
    }
  });
  gl::upload(colorTexture_, GL_RGBA32F, size, {GL_RGBA, GL_FLOAT, colors_.data()});
  gl::upload(distanceTexture_, GL_RG32F, size, {GL_RG, GL_FLOAT, distancesAndShadows_.data()});
}

} // namespace curlscape
