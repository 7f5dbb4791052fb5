#include "atmosphere.glsl"
#include "depth.glsl"

// From the eye to the tile's corner, and along its sides.
uniform vec3 toTileCorner;
uniform vec3 acrossTile;
uniform vec3 upTile;

in vec2 uv;
out vec4 fragment;

const float sunDiscRadius = 0.006; // Radians: a little over the real one's.
const float sunDiscLight = 40.0;
const int slices = 8;
const float deckThickness = 0.03;
const float deckCurve = 0.035; // The clouds come down to the horizon, as round the Earth.

// A few slices through the deck, from its flat base up to the heaps' tops.
vec3 withClouds(vec3 sky, vec3 direction) {
  float perHeight = 1.0 / (max(direction.y, 0.0) + deckCurve);
  float away = max(cloudHeight() - eye.y, lowestClouds) * perHeight;
  vec2 base = direction.xz * away;
  vec2 stride = direction.xz * min(perHeight, 10.0) * deckThickness / float(slices);
  vec2 texel = base * float(textureSize(patterns, 0).x) / patternPeriod;
  float level = 0.5 * log2(length(dFdx(texel)) * length(dFdy(texel)));
  float forward = pow(max(dot(direction, toSun), 0.0), 8.0);
  vec3 sunlit = sunGain * sunColor * (0.62 + 1.2 * forward);
  vec3 shaded = 1.5 * ambientLight(vec3(0, 1, 0)) + 0.14 * sunlit;
  float jitter = fract(52.98 * fract(dot(gl_FragCoord.xy, vec2(0.0671, 0.00584))));
  float banks = cloudBanks(base);
  vec4 cloud = vec4(0);
  // Far from any cloud the loop is skipped, which a software renderer is glad of.
  float roughly = textureLod(patterns, ((base + 0.5 * float(slices) * stride) / patternPeriod + eyeInPattern) * 2.0, floor(level + 1.5)).r;
  int count = direction.y > 0.0 && cloudDepth(roughly + banks) > -1.3 ? slices : 0;
  for (int slice = 0; slice < count; ++slice) {
    float up = (float(slice) + jitter) / float(slices);
    vec2 at = (base + stride * (float(slice) + jitter)) / patternPeriod + eyeInPattern;
    // Each slice has its own heaps, or the clouds would be columns.
    float heaps = textureLod(patterns, at * 11.0 + up * vec2(0.05, 0.07), floor(level + 3.0)).r - 0.5;
    float depth = cloudDepth(textureLod(patterns, at * 2.0, floor(level + 1.0)).r + banks + 0.3 * heaps) - 0.9 * up * up;
    float light = mix(exp(-2.5 * max(depth, 0.0)) * 0.5, 1.0, smoothstep(0.05, 0.9, up - 1.2 * heaps));
    float cover = 0.75 * smoothstep(0.0, 0.45, depth);
    cloud += vec4(shaded + sunlit * light, 1.0) * cover * (1.0 - cloud.a);
  }
  float seen = exp(-(0.06 + 0.25 * haze) * away) * smoothstep(0.0, 0.05, direction.y);
  return sky * (1.0 - cloud.a * seen) + cloud.rgb * seen;
}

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
