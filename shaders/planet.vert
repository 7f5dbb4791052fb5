#include "common.glsl"

uniform float waterLevel;

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec3 exact;
layout(location = 3) in vec2 gridLines;
layout(location = 4) in vec3 color;

// Centroid keeps MSAA from reading beyond a sliver's edges.
centroid out vec3 groundNormal;
centroid out vec3 exactNormal;
centroid out vec3 albedo;
out vec3 shownPoint;
out vec2 quad;
out float height;

void main() {
  float radius = max(length(position), 1e-6);
  groundNormal = normal;
  exactNormal = exact;
  albedo = linearFromSrgb(color);
  quad = gridLines;
  height = radius - 1.0;
  shownPoint = position;
#if WATER
  shownPoint *= max((1.0 + waterLevel) / radius, 1.0);
#endif
  gl_Position = clipFromWorld * vec4(shownPoint, 1.0);
}
