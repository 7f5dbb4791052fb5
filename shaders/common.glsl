// The camera, the light and small helpers. Colours are linear.
#pragma once

uniform mat4 clipFromWorld;
uniform vec3 eye;
uniform float hairline; // The width of a thin line, in pixels.

uniform vec3 toSun;
uniform vec3 sunColor;
uniform vec3 skyColor;
uniform vec3 groundColor;

const float pi = 3.14159265;
// With these, level ground under the default light shows about its own colour.
const float sunGain = 1.75;
const float ambientGain = 0.5;

vec3 linearFromSrgb(vec3 c) {
  return mix(c / 12.92, pow((c + 0.055) / 1.055, vec3(2.4)), step(0.04045, c));
}

vec3 srgbFromLinear(vec3 c) {
  return mix(c * 12.92, 1.055 * pow(max(c, 1e-6), vec3(1.0 / 2.4)) - 0.055, step(0.0031308, c));
}

float largest(vec3 c) { return max(c.r, max(c.g, c.b)); }

vec3 ambientLight(vec3 normal) {
  return ambientGain * mix(groundColor, skyColor, 0.5 + 0.5 * normal.y);
}

vec3 sunLight(vec3 normal) { return sunGain * sunColor * max(dot(normal, toSun), 0.0); }

// Where a point of the square lies in a texture whose texels sit on its edges.
vec2 edgeToEdge(vec2 ground, vec2 texels) { return ((ground + 0.5) * (texels - 1.0) + 0.5) / texels; }

// The corner of a quad that each of its six vertices takes.
vec2 quadCorner(int vertex) {
  int corner = vertex < 3 ? vertex : vertex - 2;
  return vec2(corner & 1, corner >> 1);
}
