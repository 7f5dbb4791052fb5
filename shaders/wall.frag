#include "depth.glsl"
#include "water.glsl"
#include "water_level.glsl"

uniform vec3 blockColor;
uniform float base;

centroid in vec3 point;
centroid in float groundHeight;
centroid in vec3 topsoil;
flat in vec3 outward;
out vec4 fragment;

// Beds of uneven thickness, gently folded.
float strata() {
  float bed = point.y + 0.008 * sin(point.x * 7.0 + 1.0) + 0.008 * sin(point.z * 9.0);
  float bands = sin(bed * 170.0 + 2.0 * sin(bed * 61.0)) + 0.6 * sin(bed * 470.0 + sin(bed * 133.0));
  return 1.0 + 0.09 * clamp(bands * 2.0, -1.0, 1.0);
}

void main() {
  float below = groundHeight - point.y;
  vec3 light = 1.25 * ambientLight(outward) + 0.6 * sunLight(outward);
  vec3 rock = blockColor * strata() * mix(0.55, 1.0, smoothstep(0.0, 0.12, point.y - base));
  vec3 color = mix(topsoil * 0.7, rock, smoothstep(0.001, 0.005, below)) * light;
#if WATER
  float depth = max(waterLevelAt(point.xz) - point.y, 0.0);
  vec3 water = (waterBody(depth / waterClarity) + 0.3 * exp(-depth * 700.0)) * (0.6 * light + 0.45 * sunColor);
  color = mix(color, water, clamp(0.5 - below / max(fwidth(below), 1e-7), 0.0, 1.0));
#endif
  fragment = vec4(withFog(color, fogTo(point - eye)), 1.0);
  writeDepth();
}
