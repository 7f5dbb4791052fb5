// Heaps of cloud, under a veil of cirrus. Their numbers are chosen by eye.
#pragma once
#include "atmosphere.glsl"

const int slices = 9;
const float deckThickness = 0.085;
const float deckCurve = 0.035; // The clouds come down to the horizon, as round the Earth.
const float cloudOpacity = 95.0;

float cloudPattern(vec2 at, float level) { return textureLod(patterns, at, level).r; }

// Above 0 within a cloud, at a share `up` of the deck's height. `taper` is how quickly heaps narrow.
float cloudAt(vec2 ground, float up, float swell, float taper, float level) {
  return cloudDepth(cloudPattern((ground / patternPeriod + eyeInPattern) * 2.0, level) + swell) - taper * up * (0.25 + up);
}

// Billows are far finer than the slices, so each ray has one value. They are read on a stereographic
// map of the sky, where they look round, and are finer toward the horizon.
float billowsAlong(vec3 direction) {
  vec2 at = direction.xz / (0.45 + direction.y) - 0.4 * cloudDrift;
  return mix(texture(patterns, at * 3.1).r, texture(patterns, at * 1.15).r, smoothstep(0.08, 0.35, direction.y)) - 0.5;
}

vec3 withCirrus(vec3 sky, vec2 overhead, vec3 direction, vec3 sunlit) {
  vec2 at = mat2(0.16, 0.5, -0.12, 0.67) * overhead / patternPeriod + eyeInPattern;
  float veil = texture(patterns, at).r + 0.5 * texture(patterns, at.yx * 0.25).r - 0.85 + 0.15 * cloudCover;
  return mix(sky, sunlit + ambientLight(vec3(0, 1, 0)), 0.22 * smoothstep(0.0, 0.45, veil) * smoothstep(0.03, 0.3, direction.y));
}

// The ray is cut into slices, and the density between two is integrated exactly. So a few leave no
// bands, and need no dither.
vec3 withClouds(vec3 sky, vec3 direction) {
  float perHeight = 1.0 / (max(direction.y, 0.0) + deckCurve);
  float away = max(cloudHeight() - eye.y, lowestClouds) * perHeight;
  vec2 base = direction.xz * away - cloudDrift;
  float slant = min(perHeight, 2.6) * deckThickness;
  vec2 through = direction.xz * slant;
  vec2 texel = base * float(textureSize(patterns, 0).x) / patternPeriod;
  float level = max(0.5 * log2(length(dFdx(texel)) * length(dFdy(texel))) + 1.5, 2.2);
  float forward = pow(max(dot(direction, toSun), 0.0), 8.0);
  vec3 sunlit = sunGain * sunColor * (0.62 + 1.2 * forward);
  vec3 shaded = ambientLight(vec3(0, 1, 0)) * mix(0.95, 1.45, smoothstep(0.0, 0.3, toSun.y)) + 0.1 * sunlit;
  sky = withCirrus(sky, base + 0.5 * cloudDrift, direction, sunlit);
  float banks = cloudBanks(base);
  // Where they gather they tower, and elsewhere they are flat.
  float taper = mix(3.2, 0.9, smoothstep(-0.05, 0.07, banks));

  float billow = billowsAlong(direction);
  float rim = billowsAlong(normalize(direction + 0.004 * (toSun + vec3(0, 0.7, 0)))) - billow;
  float swell = banks + 0.42 * billow;

  // Far from any cloud the loop is skipped, which a software renderer is glad of.
  float before = cloudAt(base, 0.0, swell, taper, level);
  int count = direction.y > 0.0 && max(before, cloudAt(base + 0.4 * through, 0.0, swell, taper, level)) > -1.0 ? slices : 0;
  float clear = 1.0;
  float height = 0.0; // Summed by how much of the pixel each slice shows.
  for (int slice = 1; slice <= count; ++slice) {
    float up = float(slice) / float(slices);
    float here = cloudAt(base + through * up, up, swell, taper, level);
    float inside = max(before, 0.0) + max(here, 0.0);
    float share = inside / (abs(before) + abs(here) + 1e-5);
    float shown = clear * (1.0 - exp(-cloudOpacity * slant / float(slices) * 0.5 * inside * share));
    height += shown * (up - (here > before ? 0.5 * share : 1.0 - 0.5 * share) / float(slices));
    clear -= shown;
    before = here;
  }
  height /= max(1.0 - clear, 1e-4);
  float beyond = cloudAt(base + through * height + 0.02 * toSun.xz, height + 0.25 * toSun.y, banks, taper, level + 1.0);
  float light = exp(-1.1 * max(beyond + 0.3, 0.0)) * mix(0.35, 1.0, smoothstep(0.03, 0.3, height + 0.3 * clear));
  vec3 cloud = shaded * (0.92 - 0.7 * billow - 0.8 * rim) + sunlit * light * clamp(0.85 - 4.0 * rim, 0.3, 1.5);
  float seen = exp(-(0.06 + 0.25 * haze) * away) * smoothstep(0.0, 0.05, direction.y);
  return mix(sky, cloud, (1.0 - clear) * seen);
}
