#include "water_level.glsl"

layout(location = 0) in vec3 position;
layout(location = 1) in vec3 normal;
layout(location = 2) in vec2 exactSlope;
layout(location = 3) in vec3 color;

// Centroid keeps MSAA from reading beyond a sliver's edges.
centroid out vec3 groundPoint;
centroid out vec3 groundNormal;
centroid out vec3 albedo;
centroid out vec3 exactNormal;
out vec3 smoothPoint; // For derivatives.

void main() {
  groundPoint = position;
  smoothPoint = position;
  groundNormal = normal;
  albedo = linearFromSrgb(color);
  exactNormal = normalize(vec3(-exactSlope.x, 1.0, -exactSlope.y));
  vec3 shown = position;
#if WATER
  shown.y = max(shown.y, waterLevelAt(shown.xz));
#endif
  gl_Position = clipFromWorld * vec4(shown, 1.0);
}
