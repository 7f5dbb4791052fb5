// A chunk's maps. Their smaller levels are its parent's and its grandparent's own, so a morph of 1
// shows just what the parent would.
uniform sampler2D colors;
uniform sampler2D shapes;
uniform vec2 texelsAndBorder;

in vec3 fromEye;
in vec2 inChunk;
in float morph;
out vec4 fragment;

// Chosen by eye.
const float horizonPerBend = 0.3;
const float mostStretch = 0.45; // Of a pixel's longer side on the ground, to filter over.
const float waveSlope = 0.3;
const vec3 outlineColor = vec3(1.0, 0.55, 0.05);

vec3 lit(vec4 paint, vec4 shape, vec3 normal) {
  float sun = sunVisibility(shape.z * shape.z) * sunThroughClouds(fromEye);
  float bend = (shape.w - 0.5) / max(0.5 - abs(shape.w - 0.5), 0.1);
  vec3 color = paint.rgb * lightOnGround(normal, sun, horizonPerBend * bend);
#if WATER
  vec2 wave = patternAt(fromEye.xz, 127.0).gb + patternAt(fromEye.xz, 811.0).gb - 1.0;
  // Gusts roughen it in streaks, which tilt toward the eye and so show more of the depths.
  float gust = smoothstep(0.35, 0.7, patternAt(fromEye.xz, 7.0).r);
  wave = wave * (0.5 + gust) - normalize(fromEye.xz + 1e-9) * (0.05 + 0.12 * gust);
  vec3 ruffled = normalize(vec3(wave.x * waveSlope, 1.0, wave.y * waveSlope));
  vec3 water = withReflection(paint.rgb * lightInWater(sun), ruffled, -normalize(fromEye), sun);
  color = mix(color, water, paint.a);
#endif
  return shoulder(throughAir(color, fromEye));
}

void main() {
  vec2 texel = inChunk * texelsAndBorder.x;
  float stretch = max(dot(dFdx(texel), dFdx(texel)), dot(dFdy(texel), dFdy(texel)));
  float level = max(morph, 0.5 * log2(stretch * mostStretch * mostStretch));
  // MSAA may read past a sliver's edge.
  vec2 at = (clamp(texel, 0.0, texelsAndBorder.x) + texelsAndBorder.y) /
            (texelsAndBorder.x + 2.0 * texelsAndBorder.y);
  vec4 paint = textureLod(colors, at, level);
  vec4 shape = textureLod(shapes, at, level);
  vec2 tilt = shape.xy * 2.0 - 1.0;
  vec3 normal = normalize(vec3(tilt.x, sqrt(max(1.0 - dot(tilt, tilt), 0.0)), tilt.y));
#if SHADING == LIT
  vec3 color = lit(paint, shape, normal);
#else
  vec3 color = plainlyShaded(SHADING, paint.rgb, normal);
#endif

  vec3 point = eye + fromEye;
  vec3 ink = inkOn(color);
  float clear = 1.0 - smoothstep(0.02 * reach, 0.3 * reach, length(fromEye)); // Of the far haze.
#if CONTOURS
  color = mix(color, ink, contoursAt(point.y) * clear);
#endif
#if WIREFRAME
  color = mix(color, ink, wireframeAt(inChunk * 32.0) * clear);
#endif
#if LATTICE
  color = mix(color, withLattice(color, point.xz), clear);
#endif
#if OUTLINE
  float fromMiddle = max(abs(point.x), abs(point.z));
  float pixels = abs(fromMiddle - 0.5) / max(fwidth(fromMiddle), 1e-9);
  color = mix(color, outlineColor, clamp(1.5 * hairline + 0.5 - pixels, 0.0, 1.0));
#endif
#if SKY
  fragment = vec4(color, 1.0);
#else
  fragment = vec4(color, 1.0) * (1.0 - smoothstep(0.15 * reach, 0.95 * reach, length(fromEye)));
#endif
}
