#include "curlscape/render/passes/opaque_pass.h"

#include <algorithm>
#include <utility>

#include "curlscape/scene/setting.h"

namespace curlscape {
namespace {

void clearTarget() {
  glClearColor(0, 0, 0, 0);
  glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

bool anyHints(const SceneItems& items, bool SceneItem::Hints::*hint, bool value = true) {
  return std::ranges::any_of(items, [&](const auto& item) { return item->hints().*hint == value; });
}

} // namespace

void OpaquePass::run(const Frame& frame, const DrawContext& context, const ViewContents& contents,
                     FrameTextures& textures) {
  Change change = isSamePicture(context) ? Change::None : Change::Replaced;
  for (const std::unique_ptr<SceneItem>& item : contents.opaque) {
    change = std::max(change, item->prepare(frame, context));
  }
  if (change != Change::None) {
    restart(context, contents.opaque, change);
  } else if (canRefine()) {
    refine();
  }
  while (context.purpose != Purpose::Window && canRefine()) {
    refine();
    betweenParts();
  }
  textures.opaque = textures.hdr = shown_;
  textures.hasOpaqueChanged = std::exchange(isNews_, false);
  textures.hasChanged |= textures.hasOpaqueChanged;
}

bool OpaquePass::isSamePicture(const DrawContext& context) const {
  return context_ && context_->viewpoint == context.viewpoint &&
         context_->picture == context.picture && context_->seconds == context.seconds &&
         (staleBetween(scene_, context.scene) & stale::opaque) == 0;
}

OpaquePass::Antialiasing OpaquePass::antialiasingFor(const DrawContext& context,
                                                     bool hasTinyTriangles) {
  const bool isSupersampled = context.picture.supersample > 1;
  if (isSupersampled && hasTinyTriangles) {
    return Antialiasing::None;
  }
  return context.isSoftware && (isSupersampled || hasTinyTriangles) ? Antialiasing::DoubleRows
                                                                    : Antialiasing::Msaa;
}

void OpaquePass::restart(const DrawContext& context, const SceneItems& items, Change change) {
  using Hints = SceneItem::Hints;
  scene_ = context.scene;
  context_.emplace(DrawContext{scene_, context.viewpoint, context.atmosphere, context.objectShadows,
                               context.grading, context.picture, context.purpose,
                               context.isSoftware, context.seconds});
  antialiasing_ = antialiasingFor(context, anyHints(items, &Hints::hasTinyTriangles));
  context_->rowSamples = antialiasing_ == Antialiasing::DoubleRows ? 2 : 1;
  context_->marksWater = mirrorsLand(scene_) && !context.picture.transparent;
  nextPart_ = 0;
  parts_ = {{nullptr, 0}}; // The clear.
  for (const std::unique_ptr<SceneItem>& item : items) {
    for (int part = 0; part < item->partCount(); ++part) {
      parts_.emplace_back(item.get(), part);
    }
  }
  if (context.purpose != Purpose::Window) {
    return;
  }
  // On the CPU, a full picture of provisional data would hold up the threads that make better data.
  const bool isProvisional = anyHints(items, &Hints::isProvisional);
  if (!context.isSoftware || isProvisional || change == Change::Replaced) {
    drawDraft(context, items, context.isSoftware && anyHints(items, &Hints::hasCostlyPixels));
  }
  if (context.isSoftware ? isProvisional || anyHints(items, &Hints::isAwaited)
                         : !anyHints(items, &Hints::isDraftExact, false)) {
    parts_.clear();
  }
}

void OpaquePass::drawDraft(DrawContext context, const SceneItems& items, bool isSmall) {
  constexpr double smallPixels = 170'000;
  const glm::ivec2 size = context.viewpoint.size;
  const double shrink = std::min(std::sqrt(smallPixels / size.x / size.y), 1.0);
  context.marksWater = !context.isSoftware && mirrorsLand(context.scene);
  gl::HdrTarget& target = isSmall ? small_ : full_;
  if (context.isSoftware) {
    target.bind(isSmall ? glm::max(glm::ivec2(glm::dvec2(size) * shrink), 1) : size);
  } else {
    multisampled_.bind(size);
  }
  clearTarget();
  const gl::Enabled depthTest(GL_DEPTH_TEST);
  for (const std::unique_ptr<SceneItem>& item : items) {
    item->drawDraft(context);
  }
  if (!context.isSoftware) {
    multisampled_.resolve(target);
  }
  if (context.marksWater) {
    reflections_.addTo(target, context);
  }
  shown_ = &target;
  isNews_ = true;
}

void OpaquePass::refine() {
  if (!context_ || !canRefine()) {
    return;
  }
  const glm::ivec2 size = context_->viewpoint.size;
  switch (antialiasing_) {
  case Antialiasing::None:
    full_.bind(size);
    break;
  case Antialiasing::Msaa:
    multisampled_.bind(size);
    break;
  case Antialiasing::DoubleRows:
    tall_.bind({size.x, 2 * size.y});
    break;
  }
  const gl::Enabled depthTest(GL_DEPTH_TEST);
  if (nextPart_ == 0) {
    clearTarget();
    ++nextPart_;
  }
  if (canRefine()) {
    const auto [item, part] = parts_[nextPart_++];
    item->draw(*context_, part);
  }
  if (canRefine()) {
    return;
  }
  if (antialiasing_ == Antialiasing::Msaa) {
    multisampled_.resolve(full_);
  } else if (antialiasing_ == Antialiasing::DoubleRows) {
    full_.bind(size);
    resolveRows_.use({{"SHARPENS", context_->picture.supersample == 1}});
    resolveRows_.setTexture("colors", 0, tall_.color);
    resolveRows_.setTexture("depths", 1, tall_.depth);
    glDepthFunc(GL_ALWAYS);
    screen_.draw(3);
    gl::reverseDepth();
  }
  if (context_->marksWater) {
    reflections_.addTo(full_, *context_);
  }
  shown_ = &full_;
  isNews_ = true;
}

std::optional<double> OpaquePass::slowProgress() const {
  constexpr std::size_t quickParts = 16;
  if (!canRefine() || nextPart_ < quickParts) {
    return std::nullopt;
  }
  return static_cast<double>(nextPart_) / static_cast<double>(parts_.size());
}

} // namespace curlscape
