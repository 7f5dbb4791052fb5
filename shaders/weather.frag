// Looks up where the air of each pixel came from, and what it carries: see sphere/weather.h.

#include "lighting.glsl"
#include "planet_light.glsl"

uniform samplerCube earlierDrift;
uniform samplerCube laterDrift;
uniform samplerCube tracerEnds;
uniform sampler2D palette;
uniform float betweenDrifts;
uniform float longestDrift;
uniform float phase;
uniform float shellRadius;
uniform float pixelAngle;

in vec3 sight;
out vec4 fragment;

vec2 tracersFrom(vec3 origin) {
  vec4 ends = texture(tracerEnds, origin);
  return mix(ends.xy, ends.zw, phase);
}

vec4 colorOf(vec2 tracers) {
  return textureLod(palette, edgeToEdge(tracers - 0.5, vec2(textureSize(palette, 0))), 0.0);
}

void main() {
  vec3 ray = normalize(sight);
  float ahead = -dot(eye, ray);
  vec3 nearest = eye + ahead * ray;
  float inside = shellRadius - length(nearest);
  float edge = clamp(inside / (ahead * pixelAngle) + 1.0, 0.0, 1.0);
  vec3 up = normalize(nearest - ray * sqrt(max(inside * (2.0 * shellRadius - inside), 0.0)));
  vec3 origin = up + longestDrift * mix(textureLod(earlierDrift, up, 0.0).xyz,
                                        textureLod(laterDrift, up, 0.0).xyz, betweenDrifts);
  vec2 tracers = tracersFrom(origin);
  vec4 paint = colorOf(tracers);
  vec3 color = linearFromSrgb(paint.rgb);
  float shadow = 0.0;
#if SHADING == LIT
  float sunHeight = dot(up, toSun);
  float facing = max(-dot(ray, up), 0.0);
  vec3 sunward = toSun - up * sunHeight;
  // Light cloud stands high, so it is lit on the side of the sun, and shades what lies beyond.
#if GAS
  float rise = tracers.x - tracersFrom(origin + 0.004 * sunward).x;
  float lighting = max(sunHeight + 0.035 + 0.75 * rise * smoothstep(-0.05, 0.15, sunHeight), 0.0) *
                   (0.6 + 0.3 * sqrt(facing));
#else
  vec2 beyond = tracersFrom(origin + 0.007 * sunward);
  float lighting = 0.62 * pow(max(sunHeight + 0.07, 0.0), 0.8) * clamp(1.0 + 1.4 * (tracers.x - beyond.x), 0.7, 1.25);
  shadow = 0.45 * colorOf(beyond).a * shadowStrength * smoothstep(0.1, 0.3, facing) * smoothstep(-0.05, 0.1, sunHeight);
  paint.a *= smoothstep(0.0, 0.16, facing);
#endif
  color = throughAir(color * (sunAt(sunHeight + 0.04) * lighting + planetAmbient(up, sunHeight)), up * shellRadius);
#else
  color = plainlyShaded(SHADING, color, up);
#endif
  fragment = edge * vec4(color * paint.a, mix(shadow, 1.0, paint.a));
}
