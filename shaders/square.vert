#include "common.glsl"

uniform float halfSide;
uniform float height;

out vec2 ground;

void main() {
  ground = (quadCorner(gl_VertexID) * 2.0 - 1.0) * halfSide;
  gl_Position = clipFromWorld * vec4(ground.x, height, ground.y, 1.0);
}
