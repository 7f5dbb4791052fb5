// One vertex of a Chunk (src/curlscape/pipeline/lod/chunk.h). The grid is followed by a copy that
// hangs below it, for the skirts that close cracks between chunks. Triangles are a few pixels wide,
// so the fog and the clouds' shadows are found here, and not for each fragment.

#include "atmosphere.glsl"
#include "object_shadows.glsl"

layout(location = 0) in vec2 ownAndParentHeight;

uniform mat4 clipFromEye;
uniform float focalPixels;
// The chunk's corner and the eye, in quads from one lattice point. Neighbours then get the very same
// positions along their edge.
uniform vec4 cornerAndEye;
uniform vec2 quadWidthAndSkirt;
uniform vec4 morphing; // The distance where it ends, where it starts, hazeDistance, and its least.
uniform vec4 boundsFromEye; // The south-west and north-east corners of the land that is shown.

const int quads = 32;
const float footprintPixels = 4.0;

invariant gl_Position; // Quads that meet may be drawn with different variants.
out vec3 fromEye;
out vec3 inChunkAndMorph;
out vec4 transmittanceAndSun;
out vec3 inscatter;
out vec3 inShadow;

void main() {
  int vertex = gl_VertexID % ((quads + 1) * (quads + 1));
  vec2 inQuads = vec2(vertex % (quads + 1), vertex / (quads + 1));
  vec2 ground = (floor(cornerAndEye.xy + inQuads) - cornerAndEye.zw) * quadWidthAndSkirt.x;
  float away = length(vec3(ground, ownAndParentHeight.x - eye.y));
  float apparent = away * (1.0 + away / morphing.z);
  float morph = clamp((apparent - morphing.y) / (morphing.x - morphing.y), morphing.w, 1.0);
  inChunkAndMorph = vec3(inQuads / float(quads), morph);
  fromEye = vec3(ground.x, mix(ownAndParentHeight.x, ownAndParentHeight.y, morph) - eye.y, ground.y);

  patternFootprint = footprintPixels * away / focalPixels;
  Fog fog = fogTo(fromEye);
  transmittanceAndSun = vec4(fog.transmittance, sunThroughClouds(fromEye));
  inscatter = fog.inscatter;
#if OBJECT_SHADOWS
  inShadow = inShadowMap(fromEye);
#endif
#if CLIPPED
  gl_ClipDistance[0] = ground.x - boundsFromEye.x;
  gl_ClipDistance[1] = ground.y - boundsFromEye.y;
  gl_ClipDistance[2] = boundsFromEye.z - ground.x;
  gl_ClipDistance[3] = boundsFromEye.w - ground.y;
#endif
  float drop = vertex == gl_VertexID ? 0.0 : quadWidthAndSkirt.y;
  gl_Position = clipFromEye * vec4(fromEye - vec3(0, drop, 0), 1.0);
}
