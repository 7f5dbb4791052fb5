// The shadow map of the scattered objects. It is warped about the eye, so that its texels grow with
// the distance, and one map serves from underfoot to the last tree.
#pragma once
#include "common.glsl"

uniform sampler2DShadow objectShadows;
uniform mat4 lightFromEye; // To the map's centre, in units of the sharp range; z is the depth.
uniform float shadowWarp;  // One over the logarithm of the whole range.

// x and y are in -1..1, and the depth rises toward the sun from 0 to 1.
vec3 inShadowMap(vec3 fromEye) {
  vec3 at = (lightFromEye * vec4(fromEye, 1.0)).xyz;
  float radius = length(at.xy) + 1e-4;
  return vec3(at.xy * (shadowWarp * log(1.0 + radius) / radius), at.z);
}

float sunPastObjects(vec3 inMap) {
#if OBJECT_SHADOWS
  float sun = textureLod(objectShadows, vec3(0.5 + 0.5 * inMap.xy, inMap.z), 0.0);
  return dot(inMap.xy, inMap.xy) < 1.0 && inMap.z > 0.0 ? sun : 1.0;
#else
  return 1.0;
#endif
}
