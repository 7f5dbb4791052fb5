// From light to the range of a display. Only tone_map.frag applies it.
#pragma once
#include "common.glsl"

// TONE_CURVE is a ToneCurve (src/curlscape/render/grading.h).
#define FILMIC 1
#define REINHARD 2

const float reinhardWhite = 0.97;
// The curve on the brightest channel keeps the hue. This share of the curve on each channel lets
// dense places pale, as hot things do.
const float reinhardPaling = 0.6;

vec3 toneMap(vec3 light) {
#if TONE_CURVE == FILMIC // It leaves dark and middle tones alone, and rolls highlights off.
  vec3 squared = light * light;
  return light * inversesqrt(sqrt(1.0 + squared * squared));
#elif TONE_CURVE == REINHARD
  light = min(light, 200.0);
  return reinhardWhite * mix(light / (1.0 + largest(light)), light / (1.0 + light), reinhardPaling);
#else
  return light;
#endif
}

// The light that toneMap() turns into about this colour, for lines and other things that are unlit.
vec3 inverseToneMap(vec3 color) {
#if TONE_CURVE == FILMIC
  vec3 squared = min(color * color, 0.97);
  return color * inversesqrt(sqrt(1.0 - squared * squared));
#elif TONE_CURVE == REINHARD
  return color / max(reinhardWhite - mix(vec3(largest(color)), color, reinhardPaling), 0.05);
#else
  return color;
#endif
}
