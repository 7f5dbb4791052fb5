// An object as one quad, with a picture of it from about the same height. With CASTS, the quad faces
// the sun, in the shadow map.

#include "atmosphere.glsl"
#include "lighting.glsl"
#include "object_instance.glsl"
#include "object_shadows.glsl"

uniform float modelRadius;
uniform float variants;
uniform float erodes; // 0 where no mesh is drawn to take its place.

// As in src/curlscape/render/scatter/impostor_atlas.h.
const float views = 4.0;
const float viewStep = 0.45;
const float cellMargin = 1.12;

out vec3 inAtlasAndDepth;
out vec3 inShadow;
flat out vec4 tintAndSun;
flat out vec4 transmittanceAndFade;
flat out vec4 inscatterAndCutoff;
flat out vec4 toEyeAndMirror;

void main() {
  Instance object = instanceAt(gl_VertexID / 4);
  vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1 & 1) * 2.0 - 1.0;
  vec3 middle = object.foot + object.up * (0.5 * object.scale);
#if CASTS
  vec3 facing = toSun;
#else
  vec3 facing = -normalize(middle);
#endif
  // Each changes its picture at an angle of its own, so that no line shows.
  float view = clamp(floor(asin(facing.y) / viewStep + 0.2 + 0.6 * object.lot), 0.0, views - 1.0);
  float halfHeight = 0.5 * cos(view * viewStep) + modelRadius * sin(view * viewStep);
  vec3 right = normalize(cross(facing, object.up + vec3(1e-4, 0, 0)));
  vec3 upward = cross(right, facing);
  vec3 fromEye = middle + object.scale * (cellMargin * (right * (corner.x * modelRadius) + upward * (corner.y * halfHeight)) +
                                          object.bend * (0.5 + 0.5 * corner.y));
  float mirror = fract(8.0 * object.lot) < 0.5 ? -1.0 : 1.0;
  vec2 inAtlas = (vec2(object.variant, view) + 0.5 + 0.5 * corner * vec2(mirror, 1)) / vec2(variants, views);
#if CASTS
  vec3 inMap = inShadowMap(fromEye - toSun * (0.3 * min(modelRadius, 0.5) * object.scale));
  inAtlasAndDepth = vec3(inAtlas, inMap.z);
  inscatterAndCutoff = vec4(0, 0, 0, 0.55);
  gl_Position = vec4(inMap, 1.0);
#else
  patternFootprint = object.scale;
  Fog fog = fogTo(middle);
  inAtlasAndDepth = vec3(inAtlas, 0.0);
  inShadow = inShadowMap(fromEye + toSun * (modelRadius * object.scale));
  tintAndSun = vec4(object.color, sunVisibility(object.horizon) * sunThroughClouds(middle));
  transmittanceAndFade = vec4(fog.transmittance, object.fade);
  inscatterAndCutoff = vec4(fog.inscatter, 0.36 + 0.65 * erodes * max(2.0 * object.meshShare - 1.0, 0.0));
  toEyeAndMirror = vec4(facing, mirror);
  gl_Position = clipFromEye * vec4(fromEye, 1.0);
#endif
}
