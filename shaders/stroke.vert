// Turns a Stroke (src/curlscape/pipeline/strokes/stroke.h) into a quad that faces the eye.

#include "atmosphere.glsl"

uniform usamplerBuffer strokes;
uniform sampler2D heights;
uniform float lift;
uniform float waterLevel;
uniform vec2 viewport;
uniform float radiusAtUnitDistance;
uniform float leastRadius;
uniform float mostRadius;
uniform float depthBias;

out float depth;
out vec2 local; // Pixels along and across, from the stroke's start.
flat out vec3 shape; // Length and both radii, in pixels.
flat out vec3 color;
flat out vec2 alphas;

vec4 unpackBytes(uint word) { return vec4((uvec4(word) >> uvec4(0, 8, 16, 24)) & 255u) / 255.0; }

// Pixels from the viewport's centre, depth, and distance along the view.
vec4 project(uvec3 bits) {
  vec3 point = uintBitsToFloat(bits);
#if FLOATS // They have their own heights, but must not sink.
  point.y = lift + max(point.y, waterLevel);
#elif DRAPES
  float ground = textureLod(heights, edgeToEdge(point.xz, vec2(textureSize(heights, 0))), 0.0).r;
  point.y = lift + (max(abs(point.x), abs(point.z)) < 0.52 ? ground : point.y);
#endif
  vec4 clip = clipFromWorld * vec4(point, 1.0);
  vec4 nearer = clipFromWorld * vec4(point + normalize(eye - point) * min(depthBias, 0.2 * clip.w), 1.0);
  return vec4(clip.xy / clip.w * viewport / 2.0, nearer.z / nearer.w, clip.w);
}

void main() {
  uvec4 first = texelFetch(strokes, gl_VertexID / 4 * 2);
  uvec4 second = texelFetch(strokes, gl_VertexID / 4 * 2 + 1);
  vec4 colorAndEnds = unpackBytes(first.w);
  vec4 alphasAndWidths = unpackBytes(second.w);
  vec4 from = project(first.xyz);
  vec4 to = project(second.xyz);

  float span = distance(from.xy, to.xy);
  vec2 along = span > 1e-3 ? (to.xy - from.xy) / span : vec2(1, 0);
  vec2 radii = alphasAndWidths.zw * clamp(radiusAtUnitDistance / vec2(from.w, to.w), leastRadius, mostRadius);
  #if SOFT
  float margin = max(max(radii.x, radii.y), 1.0);
#else
  float margin = max(radii.x, radii.y) + 0.5;
#endif
  float cap = colorAndEnds.a > 0.0 ? margin : 0.0;
  bool atEnd = (gl_VertexID & 2) != 0;
  local = vec2(atEnd ? span + cap : -cap, (gl_VertexID & 1) != 0 ? margin : -margin);

  shape = vec3(span, radii);
  color = linearFromSrgb(colorAndEnds.rgb);
  alphas = alphasAndWidths.xy;
#if SOFT && (HAZE || MIST) // What is behind a thin stroke is about as hazy, so fading will do.
  patternFootprint = 0.01;
  alphas *= fogTo(uintBitsToFloat(first.xyz) - eye).transmittance.b;
#endif
  vec2 pixel = from.xy + along * local.x + vec2(-along.y, along.x) * local.y;
  bool isVisible = min(from.w, to.w) > 0.0 && max(from.z, to.z) < 1.0 && alphas.x > 0.0;
  depth = atEnd ? to.z : from.z;
  gl_Position = isVisible ? vec4(pixel * 2.0 / viewport, depth, 1.0) : vec4(0, 0, 2, 1);
}
