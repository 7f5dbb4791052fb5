// Contours, the wireframe and the noise's lattice.
#pragma once
#include "tone_curve.glsl"

uniform float rowSamples;

// How much a value changes from one pixel to the next.
float changePerPixel(float value) { return length(vec2(dFdx(value), rowSamples * dFdy(value))); }

// How much of this pixel is covered by lines at whole values. Lines too close to tell apart fade.
float lines(float value, float pixels) {
  float perPixel = max(changePerPixel(value), 1e-7);
  float away = abs(fract(value + 0.5) - 0.5) / perPixel;
  float cover = clamp(0.5 * pixels + 0.5 - away, 0.0, min(pixels, 1.0));
  return mix(cover, 0.25, smoothstep(0.2, 0.5, perPixel * pixels));
}

uniform float contourSpacing;
uniform mat4 latticeFromGround;
uniform float latticeDiagonals; // 1 for simplex noise.

float latticeLines(float coordinate) { return step(1e-6, fwidth(coordinate)) * lines(coordinate, 1.5 * hairline); }

// Draws the borders of the first octave's cells over a colour.
vec3 withLattice(vec3 color, vec3 point) {
  vec3 cell = (latticeFromGround * vec4(point, 1.0)).xyz;
  vec3 across = (cell - cell.yzx) * latticeDiagonals;
  float cover = max(largest(vec3(latticeLines(cell.x), latticeLines(cell.y), latticeLines(cell.z))),
                    largest(vec3(latticeLines(across.x), latticeLines(across.y), latticeLines(across.z))));
  return mix(color, inverseToneMap(vec3(1.0, 0.2, 0.03)), 0.85 * cover);
}

vec3 withLattice(vec3 color, vec2 ground) { return withLattice(color, vec3(ground, 0.0)); }

const float majorContourEvery = 5.0;

// Lines are dark on a light surface and light on a dark one.
vec3 inkOn(vec3 color) {
  return mix(color + 0.09, color * 0.12, smoothstep(0.02, 0.06, largest(color)));
}

float contoursAt(float height) {
  float level = height / contourSpacing;
  float major = lines(level / majorContourEvery, 1.4 * hairline);
  return step(1e-6, fwidth(level)) * max(0.6 * lines(level, hairline), 0.9 * major);
}

// `quad` counts quads along each axis.
float wireframeAt(vec2 quad) {
  float edges = max(lines(quad.x, hairline), lines(quad.y, hairline));
  return max(edges, 0.8 * lines(quad.x + quad.y, hairline));
}

// Draws the lines that are switched on over the land, as boldly as `strength` says.
vec3 withLines(vec3 color, vec3 point, vec2 quad, float strength) {
  vec3 ink = inkOn(color);
#if CONTOURS
  color = mix(color, ink, contoursAt(point.y) * strength);
#endif
#if WIREFRAME
  color = mix(color, ink, wireframeAt(quad) * strength);
#endif
#if LATTICE
  color = mix(color, withLattice(color, point.xz), strength);
#endif
  return color;
}
