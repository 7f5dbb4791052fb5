#pragma once

#include <map>

#include "curlscape/pipeline/scatter/models/object_model.h"
#include "curlscape/render/draw_context.h"

namespace curlscape {

/// A set of models in OpenGL, to draw with shaders/object_mesh.*.
class ModelBuffers {
public:
  explicit ModelBuffers(SharedModels models);

  [[nodiscard]] const ModelSet& models() const { return *models_; }

  struct Job {
    int variant;
    float leafShare = 1;
    int instances = 1;
    int bakes = 0; ///< The shaders' switch.
  };
  /// `setUniforms` is called for each part, once `program` is current.
  void draw(const Job& job, Program& program, const DrawContext& context,
            const std::function<void()>& setUniforms) const;

private:
  SharedModels models_;
  gl::VertexArray array_;
  gl::Buffer vertices_;
  std::map<const ModelPart*, GLint> firsts_;
  std::map<const Picture*, gl::Texture> textures_;
};

} // namespace curlscape
