// One vertex of a Chunk (src/curlscape/pipeline/lod/chunk.h). The grid is followed by a copy that hangs
// below it, for the skirts that close any crack between chunks.
layout(location = 0) in vec2 ownAndParentHeight;

uniform mat4 clipFromEye;
uniform vec4 place;     // The corner from the eye in x and z, the width, and the skirts' depth.
uniform vec4 morphing;  // The distance where it ends, where it starts, hazeDistance, and its least.
uniform vec4 edges;     // Of the square, in the chunk's widths. No skirt hangs from them.

const int quads = 32;

out vec3 fromEye;
out vec2 inChunk;
out float morph;

void main() {
  int vertex = gl_VertexID % ((quads + 1) * (quads + 1));
  inChunk = vec2(vertex % (quads + 1), vertex / (quads + 1)) / float(quads);
  vec2 ground = place.xy + inChunk * place.z;
  float away = length(vec3(ground, ownAndParentHeight.x - eye.y));
  away *= 1.0 + away / morphing.z;
  morph = clamp((away - morphing.y) / (morphing.x - morphing.y), morphing.w, 1.0);
  fromEye = vec3(ground.x, mix(ownAndParentHeight.x, ownAndParentHeight.y, morph) - eye.y, ground.y);
  float drop = vertex == gl_VertexID || any(equal(inChunk.xyxy, edges)) ? 0.0 : place.w;
  gl_Position = clipFromEye * vec4(fromEye - vec3(0, drop, 0), 1.0);
}
