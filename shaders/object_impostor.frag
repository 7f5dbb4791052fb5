#include "depth.glsl"
#include "object_lighting.glsl"
#include "object_shadows.glsl"

// Both are premultiplied by the first one's alpha.
uniform sampler2D colors; // The square root of the albedo.
uniform sampler2D shapes; // The normal across and up the picture, the openness and the tint's share.
uniform float leafiness;

in vec3 inAtlasAndDepth;
in vec3 inShadow;
flat in vec4 tintAndSun;
flat in vec4 transmittanceAndFade;
flat in vec4 inscatterAndCutoff;
flat in vec4 toEyeAndMirror;
out vec4 fragment;

void main() {
  vec4 color = texture(colors, inAtlasAndDepth.xy);
#if CASTS
  if (color.a < inscatterAndCutoff.a) discard;
  fragment = vec4(0);
  writeDepth(inAtlasAndDepth.z);
#else
  vec4 shape = texture(shapes, inAtlasAndDepth.xy) / max(color.a, 0.01);
  if (color.a < inscatterAndCutoff.a) discard;
  vec3 albedo = color.rgb / color.a;
  float fade = transmittanceAndFade.a;
  albedo = mix(albedo * albedo * mix(vec3(1), tintAndSun.rgb, shape.a), tintAndSun.rgb, fade);
  vec3 toEye = toEyeAndMirror.xyz;
  vec3 right = normalize(vec3(-toEye.z, 0, toEye.x + 1e-4));
  vec2 tilt = (shape.xy * 2.0 - 1.0) * vec2(toEyeAndMirror.w, 1);
  vec3 normal = right * tilt.x + cross(right, toEye) * tilt.y + toEye * 0.8 * sqrt(max(1.0 - dot(tilt, tilt), 0.0));
  normal = normalize(normal + vec3(0, 0.8 * fade, 0));
  float openness = mix(shape.z, 0.8, fade);
  float sun = tintAndSun.a * sunInShade(max(sunPastObjects(inShadow), fade * fade), leafiness);
  vec3 light = skyOnObject(normal, openness) + sun * sunOnObject(normal, openness, leafiness * (1.0 - fade), toEye);
  fragment = vec4(albedo * light * transmittanceAndFade.rgb + inscatterAndCutoff.rgb, 1.0);
  writeDepth();
#endif
}
