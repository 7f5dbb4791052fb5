// Where still water stands on the mesh and its walls.
#pragma once
#include "common.glsl"

uniform float waterLevel;
uniform sampler2D lakes;

// The height of the sea or the lake over a point of the square.
float waterLevelAt(vec2 ground) {
#if RIVERS
  vec2 last = vec2(textureSize(lakes, 0) - 1);
  return max(waterLevel, texelFetch(lakes, ivec2(clamp(ground + 0.5, 0.0, 1.0) * last + 0.5), 0).r);
#else
  return waterLevel;
#endif
}
