#include "clouds.glsl"
#include "depth.glsl"

// From the eye to the tile's corner, and along its sides.
uniform vec3 toTileCorner;
uniform vec3 acrossTile;
uniform vec3 upTile;

in vec2 uv;
out vec4 fragment;

const float sunDiscRadius = 0.006; // Radians: a little over the real one's.
const float sunDiscLight = 40.0;

void main() {
  vec3 direction = normalize(toTileCorner + uv.x * acrossTile + uv.y * upTile);
  vec3 color = skyAlong(direction);
#if HAZE
  // The haze of fogTo(), all the way out.
  float above = hazeReliefs * relief * exp(-max((eye.y - lowland) / (hazeReliefs * relief), -4.0));
  vec3 kept = exp(-(haze * above + 0.004) / max(direction.y, 1e-4) * hazeByColor);
  color = mix(skyAlong(vec3(direction.x, 0.6 * direction.y, direction.z)), color, kept);
#endif
  float fromSun = distance(direction, toSun) / sunDiscRadius;
  float disc = sunDiscLight * (1.0 - smoothstep(0.7, 1.1, fromSun)) + 2.0 / (1.0 + 0.2 * fromSun * fromSun);
  color += sunColor * disc * smoothstep(-0.004, 0.012, direction.y);
#if CLOUDS
  color = withClouds(color, direction);
#endif
  fragment = vec4(color, 1.0);
  writeDepth(0.0);
}
