// Ripples and foam that run down streams. A pattern is drawn out into streaks and slides along each
// of a few fixed headings, and the two that are nearest the current are blended. So it never shears,
// however the stream bends. The numbers are chosen by eye.
#pragma once
#include "atmosphere.glsl"

uniform sampler2D currents; // A CurrentMap.
uniform float riverRegion;  // Its width.
uniform float streamPhase;
uniform float streamRepeats; // How often the pattern repeats across the current, in a world unit.

const float headingStep = pi / 8.0;
const float streakLength = 3.5; // In its widths.

struct Ripples {
  vec2 tilt;
  float foam;
};

// The pattern's value, and its slopes in x and z, for water that runs at that angle.
vec3 streaksAt(vec2 ground, float heading) {
  vec2 along = vec2(cos(heading), sin(heading));
  vec2 across = vec2(-along.y, along.x);
  vec2 at = vec2(dot(ground, along) / streakLength, dot(ground, across)) * streamRepeats;
  vec3 texel = texture(patterns, at - vec2(streamPhase, 0)).rgb - 0.5;
  return vec3(texel.r + 0.45 * texel.b, texel.g * along + texel.b * across);
}

Ripples ripplesAt(vec3 fromEye) {
  vec2 ground = eye.xz + fromEye.xz;
  vec2 current = textureLod(currents, ground / riverRegion + 0.5, 0.0).rg;
  float steps = atan(current.y, current.x + 1e-6) / headingStep;
  // Each of the two changes its heading only where it has no weight.
  float even = 2.0 * floor(0.5 * steps + 0.5);
  float odd = 2.0 * floor(0.5 * steps) + 1.0;
  float share = abs(steps - even);
  vec3 streaks = streaksAt(ground, even * headingStep) * sqrt(max(1.0 - share, 0.0)) +
                 streaksAt(ground, odd * headingStep) * sqrt(share);
  // The steeper the bed, the whiter the water.
  vec3 up = cross(dFdx(fromEye), dFdy(fromEye));
  float fall = abs(dot(up.xz, current)) / max(abs(up.y), 1e-30);
  float calm = mix(0.07, -0.08, smoothstep(0.02, 0.4, fall));
  float foam = smoothstep(calm - 0.08, calm + 0.4, streaks.x);
  return Ripples(0.5 * streaks.yz, foam);
}
