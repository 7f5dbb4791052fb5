#include "curlscape/render/scatter/model_buffers.h"

#include <algorithm>
#include <utility>

#include <glm/packing.hpp>

namespace curlscape {
namespace {

/// Thin leaves would vanish from the smaller mipmaps, whose alpha is therefore raised a little.
void uploadWithMipmaps(const gl::Texture& texture, const Picture& picture) {
  constexpr float alphaGain = 1.12F;
  glm::ivec2 size(picture.width, picture.height);
  std::vector<PackedColor> texels(picture.pixels.size());
  std::ranges::transform(picture.pixels, texels.begin(), [](PackedColor texel) {
    return pack(fromUnit(glm::sqrt(toLinear(unpack(texel)))), texel >> 24);
  });
  gl::upload(texture, GL_RGBA8, size, {.data = texels.data()});
  for (int level = 1; size != glm::ivec2(1); ++level) {
    const glm::ivec2 larger = std::exchange(size, glm::max(size / 2, 1));
    for (int i = 0; i < size.x * size.y; ++i) {
      glm::vec4 sum(0);
      for (int corner = 0; corner < 4; ++corner) {
        const glm::ivec2 at =
            glm::min(2 * glm::ivec2(i % size.x, i / size.x) + glm::ivec2(corner % 2, corner / 2),
                     larger - 1);
        sum += glm::unpackUnorm4x8(texels[at.y * larger.x + at.x]);
      }
      texels[i] = glm::packUnorm4x8(sum * glm::vec4(1, 1, 1, alphaGain) / 4.0F);
    }
    glTexImage2D(GL_TEXTURE_2D, level, GL_RGBA8, size.x, size.y, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                 texels.data());
  }
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);
  glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_REPEAT);
}

} // namespace

ModelBuffers::ModelBuffers(SharedModels models) : models_(std::move(models)) {
  std::vector<ModelVertex> all;
  for (const ObjectModel& model : models_->variants) {
    for (const ModelPart& part : model) {
      firsts_[&part] = static_cast<GLint>(all.size());
      all.insert(all.end(), part.vertices.begin(), part.vertices.end());
      if (part.texture && !textures_.contains(part.texture.get())) {
        uploadWithMipmaps(textures_[part.texture.get()], *part.texture);
      }
    }
  }
  glBindVertexArray(array_);
  gl::upload(GL_ARRAY_BUFFER, vertices_, std::span(all));
  std::size_t offset = 0;
  for (GLuint attribute = 0; const int floats : {3, 3, 3, 2, 3, 2}) {
    glEnableVertexAttribArray(attribute);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes an offset so.
    const auto* start = reinterpret_cast<const void*>(offset);
    glVertexAttribPointer(attribute++, floats, GL_FLOAT, GL_FALSE, sizeof(ModelVertex), start);
    offset += floats * sizeof(float);
  }
}

void ModelBuffers::draw(const Job& job, Program& program, const DrawContext& context,
                        const std::function<void()>& setUniforms) const {
  for (const ModelPart& part : models_->variants.at(job.variant)) {
    context.use(
        program,
        {{"BAKES", job.bakes}, {"TEXTURED", part.texture != nullptr}, {"CUT_OUT", part.isCutOut}});
    program.set("tintAndLeafiness", glm::vec2(part.isTinted, part.isFoliage));
    if (part.texture) {
      program.setTexture("colors", 1, textures_.at(part.texture.get()));
    }
    setUniforms();
    const auto end = std::ranges::lower_bound(part.vertices, job.leafShare, {}, &ModelVertex::rank);
    glBindVertexArray(array_);
    glDrawArraysInstanced(GL_TRIANGLES, firsts_.at(&part),
                          static_cast<GLsizei>(end - part.vertices.begin()), job.instances);
  }
}

} // namespace curlscape
