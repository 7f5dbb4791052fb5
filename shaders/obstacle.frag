// A dark, glazed ball under a fixed studio light, so that it never outshines the flow.

#include "depth.glsl"
#include "tone_curve.glsl"

in vec3 outward;
in vec3 point;
out vec4 fragment;

void main() {
  const vec3 toLamp = vec3(-0.55, 0.72, -0.42);
  vec3 normal = normalize(outward);
  vec3 toEye = normalize(eye - point);
  float diffuse = pow(max(0.5 + 0.5 * dot(normal, toLamp), 0.0), 3.0);
  float gloss = pow(max(dot(normal, normalize(toLamp + toEye)), 0.0), 70.0);
  float rim = pow(1.0 - clamp(dot(normal, toEye), 0.0, 1.0), 4.0);
  vec3 color = vec3(0.2, 0.085, 0.04) * (0.06 + diffuse) + 0.25 * gloss + vec3(0.08, 0.1, 0.14) * rim;
  fragment = vec4(inverseToneMap(color), 1.0);
  writeDepth();
}
