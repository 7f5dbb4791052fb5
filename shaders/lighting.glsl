// Shadows, ambient occlusion and the shadings, for the mesh and the chunks alike.
#pragma once
#include "common.glsl"

// SHADING is the place of a name in display.shading.
#define LIT 0
#define LAMBERT 1
#define UNLIT 2
#define NORMALS 3
#define SLOPE 4

uniform float shadowStrength;
uniform float sunRadius;
uniform float occlusion;

// Chosen by eye.
const float occlusionStops = 4.5;    // Halvings of the light, were the horizon overhead.
const float mostOpenHorizon = -0.04; // Ridges get no brighter than this makes them.
const float sunOcclusion = 0.4;
const float lambertAmbient = 0.16;

// The share of the sun's disc that stands above the horizon.
float sunVisibility(float horizonSine) {
  float clearance = toSun.y * sqrt(max(1.0 - horizonSine * horizonSine, 0.0)) -
                    horizonSine * length(toSun.xz);
  return mix(1.0, smoothstep(-sunRadius, sunRadius, clearance), shadowStrength);
}

// `meanHorizon` is the mean sine of the horizon's elevation.
vec3 lightOnGround(vec3 normal, float sun, float meanHorizon) {
  float open = exp2(-occlusion * occlusionStops * max(meanHorizon, mostOpenHorizon));
  return ambientLight(normal) * open + sunLight(normal) * sun * mix(1.0, open, sunOcclusion);
}

// From near black through purple and orange to pale yellow, ever lighter.
vec3 heat(float t) {
  t = clamp(t, 0.0, 1.0) * 3.0;
  vec3 color = mix(vec3(0.07, 0.06, 0.2), vec3(0.55, 0.15, 0.5), min(t, 1.0));
  color = mix(color, vec3(0.96, 0.45, 0.2), clamp(t - 1.0, 0.0, 1.0));
  return linearFromSrgb(mix(color, vec3(1.0, 0.97, 0.7), max(t - 2.0, 0.0)));
}

float angleBetween(vec3 a, vec3 b) { return atan(length(cross(a, b)), dot(a, b)); }

// For every shading but full light and the normals' error.
vec3 plainlyShaded(int shading, vec3 albedo, vec3 normal) {
  if (shading == LAMBERT) {
    vec3 light = lambertAmbient * largest(skyColor) + sunColor * max(dot(normal, toSun), 0.0);
    return min(albedo * light, 1.0);
  }
  if (shading == NORMALS) {
    return linearFromSrgb(normal.xzy * 0.5 + 0.5); // As in an exported normal map.
  }
  return shading == SLOPE ? heat(angleBetween(normal, vec3(0, 1, 0)) / (pi / 2.0)) : albedo;
}
