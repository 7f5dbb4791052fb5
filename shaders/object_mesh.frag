// BAKES is 1 for the atlas of colours, and 2 for that of shapes. object_impostor.frag reads them.

#include "depth.glsl"
#include "object_lighting.glsl"
#include "object_shadows.glsl"

uniform sampler2D colors; // As square roots, which filter faster than sRGB.
uniform vec2 tintAndLeafiness;

in vec2 inTexture;
in vec3 skyLit;
in vec3 sunLit;
in vec3 inscatter;
in vec4 shadowAndHeight;
out vec4 fragment;

void main() {
#if TEXTURED
  vec4 texel = texture(colors, inTexture);
  texel.rgb *= texel.rgb;
#else
  vec4 texel = vec4(1);
#endif
#if CUT_OUT
  if (texel.a < 0.45) discard;
#endif
#if BAKES
  if (shadowAndHeight.w < 0.0) discard;
  fragment = BAKES == 1 ? vec4(sqrt(skyLit * texel.rgb), 1.0)
                        : vec4(normalize(sunLit).xy * 0.5 + 0.5, inscatter.xy);
  writeDepth(gl_FragCoord.z);
#else
  float sun = sunInShade(sunPastObjects(shadowAndHeight.xyz), tintAndLeafiness.y);
  fragment = vec4(texel.rgb * max(skyLit + sunLit * sun, 0.0) + max(inscatter, 0.0), 1.0);
  writeDepth();
#endif
}
