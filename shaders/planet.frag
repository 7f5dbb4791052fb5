#include "depth.glsl"
#include "lighting.glsl"
#include "lines.glsl"
#include "planet_light.glsl"

uniform samplerCube heightCube;
uniform float firstShadowStep;
uniform float relief;
uniform float waterLevel;
uniform vec3 waterColor;
uniform float waterClarity;
uniform float errorRange;

centroid in vec3 groundNormal;
centroid in vec3 exactNormal;
centroid in vec3 albedo;
in vec3 shownPoint;
in vec2 quad;
in float height;
out vec4 fragment;

float radiusAt(vec3 direction) { return 1.0 + max(textureLod(heightCube, direction, 0.0).r, waterLevel); }

// The share of the sun that the land lets past. Only a low sun is worth tracing.
float sunPastLand(vec3 up) {
  float sunHeight = dot(up, toSun);
  vec3 start = up * radiusAt(up);
  float reach = sunHeight < -0.2 || sunHeight > 0.7 ? 0.0 : min(relief / max(sunHeight, 0.02), sqrt(2.0 * relief));
  float clearance = 1.0;
  for (float along = firstShadowStep; along < reach; along *= 1.45) {
    vec3 point = start + along * toSun;
    clearance = min(clearance, (length(point) - radiusAt(point)) / along);
  }
  return smoothstep(-sunRadius, sunRadius, clearance + 0.5 * sunRadius);
}

// Waves too small to see spread the sun's image into a glint (after Cox and Munk).
vec3 seaAt(vec3 up, vec3 sun, vec3 ambient) {
  const float slopeVariance = 0.014;
  vec3 toEye = normalize(eye - shownPoint);
  vec3 between = normalize(toEye + toSun);
  float aligned = max(dot(up, between), 1e-3);
  aligned *= aligned;
  float fresnel = 0.02 + 0.98 * pow(1.0 - max(dot(between, toEye), 0.0), 5.0);
  float glint = fresnel * exp((1.0 - 1.0 / aligned) / slopeVariance) /
                (4.0 * slopeVariance * aligned * aligned * max(dot(up, toEye), 0.25));
  float depth = max(waterLevel - height, 0.0) / waterClarity;
  vec3 shallows = mix(albedo, vec3(0.25), 0.6) * vec3(0.07, 0.5, 0.6) * exp(-depth * vec3(2.6, 1.3, 1.0));
  vec3 body = waterColor + shallows;
  return body * (sun * max(dot(up, toSun), 0.0) + ambient) + 0.6 * sun * glint * smoothstep(0.0, 0.1, dot(up, toSun));
}

vec3 lit(vec3 normal, vec3 up) {
  float sunHeight = dot(up, toSun);
  // Peaks catch the sun after it has set on the plains.
  vec3 sun = sunAt(sunHeight + 0.7 * sqrt(2.0 * max(length(shownPoint) / airFloor - 1.0, 0.0)));
#if LAND_SHADOWS
  sun *= sunPastLand(up);
#endif
  vec3 color = albedo * (sun * max(dot(normal, toSun), 0.0) + planetAmbient(normal, sunHeight));
#if WATER
  float wet = clamp((waterLevel - height) / max(fwidth(height), 1e-7) + 0.5, 0.0, 1.0);
  color = mix(color, seaAt(up, sun, planetAmbient(up, sunHeight)), wet);
#endif
  return throughAir(color, shownPoint);
}

void main() {
  vec3 normal = normalize(groundNormal);
  vec3 up = normalize(shownPoint);
#if SHADING == LIT
  vec3 color = lit(normal, up);
#elif SHADING == SLOPE
  vec3 color = heat(angleBetween(normal, up) / (pi / 2.0));
#elif SHADING < SLOPE
  vec3 color = plainlyShaded(SHADING, albedo, normal);
#else
  vec3 color = heat(angleBetween(normal, exactNormal) / errorRange);
#endif
  vec3 ink = inkOn(color);
#if CONTOURS
  color = mix(color, ink, contoursAt(height));
#endif
#if WIREFRAME
  color = mix(color, ink, wireframeAt(quad));
#endif
#if LATTICE
  color = withLattice(color, up);
#endif
  fragment = vec4(color, 1.0);
  writeDepth();
}
