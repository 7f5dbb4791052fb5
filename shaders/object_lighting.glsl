// How leaves, bark and stone take the light, as meshes and as impostors. Chosen by eye.
#pragma once
#include "common.glsl"

const float leafWrap = 0.35;
const vec3 leafTransmission = vec3(0.42, 0.42, 0.2);
const float shadedLeafSun = 0.12; // Light that other leaves pass on.

// `leafiness` is 0 for a solid. `toEye` is a unit vector.
vec3 sunOnObject(vec3 normal, float openness, float leafiness, vec3 toEye) {
  float wrap = leafWrap * leafiness;
  float facing = max(dot(normal, toSun) + wrap, 0.0) / ((1.0 + wrap) * (1.0 + 0.5 * wrap));
  float behind = max(-dot(toEye, toSun), 0.0);
  vec3 through = leafTransmission * (leafiness * openness * (0.06 + behind * behind));
  return sunGain * sunColor * (facing * mix(1.0, 0.35 + 0.65 * openness, leafiness) + through);
}

vec3 skyOnObject(vec3 normal, float openness) { return ambientLight(normal) * (0.5 + 0.9 * openness); }

float sunInShade(float sun, float leafiness) { return mix(shadedLeafSun * leafiness, 1.0, sun); }
