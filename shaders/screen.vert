// One triangle that covers the viewport.

#include "common.glsl"

out vec2 uv;

void main() {
  uv = quadCorner(gl_VertexID) * 2.0;
  gl_Position = vec4(uv * 2.0 - 1.0, 0.0, 1.0);
}
