#include "depth.glsl"
#include "lines.glsl"

uniform sampler2D picture;
uniform float repeats;

in vec2 ground;
out vec4 fragment;

void main() {
  // The picture's first row is north.
  vec3 color = texture(picture, vec2(ground.x + 0.5, 0.5 - ground.y) * repeats).rgb;
#if LATTICE
  color = withLattice(color, fract((ground + 0.5) * repeats) - 0.5);
#endif
  fragment = vec4(color, 1.0);
  writeDepth();
}
