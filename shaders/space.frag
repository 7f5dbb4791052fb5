#include "depth.glsl"
#include "planet_light.glsl"

uniform vec3 cornerRay;
uniform vec3 across;
uniform vec3 upward;
uniform float pixelAngle;

in vec2 uv;
out vec4 fragment;

// Three numbers in 0..1, by rounds of multiplying and folding the high bits down.
vec3 randomIn(ivec3 cell) {
  uvec3 place = uvec3(cell + 512);
  uvec3 bits = (place.x | place.y << 10u | place.z << 20u) + uvec3(0x1234567u, 0x5bcdef01u, 0xa3456789u);
  for (int pass = 0; pass < 3; ++pass) {
    bits = (bits ^ bits >> 15u) * 0x9e3779b1u;
  }
  return vec3(bits >> 8u) / 16777216.0;
}

// A cell of a lattice holds at most one star, and few are bright. More lie along a galaxy's plane.
vec3 starsAlong(vec3 ray) {
  const float cells = 110.0;
  vec3 cell = floor(ray * cells);
  vec3 random = randomIn(ivec3(cell));
  vec3 star = normalize(cell + 0.2 + 0.6 * fract(random * 256.0));
  vec3 inCell = star * cells - cell;
  float away = distance(star, ray) / (0.62 * hairline * pixelAngle);
  float offPlane = dot(star, vec3(0.48, 0.8, 0.36));
  float chance = 0.22 + 0.5 / (1.0 + 50.0 * offPlane * offPlane);
  float light = 0.012 / (0.012 + random.x * sqrt(random.x)) * step(random.y, chance) *
                step(largest(abs(inCell - 0.5)), 0.4);
  return mix(vec3(1.0, 0.78, 0.6), vec3(0.7, 0.82, 1.0), random.z) * light * exp(-away * away);
}

void main() {
  vec3 ray = normalize(cornerRay + uv.x * across + uv.y * upward);
  float ahead = -dot(eye, ray);
  vec3 nearest = eye + ray * max(ahead, 0.0);
  float radius = max(length(nearest), 1e-6);
  float mass = limbAirMass * exp(-max(radius / airFloor - 1.0, 0.0) / airHeight);
  fragment = airAlong(ray, nearest / radius, mass * smoothstep(-0.2, 0.05, ahead));
#if STARS
  float fromSun = distance(ray, toSun) / 0.006;
  vec3 sun = sunColor * (30.0 * (1.0 - smoothstep(0.7, 1.1, fromSun)) + 1.5 / (1.0 + 0.3 * fromSun * fromSun));
  fragment = vec4(fragment.rgb + (starsAlong(ray) + sun) * (1.0 - fragment.a), 1.0);
#else
  fragment.a = min(largest(fragment.rgb), 1.0);
#endif
  writeDepth(0.0);
}
