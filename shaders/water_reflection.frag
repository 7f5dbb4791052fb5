// Adds what water mirrors, by marching its reflected ray across a picture of the scene. The water's
// own shader has left the reflection's weight in alpha, as its excess over 1.

#include "water.glsl"

uniform sampler2D ownColors; // Of the picture or tile that is being drawn.
uniform sampler2D ownDepths;
uniform sampler2D colors; // Of the whole picture, perhaps smaller.
uniform sampler2D depths;
uniform mat4 wholeFromEye;
uniform float nearPlane;
uniform vec3 cornerRay; // With the next two, it spans the tile at a distance of 1.
uniform vec3 across;
uniform vec3 upward;

in vec2 uv;
out vec4 fragment;

const int steps = 20;
const int halvings = 4;
const float rippleShare = 0.16; // A pixel holds many ripples, whose tilts mostly cancel.
const float thickest = 1.6;     // What is this much nearer than the ray only hides it.

float depthAt(vec2 at) {
  ivec2 size = textureSize(depths, 0);
  return texelFetch(depths, clamp(ivec2(at * vec2(size)), ivec2(0), size - 1), 0).r;
}

// Depth is linear along the ray's image, and 0 at its vanishing point.
vec3 mirroredAlong(vec3 fromEye, vec3 direction, vec3 sky) {
  vec4 start = wholeFromEye * vec4(fromEye, 1.0);
  vec4 end = wholeFromEye * vec4(direction, 0.0);
  vec3 from = vec3(0.5 + 0.5 * start.xy / start.w, nearPlane / start.w);
  vec3 span = vec3(0.5 + 0.5 * end.xy / max(end.w, 0.05), 0.0) - from;
  float last = min((1.0 - from.y) / max(span.y, 1e-6), 1.0);
  float clear = from.y + 1.5 / float(textureSize(depths, 0).y); // Of the water's own texels.
  vec2 between = vec2(last);
  for (int i = 1; i <= steps; ++i) {
    vec2 shares = vec2(i - 1, i) / float(steps);
    shares *= (0.3 + 0.7 * shares) * last;
    vec3 at = from + span * shares.y;
    float found = depthAt(at.xy);
    if (at.y > clear && found > at.z && found < thickest * (from.z + span.z * shares.x)) {
      between = shares;
      break;
    }
  }
  for (int i = 0; i < halvings; ++i) {
    float middle = 0.5 * (between.x + between.y);
    vec3 at = from + span * middle;
    between = at.y > clear && depthAt(at.xy) > at.z ? vec2(between.x, middle) : vec2(middle, between.y);
  }
  vec2 at = from.xy + span.xy * between.y;
  float trust = (1.0 - smoothstep(0.9, 1.0, at.y)) * smoothstep(0.05, 0.3, end.w);
  if (depthAt(at) > thickest * from.z) { // Something near hides it. Low down, that is mostly land.
    return sky * mix(1.0, 0.15, trust * (1.0 - smoothstep(0.05, 0.3, direction.y)));
  }
  vec4 found = textureLod(colors, at, 0.0); // Water that it meets has no reflection yet.
  return mix(sky, min(found.rgb, 3.0) + 0.3 * max(found.a - 1.0, 0.0) * sky, trust);
}

void main() {
  vec4 own = texelFetch(ownColors, ivec2(gl_FragCoord.xy), 0);
  float depth = max(texelFetch(ownDepths, ivec2(gl_FragCoord.xy), 0).r, 1e-12);
  if (own.a < 1.002) discard;
  vec3 fromEye = (cornerRay + uv.x * across + uv.y * upward) * (nearPlane / depth);
  vec3 ray = normalize(fromEye);
  vec2 ripple = waveTilt(fromEye.xz, 0.0) * rippleShare;
  vec3 direction = reflect(ray, normalize(vec3(ripple.x, 1.0, ripple.y)));
  direction.y = max(direction.y, 0.3 * abs(ray.y) + 0.006);
  fragment = vec4(own.rgb + (own.a - 1.0) * mirroredAlong(fromEye, direction, skyAlong(direction)), 1.0);
}
