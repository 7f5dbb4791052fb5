// Puts the air in front of the smoke, and its shadow on the land behind it.

#include "atmosphere.glsl"

uniform sampler2D colors;
uniform sampler2D distancesAndShadows;
uniform vec3 cornerRay; // With the next two, it spans the picture at a distance of 1.
uniform vec3 across;
uniform vec3 upward;

in vec2 uv;
out vec4 fragment;

void main() {
  vec4 smoke = texelFetch(colors, ivec2(gl_FragCoord.xy), 0);
  vec2 more = texelFetch(distancesAndShadows, ivec2(gl_FragCoord.xy), 0).rg;
  Fog fog = fogTo((cornerRay + uv.x * across + uv.y * upward) * more.x);
  fragment = vec4(smoke.rgb * fog.transmittance + fog.inscatter * smoke.a, mix(smoke.a, 1.0, more.y));
}
