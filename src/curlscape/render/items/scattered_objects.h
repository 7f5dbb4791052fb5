#pragma once

#include "curlscape/render/gl/instance_buffer.h"
#include "curlscape/render/scatter/impostor_atlas.h"
#include "curlscape/render/scene_item.h"

namespace curlscape {

/// Trees, rocks and the rest, as instanced meshes and impostors. Its first part draws their shadow
/// map, so it comes before the land in its view's list.
class ScatteredObjects : public SceneItem {
public:
  Change prepare(const Frame& frame, const DrawContext& context) override;
  [[nodiscard]] int partCount() const override { return static_cast<int>(parts_.size()); }
  void draw(const DrawContext& context, int part) override { parts_[part](context); }
  void drawDraft(const DrawContext& context) override;
  [[nodiscard]] Hints hints() const override {
    return {.isAwaited = isAwaited_, .hasCostlyPixels = !parts_.empty()};
  }

private:
  using Entry = ScatterSelection::Entry;
  struct Looks {
    Looks(const SharedModels& models, Program& program, const DrawContext& context)
        : buffers(models), atlas(buffers, program, context) {}
    ModelBuffers buffers;
    ImpostorAtlas atlas;
  };
  enum class Quads : std::uint8_t { Impostors, StandIns, Casters };

  void planParts();
  const Looks& looksOf(const Entry& entry, const DrawContext& context);
  void drawShadows(const DrawContext& context);
  void drawMeshes(const DrawContext& context, const Entry& entry,
                  const ScatterSelection::MeshBatch& batch);
  void drawQuads(const DrawContext& context, const Entry& entry,
                 std::span<const ObjectInstance> instances, Quads quads);
  void setUniforms(const Program& program, const DrawContext& context, const Entry& entry) const;

  std::shared_ptr<const ScatterSelection> selection_;
  bool isAwaited_ = false;
  std::vector<std::function<void(const DrawContext&)>> parts_;
  std::map<const ModelSet*, std::optional<Looks>> looks_;
  std::optional<std::pair<glm::vec3, double>>
      shadowedAt_; ///< The sun and the time of the shadow map.
  Program meshes_{"object_mesh.vert", "object_mesh.frag"};
  Program impostors_{"object_impostor.vert", "object_impostor.frag"};
  InstanceBuffer instances_;
};

} // namespace curlscape
