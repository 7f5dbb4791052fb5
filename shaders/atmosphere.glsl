// The sky, clouds, haze and mist. Their numbers are chosen by eye.
#pragma once
#include "common.glsl"

uniform sampler2D skyMap;   // As Sky::map, in src/curlscape/pipeline/lighting/sky.h.
uniform sampler2D patterns; // Clouds, then the two slopes of waves.
uniform vec2 eyeInPattern;
uniform float patternPeriod;
uniform vec2 sunward;
uniform float lowland; // The lowest ground on the square, and the rise to its highest.
uniform float relief;
uniform float viewDistance; // Where the land ends.
uniform float haze;
uniform float mist;
uniform float mistHeight;
uniform float cloudCover;
uniform vec2 cloudDrift;

const vec3 hazeByColor = vec3(0.62, 0.88, 1.4); // Air scatters blue most.
const float hazeReliefs = 2.0;                  // It thins by e over this height.
const float hazeShade = 0.7;                    // The near air lies partly in the land's shadow.
const float mistDensity = 40.0;
const float mistEdge = 0.035; // In reliefs, as is the next.
const float mistBillow = 0.45;
const float cloudReliefs = 2.2;
const float lowestClouds = 0.42;
const float cloudEdge = 0.13;
const float cloudShadow = 0.8;

#if IS_VERTEX_SHADER
float patternFootprint; // The width to filter over, in world units. Set it before patternAt().
#endif

// `repeats` is a multiple of 1/4, so that the pattern holds still however far the eye goes.
vec4 patternAt(vec2 fromEye, float repeats) {
  vec2 at = fromEye * (repeats / patternPeriod) + fract(eyeInPattern * repeats);
#if IS_VERTEX_SHADER
  float texels = patternFootprint * repeats / patternPeriod * float(textureSize(patterns, 0).x);
  return textureLod(patterns, at, log2(texels));
#else
  return texture(patterns, at);
#endif
}

// The clear sky's light, which below the horizon is that of the horizon.
vec3 skyAlong(vec3 direction) {
#if SKY
  float level = max(length(direction.xz), 1e-4);
  float toward = dot(direction.xz, sunward) / (direction.y < 0.0 ? 1.0 : level);
  vec2 at = sqrt(max(vec2(0.5 - 0.5 * toward, direction.y), 0.0));
  return sunGain * textureLod(skyMap, edgeToEdge(at - 0.5, vec2(textureSize(skyMap, 0))), 0.0).rgb;
#else
  return skyColor;
#endif
}

float cloudHeight() { return lowland + max(cloudReliefs * relief, lowestClouds); }

// Above 0 within a cloud, from a sample of the pattern.
float cloudDepth(float pattern) { return (pattern - mix(0.8, 0.22, cloudCover)) / cloudEdge; }

// Clouds gather in some places, which hides that their pattern repeats.
float cloudBanks(vec2 fromEye) { return 0.45 * (patternAt(fromEye, 0.25).r - 0.5); }

float sunThroughClouds(vec3 fromEye) {
#if CLOUDS
  vec2 overhead = fromEye.xz + toSun.xz * (cloudHeight() - eye.y - fromEye.y) / max(toSun.y, 0.2) - cloudDrift;
  float depth = cloudDepth(patternAt(overhead, 2.0).r + cloudBanks(overhead));
  return 1.0 - cloudShadow * smoothstep(0.0, 0.6, depth);
#else
  return 1.0;
#endif
}

// The mean density between two heights, from the amounts that lie above each.
float meanBetween(vec2 heights, vec2 amounts) {
  return (amounts.x - amounts.y) / (heights.y - heights.x);
}

// The eye's height and a point's, in some unit, never so close that meanBetween() divides by 0.
vec2 heightsIn(float unit, float base, float rise) {
  float step = rise / unit;
  return (eye.y - base) / unit + vec2(0.0, step < 0.0 ? min(step, -0.01) : max(step, 0.01));
}

vec3 mistLight(vec3 direction) {
  float forward = max(dot(direction, toSun), 0.0);
  return 0.9 * ambientLight(vec3(0, 1, 0)) +
         sunGain * sunColor * (0.1 + 0.5 * toSun.y + 0.3 * forward * forward * forward);
}

// What the air between a point and the eye does to its light.
struct Fog {
  vec3 transmittance;
  vec3 inscatter;
};

Fog fogTo(vec3 fromEye) {
  Fog fog = Fog(vec3(1), vec3(0));
  float away = length(fromEye);
  vec3 direction = fromEye / away;
#if MIST
  float billow = mistBillow * (patternAt(fromEye.xz, 3.0).r - 0.5);
  vec2 inMist = heightsIn(mistEdge * relief, lowland + (mistHeight + billow) * relief, fromEye.y);
  vec2 mistAbove = max(-inMist, 0.0) + log(1.0 + exp(-abs(inMist)));
  float misty = 1.0 - exp(-mist * mist * mistDensity * away * meanBetween(inMist, mistAbove));
  fog = Fog(vec3(1.0 - misty), mistLight(direction) * misty);
#endif
#if HAZE
  vec2 inHaze = heightsIn(hazeReliefs * relief, lowland, fromEye.y);
  vec3 kept = exp(-haze * away * meanBetween(inHaze, exp(-max(inHaze, -4.0))) * hazeByColor);
  kept *= 1.0 - smoothstep(0.3 * viewDistance, 0.95 * viewDistance, away);
  vec3 glow = skyAlong(vec3(direction.x, 0.6 * direction.y, direction.z));
  // At dusk the near air lies wholly in shadow, and has the sky's blue.
  vec3 shade = mix(ambientLight(vec3(0, 1, 0)), glow * hazeShade, smoothstep(-0.1, 0.25, toSun.y));
  fog = Fog(fog.transmittance * kept, mix(mix(glow, shade, kept.g), fog.inscatter, kept));
#endif
  return fog;
}

vec3 withFog(vec3 color, Fog fog) { return color * fog.transmittance + fog.inscatter; }
