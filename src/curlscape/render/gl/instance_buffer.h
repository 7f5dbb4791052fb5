#pragma once

#include "curlscape/render/gl/gl.h"

namespace curlscape {

/// Records of 32 bytes, which a vertex shader fetches from a buffer texture on unit 0. For quads
/// that is quicker than instancing, as software renderers run their whole pipeline once for each
/// instance.
class InstanceBuffer {
public:
  /// Within 16-bit indices, and within the smallest buffer texture that OpenGL 3.3 allows.
  static constexpr std::size_t batchSize = 16384;

  InstanceBuffer();

  /// At most `batchSize` of them.
  template <typename Record> void upload(std::span<const Record> records) const {
    static_assert(sizeof(Record) == 32);
    gl::upload(GL_TEXTURE_BUFFER, data_, records);
    glActiveTexture(GL_TEXTURE0);
    glBindTexture(GL_TEXTURE_BUFFER, texture_);
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, data_);
  }

  /// A quad for each, whose record is gl_VertexID / 4.
  template <typename Record> void drawQuads(std::span<const Record> records) const {
    glBindVertexArray(array_);
    for (std::size_t first = 0; first < records.size(); first += batchSize) {
      const auto batch = records.subspan(first, std::min(batchSize, records.size() - first));
      upload(batch);
      glDrawElements(GL_TRIANGLES, static_cast<GLsizei>(6 * batch.size()), GL_UNSIGNED_SHORT,
                     nullptr);
    }
  }

private:
  gl::VertexArray array_;
  gl::Buffer indices_, data_;
  gl::Texture texture_;
};

} // namespace curlscape
