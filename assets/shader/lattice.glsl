${tables}

#if PERLIN
vec3 ${name}_gradient(uint hash) {
  float a = (hash & 1u) == 0u ? 1.0 : -1.0;
#if 1D
  return vec3(2.0 * a, 0.0, 0.0);
#end
#if !1D
  float b = (hash & 2u) == 0u ? 1.0 : -1.0;
#end
#if 2D
  if ((hash & 4u) != 0u) return vec3(a, b, 0.0);
  return 1.41421356 * (b > 0.0 ? vec3(a, 0.0, 0.0) : vec3(0.0, a, 0.0));
#end
#if 3D
  uint plane = (hash >> 2u) & 3u;
  if (plane == 0u) return vec3(a, b, 0.0);
  if (plane == 1u) return vec3(a, 0.0, b);
  if (plane == 2u) return vec3(0.0, a, b);
  return b > 0.0 ? vec3(a, 1.0, 0.0) : vec3(0.0, -1.0, a);
#end
}

// One octave of Perlin noise.
#end
#if !PERLIN
// One octave of value noise.
#end
vec4 ${name}(vec3 p, int row) {
  float cells = ${name}_place[row].w;
  vec3 at = p * cells + ${name}_place[row].xyz;
  vec3 corner = floor(at);
  vec3 t = at - corner;
#if QUINTIC
  vec3 fade = t * t * t * (t * (t * 6.0 - 15.0) + 10.0);
  vec3 rate = 30.0 * (t - t * t) * (t - t * t);
#end
#if CUBIC
  vec3 fade = t * t * (3.0 - 2.0 * t);
  vec3 rate = 6.0 * (t - t * t);
#end
#if LINEAR
  vec3 fade = t;
  float rate = 1.0;
#end
#if NO_FADE
  vec3 fade = vec3(0.0, 0.0, 0.0);
  float rate = 0.0;
#end
  vec4 sum = vec4(0.0, 0.0, 0.0, 0.0);
  for (int i = 0; i < ${corners}; i++) {
    vec3 side = vec3(float(i & 1), float((i >> 1) & 1), float(i >> 2));
#if SEAMLESS
    uvec3 cell = cs_wrap(corner + side, cells);
#end
#if !SEAMLESS
    uvec3 cell = uvec3(ivec3(corner + side)) + ${name}_cell[row];
#end
#if DECORRELATE
    uvec3 key = ${name}_key[row];
    cell = uvec3(cs_reorder(cell.x, key.x), cs_reorder(cell.y, key.y), cs_reorder(cell.z, key.z));
#end
    uint hash = ${permute}(cell.x);
#if !1D
    hash = ${permute}(hash + cell.y);
#end
#if 3D
    hash = ${permute}(hash + cell.z);
#end
#if PERLIN
    vec3 slope = ${name}_gradient(hash);
    vec4 own = vec4(dot(slope, t - side), slope);
#end
#if !PERLIN
    vec4 own = vec4(float(hash) / 255.0, 0.0, 0.0, 0.0);
#end
    vec3 share = mix(1.0 - fade, fade, side);
    sum += own * (share.x * share.y * share.z);
    sum += vec4(0.0, own.x * (2.0 * side - 1.0) * rate * share.yzx * share.zxy);
  }
  return vec4(sum.x, sum.yzw * cells);
}

