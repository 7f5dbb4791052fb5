#include "curlscape/render/planet/cube_texture.h"

namespace curlscape {

void CubeTexture::uploadFaces(int side, std::size_t texelBytes, GLint storage,
                              const gl::Pixels& pixels, bool hasMipmaps) {
  const int stride = side + 2;
  const int alignment = gl::integer(GL_UNPACK_ALIGNMENT);
  glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);
  glBindTexture(GL_TEXTURE_CUBE_MAP, texture_);
  glPixelStorei(GL_UNPACK_ROW_LENGTH, stride);
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  for (int face = 0; face < 6; ++face) {
    glTexImage2D(GL_TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, storage, side, side, 0, pixels.format,
                 pixels.type,
                 static_cast<const std::byte*>(pixels.data) + texelBytes * face * stride * stride);
  }
  glPixelStorei(GL_UNPACK_ROW_LENGTH, 0);
  glPixelStorei(GL_UNPACK_ALIGNMENT, alignment);
  if (hasMipmaps) {
    glGenerateMipmap(GL_TEXTURE_CUBE_MAP);
  }
  glTexParameteri(GL_TEXTURE_CUBE_MAP, GL_TEXTURE_MIN_FILTER,
                  hasMipmaps ? GL_LINEAR_MIPMAP_LINEAR : GL_LINEAR);
}

void CubeTexture::bind(const Program& program, const char* name, int unit) const {
  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(GL_TEXTURE_CUBE_MAP, texture_);
  program.set(name, unit);
}

} // namespace curlscape
