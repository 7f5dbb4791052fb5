// A chunk's textures, as src/curlscape/pipeline/lod/chunk_texels.cpp encodes them. Their mipmaps are
// its parent's and its grandparent's own, so a morph of 1 shows just what the parent would.

#include "cliffs.glsl"
#include "depth.glsl"
#include "lighting.glsl"
#include "lines.glsl"
#include "object_shadows.glsl"
#include "water.glsl"

uniform sampler2D colors; // The square roots of linear colours, which filter faster than sRGB.
uniform sampler2D shapes;
uniform sampler2D waters;
uniform vec2 texelsAndBorder;

in vec3 fromEye;
in vec3 inChunkAndMorph;
in vec4 transmittanceAndSun;
in vec3 inscatter;
in vec3 inShadow;
out vec4 fragment;

const float leastOcclusion = -0.125;
const float middleDepth = 0.02;
const float mostStretch = 0.45; // Of a pixel's longer side on the ground, to filter over.
const vec3 outlineColor = vec3(1.0, 0.55, 0.05);

Water waterFrom(vec4 texel) {
  float share = texel.g * texel.g;
  return Water(texel.r, middleDepth * share / max(1.0 - share, 1e-3), texel.b, texel.a);
}

void main() {
  vec2 texel = inChunkAndMorph.xy * texelsAndBorder.x;
  float stretch = max(dot(dFdx(texel), dFdx(texel)), dot(dFdy(texel), dFdy(texel)));
  float mipmap = max(inChunkAndMorph.z, 0.5 * log2(stretch * mostStretch * mostStretch));
  // MSAA may read past a sliver's edge.
  vec2 at = (clamp(texel, 0.0, texelsAndBorder.x) + texelsAndBorder.y) /
            (texelsAndBorder.x + 2.0 * texelsAndBorder.y);
  vec3 albedo = textureLod(colors, at, mipmap).rgb;
  albedo *= albedo;
  vec4 shape = textureLod(shapes, at, mipmap);
  vec2 tilt = shape.xy * 2.0 - 1.0;
  vec3 normal = normalize(vec3(tilt.x, sqrt(max(1.0 - dot(tilt, tilt), 0.0)), tilt.y));
  float mirrors = 0.0;
#if SHADING == LIT
#if CLIFFS
  addCliffs(albedo, normal, fromEye);
#endif
  vec4 air = clamp(transmittanceAndSun, 0.0, 1.0);
  float sun = sunVisibility(shape.z * shape.z) * air.a * sunPastObjects(inShadow);
  vec3 color = albedo * lightOnGround(normal, sun, shape.w + leastOcclusion);
#if WATER
  vec4 wet = withWater(color, waterFrom(textureLod(waters, at, mipmap)), sun, fromEye);
  color = wet.rgb;
  mirrors = wet.a * air.g;
#endif
  color = withFog(color, Fog(air.rgb, max(inscatter, 0.0)));
#else
  vec3 color = plainlyShaded(SHADING, albedo, normal);
#endif

  vec3 point = eye + fromEye;
  float away = length(fromEye) / viewDistance;
  color = withLines(color, point, inChunkAndMorph.xy * 32.0, 1.0 - smoothstep(0.02, 0.3, away));
#if OUTLINE
  float fromMiddle = max(abs(point.x), abs(point.z));
  float pixels = abs(fromMiddle - 0.5) / max(changePerPixel(fromMiddle), 1e-9);
  color = mix(color, inverseToneMap(outlineColor), clamp(1.5 * hairline + 0.5 - pixels, 0.0, 1.0));
#endif
#if SKY
  fragment = vec4(color, 1.0 + mirrors);
#else
  fragment = vec4(color, 1.0) * (1.0 - smoothstep(0.15, 0.95, away));
#endif
  writeDepth();
}
