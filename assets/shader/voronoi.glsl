${tables}

// The distance to a point, and its gradient.
vec4 ${name}_distance(vec3 offset) {
  float away = length(offset);
#if !1D
  if (away >= 1.0) return vec4(1.0, 0.0, 0.0, 0.0);
#end
  return vec4(away, offset / max(away, 0.0000000001));
}

// One octave of Voronoi noise.
vec4 ${name}(vec3 p, int row) {
  float cells = ${name}_place[row].w;
  vec3 at = p * cells + ${name}_place[row].xyz;
  vec3 corner = floor(at);
  vec3 first = vec3(9.0, 0.0, 0.0);
#if !F1
  vec3 second = first;
#end
  for (int i = 0; i < ${neighbours}; i++) {
    vec3 side = vec3(float(i % 3), float(i / 3 % 3), float(i / 9)) - ${axes};
#if SEAMLESS
    uvec3 cell = cs_wrap(corner + side, cells);
#end
#if !SEAMLESS
    uvec3 cell = uvec3(ivec3(corner + side)) + ${name}_cell[row];
#end
    uint hash = ${hash};
    for (int k = 0; k < ${points}; k++) {
#if 1D
      vec3 within = vec3(float(hash & 255u), 0.0, 0.0) / 255.0;
#end
#if 2D
      vec3 within = vec3(float(hash & 255u), float((hash >> 8u) & 255u), 0.0) / 255.0;
      hash = hash >> 16u;
#end
#if 3D
      vec3 within = vec3(float(hash & 31u), float((hash >> 5u) & 31u), float((hash >> 10u) & 31u)) / 31.0;
      hash = hash >> 15u;
#end
      vec3 offset = at - corner - side - within;
      if (dot(offset, offset) < dot(first, first)) {
#if !F1
        second = first;
#end
        first = offset;
#if !F1
      } else if (dot(offset, offset) < dot(second, second)) {
        second = offset;
#end
      }
    }
  }
#if F1
  vec4 found = ${name}_distance(first);
#end
#if F2
  vec4 found = ${name}_distance(second);
#end
#if !F1&!F2
  vec4 found = ${name}_distance(second) - ${name}_distance(first);
#end
  return vec4(found.x, found.yzw * cells);
}

