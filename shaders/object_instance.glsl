// An ObjectInstance (src/curlscape/pipeline/scatter/scatter_selection.h), and how it sways.
#pragma once
#include "common.glsl"

uniform usamplerBuffer instances;
uniform vec3 anchorFromEye;
uniform mat4 clipFromEye;
uniform vec2 sway; // Downwind, in heights, at the top of an object.
uniform float swayPhase;
uniform float swayWave; // Radians in one world unit.

struct Instance {
  vec3 foot; // From the eye.
  float scale;
  vec3 color;
  int variant;
  float horizon, fade, meshShare, lot, yaw, leafShare;
  vec3 up;
  vec3 bend; // Of its top.
};

Instance instanceAt(int index) {
  uvec4 first = texelFetch(instances, 2 * index);
  uvec4 second = texelFetch(instances, 2 * index + 1);
  uvec4 color = (uvec4(second.x) >> uvec4(0, 8, 16, 24)) & 255u;
  vec4 bytes = vec4((uvec4(second.y) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0;
  vec2 turnAndLeaves = vec2(second.z & 65535u, second.z >> 16) / 65535.0;
  vec2 lean = vec2(int(second.w << 16) >> 16, int(second.w) >> 16) / 32767.0;
  vec3 foot = uintBitsToFloat(first.xyz) + anchorFromEye;
  float scale = uintBitsToFloat(first.w);
  // Gusts run downwind through a stand, and each object also has a beat of its own.
  float gust = sin(swayPhase - dot(foot.xz + eye.xz, normalize(sway + 1e-9)) * swayWave);
  float beat = sin((bytes.w < 0.5 ? 2.0 : 3.0) * swayPhase + 40.0 * bytes.w);
  vec2 bend = sway * (0.55 + 0.3 * gust + 0.15 * beat) + vec2(-sway.y, sway.x) * 0.12 * beat;
  return Instance(foot, scale, linearFromSrgb(vec3(color.rgb) / 255.0), int(color.a), bytes.x * bytes.x,
                  bytes.y, bytes.z, bytes.w, 2.0 * pi * turnAndLeaves.x, turnAndLeaves.y,
                  vec3(lean.x, sqrt(max(1.0 - dot(lean, lean), 0.0)), lean.y), vec3(bend.x, 0, bend.y));
}
