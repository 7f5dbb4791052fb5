// A ModelVertex (src/curlscape/pipeline/scatter/models/object_model.h) of one instance. With BAKES,
// it is drawn into a cell of the impostors' atlas.

#include "atmosphere.glsl"
#include "lighting.glsl"
#include "object_instance.glsl"
#include "object_lighting.glsl"
#include "object_shadows.glsl"

layout(location = 0) in vec3 anchor;
layout(location = 1) in vec3 offset;
layout(location = 2) in vec3 normal;
layout(location = 3) in vec2 uv;
layout(location = 4) in vec3 color;
layout(location = 5) in vec2 opennessAndRank;

uniform vec2 tintAndLeafiness;
uniform mat4 cellFromModel;
uniform vec2 upInModel; // The y and z of the cell's up.

out vec2 inTexture;
out vec3 skyLit; // With the fog's loss. With BAKES, the albedo.
out vec3 sunLit; // With BAKES, the normal.
out vec3 inscatter;
out vec4 shadowAndHeight;

const float fadingLeaves = 0.2; // The share of those that are kept which is still growing.

void main() {
  inTexture = uv;
#if BAKES
  skyLit = color;
  sunLit = vec3(normal.x, dot(normal.yz, upInModel), dot(normal.zy, upInModel * vec2(-1, 1)));
  inscatter = vec3(opennessAndRank.x, tintAndLeafiness);
  shadowAndHeight = vec4(0, 0, 0, anchor.y + offset.y);
  gl_Position = cellFromModel * vec4(anchor + offset, 1.0);
#else
  Instance object = instanceAt(gl_InstanceID);
  float kept = (object.leafShare - opennessAndRank.y) / (fadingLeaves * object.leafShare) + step(0.999, object.leafShare);
  float size = clamp(kept, 0.0, 1.0) * inversesqrt(object.leafShare) * min(2.0 * object.meshShare, 1.0);
  vec3 point = anchor + offset * size;
  vec3 east = vec3(cos(object.yaw), 0, -sin(object.yaw));
  // The least rotation that takes y to its up.
  east -= (object.up + vec3(0, 1, 0)) * (dot(east, object.up) / (1.0 + object.up.y));
  mat3 axes = mat3(east, object.up, cross(east, object.up));
  vec3 fromEye = object.foot + (axes * point + object.bend * point.y * abs(point.y)) * object.scale;

  patternFootprint = object.scale;
  Fog fog = fogTo(fromEye);
  vec3 albedo = color * mix(vec3(1), object.color, tintAndLeafiness.x) * fog.transmittance;
  float sun = sunVisibility(object.horizon) * sunThroughClouds(fromEye);
  skyLit = albedo * skyOnObject(axes * normal, opennessAndRank.x);
  sunLit = albedo * sun * sunOnObject(axes * normal, opennessAndRank.x, tintAndLeafiness.y, -normalize(fromEye));
  inscatter = fog.inscatter;
  // A solid shades itself by its normals. Its own flat caster would only blotch it.
  float clearance = tintAndLeafiness.x * (1.0 - tintAndLeafiness.y) * object.scale;
  shadowAndHeight = vec4(inShadowMap(fromEye + toSun * clearance), 1.0);
  gl_Position = clipFromEye * vec4(fromEye, 1.0);
#endif
}
