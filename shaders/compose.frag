// The last pass: layers over the background, then sRGB and dither.

uniform sampler2D solid;
uniform sampler2D overlay;
uniform sampler2D glow;
uniform float glowStrength;
uniform vec2 corner;
uniform vec2 tileOrigin;
uniform vec2 pictureSize;
uniform vec3 backgroundTop;
uniform vec3 backgroundBottom;

out vec4 fragment;

// Reinhard's curve on the brightest channel keeps the hue. Mixing in the curve on each channel
// lets dense places pale, as hot things do. Neither reaches white.
vec3 toneMap(vec3 light) {
  light = min(light, 200.0);
  return 0.97 * mix(light / (1.0 + largest(light)), light / (1.0 + light), 0.6);
}

// Premultiplied.
vec4 layersAt(ivec2 texel, vec3 halo) {
  vec4 under = texelFetch(solid, texel, 0);
  vec4 over = texelFetch(overlay, texel, 0);
#if GLOWS
  vec3 light = toneMap(over.rgb + halo);
  over = vec4(light, max(largest(light), over.a));
#endif
  return over + under * (1.0 - over.a);
}

// Interleaved gradient noise (Jimenez, 2014).
float dither(vec2 pixel) {
  return fract(52.9829189 * fract(dot(mod(pixel, 1024.0), vec2(0.06711056, 0.00583715)))) - 0.5;
}

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy - corner);
  vec2 inPicture = vec2(pixel) + 0.5 + tileOrigin;
  vec2 uv = inPicture / pictureSize;
#if GLOWS
  vec3 halo = glowStrength * textureLod(glow, uv, 0.0).rgb;
#else
  vec3 halo = vec3(0);
#endif
  vec4 color = layersAt(pixel * SUPERSAMPLE, halo);
#if SUPERSAMPLE > 1
  for (int i = 1; i < SUPERSAMPLE * SUPERSAMPLE; ++i) {
    color += layersAt(pixel * SUPERSAMPLE + ivec2(i % SUPERSAMPLE, i / SUPERSAMPLE), halo);
  }
  color /= float(SUPERSAMPLE * SUPERSAMPLE);
#endif

#if TRANSPARENT && GLOWS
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
