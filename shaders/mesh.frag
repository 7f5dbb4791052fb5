#include "depth.glsl"
#include "lighting.glsl"
#include "lines.glsl"
#include "object_shadows.glsl"
#include "water.glsl"
#include "water_level.glsl"

uniform sampler2D horizons;
uniform sampler2D streams;
uniform float errorRange;
uniform float resolution;

centroid in vec3 groundPoint;
centroid in vec3 groundNormal;
centroid in vec3 albedo;
centroid in vec3 exactNormal;
in vec3 smoothPoint;
out vec4 fragment;

// Chosen by eye.
const float mouthDepth = 0.002; // A stream's colour runs on this far into the sea.
const float streamBoldness = 1.3;

Water waterHere() {
  float level = waterLevelAt(groundPoint.xz);
  float depth = level - groundPoint.y;
  Water water = Water(clamp(depth / max(fwidth(smoothPoint.y), 1e-7) + 0.5, 0.0, 1.0),
                      max(depth, 0.0), level > waterLevel ? 1.0 : 0.0, 0.0);
#if RIVERS
  float stream = texture(streams, edgeToEdge(smoothPoint.xz, vec2(textureSize(streams, 0)))).r;
  water.stream = max(1.0 - water.cover, stream * exp(-water.depth / mouthDepth));
  water.cover = max(water.cover, min(stream * streamBoldness, 1.0));
#endif
  return water;
}

// Alpha is as withWater() gives it.
vec4 lit(vec3 normal) {
  vec2 horizon = texture(horizons, edgeToEdge(groundPoint.xz, vec2(textureSize(horizons, 0)))).xy;
  float sun = sunVisibility(horizon.x) * sunThroughClouds(smoothPoint - eye) *
              sunPastObjects(inShadowMap(smoothPoint - eye));
  vec4 color = vec4(albedo * lightOnGround(normal, sun, horizon.y), 0);
#if WATER
  Water water = waterHere();
  color = withWater(color.rgb, water, sun, smoothPoint + vec3(0, water.depth, 0) - eye);
#endif
  Fog fog = fogTo(smoothPoint - eye);
  return vec4(withFog(color.rgb, fog), color.a * fog.transmittance.g);
}

void main() {
  vec3 normal = normalize(groundNormal);
#if SHADING == LIT
  vec4 color = lit(normal);
#elif SHADING <= SLOPE
  vec4 color = vec4(plainlyShaded(SHADING, albedo, normal), 0);
#else
  vec4 color = vec4(heat(angleBetween(normal, exactNormal) / errorRange), 0);
#endif
  fragment = vec4(withLines(color.rgb, smoothPoint, (smoothPoint.xz + 0.5) * resolution, 1.0), 1.0 + color.a);
  writeDepth();
}
