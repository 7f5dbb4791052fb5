#include "curlscape/render/gl/instance_buffer.h"

#include <vector>

namespace curlscape {

InstanceBuffer::InstanceBuffer() {
  std::vector<GLushort> indices;
  for (std::size_t quad = 0; quad < batchSize; ++quad) {
    for (const std::size_t corner : {0, 1, 2, 2, 1, 3}) {
      indices.push_back(static_cast<GLushort>(4 * quad + corner));
    }
  }
  glBindVertexArray(array_);
  gl::upload(GL_ELEMENT_ARRAY_BUFFER, indices_, std::span(indices));
}

} // namespace curlscape
