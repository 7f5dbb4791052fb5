#include "depth.glsl"
#include "tone_curve.glsl"

uniform float emission;

in float depth;
in vec2 local;
flat in vec3 shape;
flat in vec3 color;
flat in vec2 alphas;
out vec4 fragment;

void main() {
  float nearest = clamp(local.x, 0.0, shape.x);
  float t = nearest / max(shape.x, 1e-3);
  float radius = mix(shape.y, shape.z, t);
  vec2 away = vec2(local.x - nearest, local.y);
#if SOFT
  // A stroke thinner than a pixel is drawn wider and fainter, with the same total light.
  float drawn = max(radius, 1.0);
  float falloff = max(1.0 - dot(away, away) / (drawn * drawn), 0.0);
  float cover = falloff * falloff * radius * (shape.x + radius) / (drawn * (shape.x + drawn));
#else
  float cover = clamp(radius + 0.5 - length(away), 0.0, min(2.0 * radius, 1.0));
#endif
  float alpha = cover * mix(alphas.x, alphas.y, t);
#if EMITS // With no alpha, it only adds light.
  fragment = vec4(color * alpha * emission, 0.0);
#elif TONE_CURVE == FILMIC
  fragment = vec4(inverseToneMap(color * alpha), alpha);
#else
  fragment = vec4(color, 1.0) * alpha;
#endif
  writeDepth(depth);
}
