// The sun and the air of a planet. Its atmosphere is a thin shell that scatters light once, whose
// thickness along a ray has a closed form. The numbers are chosen by eye, against photographs.
#pragma once
#include "common.glsl"

uniform float airFloor; // The radius on which the air stands.
uniform float airDensity;
uniform vec3 airColor;
uniform float inSpace;

const float airHeight = 0.011; // Over which it thins by e, in radii. The Earth's is a tenth of this.
const float airDepthUp = 0.06; // The optical depth straight up, at a density of 1.
const float limbAirMass = 16.0;
const float starlight = 0.012;

// How many times as much air a slanting ray passes as one that goes straight up (after Rozenberg).
float airMass(float cosine) { return 1.0 / (cosine + exp(-11.0 * cosine) / limbAirMass); }

vec3 airDepth(float mass) { return (airDepthUp * airDensity * mass) * mix(airColor, vec3(1), 0.08); }

// The sun's light at a place where it stands this high. Air reddens it, and bends it past the edge.
vec3 sunAt(float height) {
  float twilight = 0.02 + 0.1 * min(airDensity, 1.0);
  return sunGain * sunColor * smoothstep(-twilight, twilight, height) *
         exp(-1.5 * airDepth(airMass(max(height, 0.0))));
}

// In space there is only the glow of the day's sky, and a little starlight.
vec3 planetAmbient(vec3 normal, float sunHeight) {
  vec3 skyGlow = 0.14 * min(airDensity, 1.5) * airColor * sunColor * smoothstep(-0.22, 0.3, sunHeight);
  return mix(ambientLight(normal), starlight * skyColor, inSpace) + skyGlow;
}

// What the air along a ray adds, and in alpha what it hides. `up` is where most of it lies.
vec4 airAlong(vec3 ray, vec3 up, float mass) {
  float sunHeight = dot(up, toSun);
  float ahead = max(dot(ray, toSun), 0.0);
  ahead *= ahead;
  vec3 light = sunColor * smoothstep(-0.28, 0.25, sunHeight) * (1.0 + 2.5 * ahead * ahead) *
               exp(-0.9 * airDepth(airMass(max(sunHeight + 0.06, 0.0))));
  vec3 scattered = 1.0 - exp(-airDepth(mass));
  return vec4(light * scattered, scattered.g);
}

// A colour at a point of the planet, as it is seen through the air.
vec3 throughAir(vec3 color, vec3 point) {
  vec3 ray = normalize(point - eye);
  float radius = length(point);
  vec3 up = point / radius;
  float thinning = exp(-max(radius / airFloor - 1.0, 0.0) / (3.0 * airHeight));
  float above = 1.0 - exp(-max(length(eye) - radius, 0.0) / airHeight);
  vec4 air = airAlong(ray, up, airMass(max(-dot(ray, up), 0.0)) * thinning * above);
  return color * (1.0 - air.a) + air.rgb;
}
