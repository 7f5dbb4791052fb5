// The block's shadow on an unseen floor.

#include "common.glsl"
#include "depth.glsl"

uniform float castLength;
uniform vec4 block; // Its south-west and north-east corners.

in vec2 ground;
out vec4 fragment;

float distanceToBlock(vec2 p) { return length(p - clamp(p, block.xy, block.zw)); }

void main() {
  vec2 reach = toSun.xz * min(castLength / max(toSun.y, 0.1), 0.2);
  float contact = exp(-distanceToBlock(ground) * 45.0);
  float soft = 1.0 - smoothstep(0.0, 0.28, distanceToBlock(ground + reach * 0.6));
  fragment = vec4(0.0, 0.0, 0.0, 1.0 - (1.0 - 0.6 * contact) * (1.0 - 0.55 * soft * soft));
  writeDepth();
}
