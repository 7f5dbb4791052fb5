// The last pass: bloom, the tone curve and the background, then sRGB and dither.

#include "tone_curve.glsl"

uniform sampler2D hdr;
uniform sampler2D bloom;
uniform float bloomStrength;
uniform vec2 tileSize;
uniform vec2 tileOrigin;
uniform vec2 pictureSize;
uniform vec3 backgroundTop;
uniform vec3 backgroundBottom;

out vec4 fragment;

// Both are premultiplied.
vec4 displayed(vec4 light, vec3 halo) {
  vec3 color = toneMap(light.rgb + halo);
#if ADDS_LIGHT // Light that was only added hides the background as it brightens.
  return vec4(color, max(largest(color), light.a));
#else
  return vec4(color, light.a);
#endif
}

// Interleaved gradient noise (Jimenez, 2014).
float dither(vec2 pixel) {
  return fract(52.9829189 * fract(dot(mod(pixel, 1024.0), vec2(0.06711056, 0.00583715)))) - 0.5;
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
  vec2 inPicture = vec2(pixel) + 0.5 + tileOrigin;
  vec2 uv = inPicture / pictureSize;
#if BLOOM
  vec3 halo = bloomStrength * textureLod(bloom, uv, 0.0).rgb;
#else
  vec3 halo = vec3(0);
#endif
#if MAGNIFIES
  vec4 color = displayed(textureLod(hdr, gl_FragCoord.xy / tileSize, 0.0), halo);
#else
  vec4 color = displayed(texelFetch(hdr, pixel * SUPERSAMPLE, 0), halo);
#endif
#if SUPERSAMPLE > 1
  for (int i = 1; i < SUPERSAMPLE * SUPERSAMPLE; ++i) {
    ivec2 within = ivec2(i % SUPERSAMPLE, i / SUPERSAMPLE);
    color += displayed(texelFetch(hdr, pixel * SUPERSAMPLE + within, 0), halo);
  }
  color /= float(SUPERSAMPLE * SUPERSAMPLE);
#endif

#if TRANSPARENT && ADDS_LIGHT
  // Programs blend in sRGB, so faint light needs its alpha there to show over black.
  vec3 encoded = srgbFromLinear(color.rgb);
  float alpha = max(color.a, largest(encoded));
  encoded /= max(alpha, 1e-4);
#elif TRANSPARENT
  float alpha = color.a;
  vec3 encoded = srgbFromLinear(color.rgb / max(alpha, 1e-4));
#else
  float alpha = 1.0;
  vec3 background = mix(backgroundBottom, backgroundTop, uv.y * (0.5 + 0.5 * uv.y));
  background *= 1.0 - 0.7 * dot(uv - 0.5, uv - 0.5);
  vec3 encoded = srgbFromLinear(color.rgb + background * (1.0 - color.a));
#endif
  fragment = vec4(encoded + 0.9 * dither(inPicture) / 255.0, alpha);
}
