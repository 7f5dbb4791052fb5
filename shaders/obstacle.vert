#include "common.glsl"

uniform int bands;
uniform vec4 sphere; // Centre and radius.

out vec3 outward;
out vec3 point;

void main() {
  int quad = gl_VertexID / 6;
  vec2 angles = (vec2(quad / bands, quad % bands) + quadCorner(gl_VertexID % 6)) * pi / float(bands);
  outward = vec3(cos(angles.x) * sin(angles.y), cos(angles.y), sin(angles.x) * sin(angles.y));
  point = sphere.xyz + sphere.w * outward;
  gl_Position = clipFromWorld * vec4(point, 1.0);
}
