#include "curlscape/render/items/scattered_objects.h"

#include <numbers>
#include <utility>

#include "curlscape/pipeline/lighting/sun.h"
#include "curlscape/scene/wind.h"

namespace curlscape {

Change ScatteredObjects::prepare(const Frame& frame, const DrawContext& context) {
  const bool isShown =
      frame.scatter && showsScatter(frame.scene) && !frame.scatter->entries.empty();
  const auto old = std::exchange(selection_, isShown ? frame.scatter : nullptr);
  if (old != selection_ || !context.scene.light.shadows ||
      shadowedAt_ != std::pair(toSunOf(context.scene.light), context.seconds)) {
    context.objectShadows.discard();
  }
  const bool wasAwaited = std::exchange(isAwaited_, frame.awaitsScatter);
  if (old == selection_) {
    return wasAwaited && !isAwaited_ ? Change::Refined : Change::None;
  }
  planParts();
  if (frame.scatter) { // While new land is being made there is none, and the models are kept.
    std::erase_if(looks_, [&](const auto& known) {
      return std::ranges::count(frame.scatter->source->models, known.first, &SharedModels::get) ==
             0;
    });
  }
  return selection_ ? Change::Refined : Change::Replaced;
}

void ScatteredObjects::planParts() {
  parts_.clear();
  if (!selection_) {
    return;
  }
  parts_.emplace_back([this](const DrawContext& context) { drawShadows(context); });
  for (const Entry& entry : selection_->entries) {
    for (const ScatterSelection::MeshBatch& batch : entry.meshes) {
      parts_.emplace_back([this, &entry, &batch](const DrawContext& context) {
        drawMeshes(context, entry, batch);
      });
    }
  }
  for (const Entry& entry : selection_->entries) {
    for (std::size_t first = 0; first < entry.impostors.size();
         first += InstanceBuffer::batchSize) {
      const auto some =
          std::span(entry.impostors)
              .subspan(first, std::min(InstanceBuffer::batchSize, entry.impostors.size() - first));
      parts_.emplace_back([this, &entry, some](const DrawContext& context) {
        drawQuads(context, entry, some, Quads::Impostors);
      });
    }
  }
}

void ScatteredObjects::drawDraft(const DrawContext& context) {
  constexpr std::size_t softwareQuads = 5000;
  if (!context.isSoftware || !selection_) {
    return SceneItem::drawDraft(context);
  }
  for (const Entry& entry : selection_->entries) {
    const std::size_t count =
        std::min(entry.casters.size(), softwareQuads / selection_->entries.size());
    drawQuads(context, entry, std::span(entry.casters).first(count), Quads::StandIns);
  }
}

const ScatteredObjects::Looks& ScatteredObjects::looksOf(const Entry& entry,
                                                         const DrawContext& context) {
  std::optional<Looks>& looks = looks_[entry.models.get()];
  if (!looks) {
    const gl::KeptFramebuffer kept;
    return looks.emplace(entry.models, meshes_, context);
  }
  return *looks;
}

void ScatteredObjects::drawShadows(const DrawContext& context) {
  if (context.objectShadows.isReady() || !context.scene.light.shadows) {
    return;
  }
  const gl::KeptFramebuffer kept;
  shadowedAt_.emplace(toSunOf(context.scene.light), context.seconds);
  context.objectShadows.begin(*selection_, toSunOf(context.scene.light));
  for (const Entry& entry : selection_->entries) {
    drawQuads(context, entry, entry.casters, Quads::Casters);
  }
  context.objectShadows.finish();
}

void ScatteredObjects::setUniforms(const Program& program, const DrawContext& context,
                                   const Entry& entry) const {
  constexpr double swaySeconds = 4;
  constexpr double gustHeights = 12; // The length of a gust.
  program.set("instances", 0);
  program.set("anchorFromEye", glm::vec3(selection_->view.eye - context.viewpoint.exactEye));
  program.set("clipFromEye", glm::mat4(context.viewpoint.clipFromEye));
  program.set("sway", glm::vec2(breezeOf(context.scene)) * entry.sway);
  program.set("swayPhase", 2 * std::numbers::pi * context.phaseOfCycle(swaySeconds));
  program.set("swayWave", 2 * std::numbers::pi / (gustHeights * entry.tallest));
}

void ScatteredObjects::drawMeshes(const DrawContext& context, const Entry& entry,
                                  const ScatterSelection::MeshBatch& batch) {
  const ModelBuffers& buffers = looksOf(entry, context).buffers;
  for (std::size_t first = 0; first < batch.instances.size(); first += InstanceBuffer::batchSize) {
    const auto some =
        std::span(batch.instances)
            .subspan(first, std::min(InstanceBuffer::batchSize, batch.instances.size() - first));
    instances_.upload(some);
    buffers.draw({batch.variant, batch.leafShare, static_cast<int>(some.size())}, meshes_, context,
                 [&] { setUniforms(meshes_, context, entry); });
  }
}

void ScatteredObjects::drawQuads(const DrawContext& context, const Entry& entry,
                                 std::span<const ObjectInstance> instances, Quads quads) {
  const ImpostorAtlas& atlas = looksOf(entry, context).atlas;
  context.use(impostors_, {{"CASTS", quads == Quads::Casters}});
  setUniforms(impostors_, context, entry);
  atlas.setUniforms(impostors_);
  impostors_.set("erodes", quads == Quads::Impostors ? 1.0 : 0.0);
  instances_.drawQuads(instances);
}

} // namespace curlscape
