#pragma once

#include "curlscape/render/gl/program.h"
#include "curlscape/sphere/cube_map.h"

namespace curlscape {

/// A CubeMap in OpenGL, which blends across the faces' edges itself.
class CubeTexture {
public:
  /// `pixels` gives the layout of a texel.
  template <typename Texel>
  void upload(const CubeMap<Texel>& map, GLint storage, gl::Pixels pixels,
              bool hasMipmaps = false) {
    pixels.data = &map.texels[map.index(0, 1, 1)];
    uploadFaces(map.side, sizeof(Texel), storage, pixels, hasMipmaps);
  }

  void bind(const Program& program, const char* name, int unit) const;

private:
  void uploadFaces(int side, std::size_t texelBytes, GLint storage, const gl::Pixels& pixels,
                   bool hasMipmaps);

  gl::Texture texture_;
};

} // namespace curlscape
