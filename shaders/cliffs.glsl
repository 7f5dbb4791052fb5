// A chunk's textures are laid from above, so they hold little on a steep face. This projects a
// pattern of rock onto it from the side. The numbers are chosen by eye.
#pragma once
#include "common.glsl"

uniform sampler2D rock;   // As RockPattern makes it: a tone, and its slopes across and up.
uniform vec3 eyeInRock;   // In periods of the coarse pattern.
uniform float rockPeriod; // In world units.
uniform float focalPixels;

const vec2 cliffCosines = vec2(0.72, 0.45); // Of the slopes where it begins, and where it is whole.
const float fineRepeats = 11.0;
const float flattening = 2.0; // Blocks are wider than tall, as beds make them.
const float rockContrast = 0.85;
const float rockBump = 1.5;

void addCliffs(inout vec3 albedo, inout vec3 normal, vec3 fromEye) {
  vec3 point = eyeInRock + fromEye / rockPeriod;
  bool facesEast = abs(normal.x) > abs(normal.z);
  vec2 at = vec2(facesEast ? point.z : point.x, flattening * point.y);
  // Derivatives would blur the line where the projection changes.
  float mipmap = log2(length(fromEye) * float(textureSize(rock, 0).x) / (focalPixels * rockPeriod)) + 0.6;
  vec3 pattern = textureLod(rock, at, mipmap).rgb +
                 0.7 * textureLod(rock, at * fineRepeats, mipmap + log2(fineRepeats)).rgb - 0.85;
  pattern *= 1.0 - smoothstep(cliffCosines.y, cliffCosines.x, normal.y);
  albedo *= 1.0 + rockContrast * pattern.r;
  normal = normalize(normal - rockBump * (facesEast ? vec3(0, pattern.bg) : vec3(pattern.gb, 0)));
}
