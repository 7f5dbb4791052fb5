// A polygon that faces the eye, and just covers the shell.

#include "common.glsl"

uniform float shellRadius;
uniform int discCorners;

out vec3 sight;

void main() {
  float away = length(eye);
  vec3 axis = -eye / away;
  vec3 side = normalize(cross(axis, abs(axis.y) < 0.9 ? vec3(0, 1, 0) : vec3(1, 0, 0)));
  float angle = 2.0 * pi * float((gl_VertexID / 3 + gl_VertexID % 3) % discCorners) / float(discCorners);
  float spread = 1.03 * shellRadius * inversesqrt(max(away * away - shellRadius * shellRadius, 1e-6));
  sight = axis + (gl_VertexID % 3 == 2 ? 0.0 : spread) * (cos(angle) * side + sin(angle) * cross(axis, side));
  vec4 clip = clipFromWorld * vec4(sight, 0.0);
  gl_Position = away > shellRadius ? vec4(clip.xy, 0.5 * clip.w, clip.w) : vec4(0, 0, 2, 1);
}
