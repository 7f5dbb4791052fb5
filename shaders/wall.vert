#include "water_level.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 heightAndIsTop;
layout(location = 3) in vec3 color;

centroid out vec3 point;
centroid out float groundHeight;
centroid out vec3 topsoil;
flat out vec3 outward;

void main() {
  point = position;
#if WATER
  point.y = heightAndIsTop.y > 0.5 ? max(point.y, waterLevelAt(point.xz)) : point.y;
#endif
  groundHeight = heightAndIsTop.x;
  topsoil = linearFromSrgb(color);
  outward = normal;
  gl_Position = clipFromWorld * vec4(point, 1.0);
}
