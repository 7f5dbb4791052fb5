${tables}

#if GRADIENT
vec3 ${name}_gradient(uint hash) {
#if 1D
  return vec3((1.0 + float(hash & 255u) / 255.0) * ((hash & 256u) == 0u ? 1.0 : -1.0), 0.0, 0.0);
#end
#if !1D
  float a = float(hash & 255u) / 127.5 - 1.0;
#end
#if 2D
  return normalize(vec3(a - floor(a + 0.5), 0.5 - abs(a), 0.0));
#end
#if 3D
  float b = float(hash >> 24u) / 127.5 - 1.0;
  float c = 1.0 - abs(a) - abs(b);
  return normalize(vec3(a + min(c, 0.0) * (a < 0.0 ? -1.0 : 1.0),
                        b + min(c, 0.0) * (b < 0.0 ? -1.0 : 1.0), c));
#end
}

#end
// One octave of simplex noise.
vec4 ${name}(vec3 p, int row) {
  vec3 axes = ${axes};
  float cells = ${name}_place[row].w;
#if SEAMLESS
  vec4 wrap = ${name}_wrap[row]; // The skew, two factors that undo it, and the period.
  float skew = wrap.x;
#end
#if !SEAMLESS
  float skew = cells * ${skew};
#end
  vec3 at = p * cells + (dot(p, axes) * skew * axes + ${name}_place[row].xyz);
  vec3 corner = floor(at);
  vec3 t = at - corner;
  // The order in which the path to the far corner takes the axes.
#if 1D
  vec3 rank = vec3(0.0, 3.0, 3.0);
#end
#if 2D
  vec3 rank = t.x > t.y ? vec3(0.0, 1.0, 3.0) : vec3(1.0, 0.0, 3.0);
#end
#if 3D
  float xy = t.x > t.y ? 1.0 : 0.0;
  float xz = t.x > t.z ? 1.0 : 0.0;
  float yz = t.y > t.z ? 1.0 : 0.0;
  vec3 rank = vec3(2.0 - xy - xz, 1.0 + xy - yz, xz + yz);
#end
  vec4 sum = vec4(0.0, 0.0, 0.0, 0.0);
  for (int k = 0; k <= ${dimensions}; k++) {
    vec3 side = clamp(float(k) - rank, 0.0, 1.0);
#if SEAMLESS
    uvec3 cell = cs_wrap((corner + side) * wrap.y - dot(corner + side, axes) * wrap.z, wrap.w);
#end
#if !SEAMLESS
    uvec3 cell = uvec3(ivec3(corner + side)) + ${name}_cell[row];
#end
    uint hash = ${hash};
    vec3 r = t - side + (float(k) - dot(t, axes)) * ${unskew} * axes;
#if GRADIENT
    vec3 slope = ${name}_gradient(hash);
    vec4 own = vec4(dot(slope, r), slope);
#end
#if !GRADIENT
    vec4 own = vec4(float(hash & 255u) / 127.5 - 1.0, 0.0, 0.0, 0.0);
#end
    float m = max(1.0 - ${falloff} * dot(r, r), 0.0);
    sum += m * m * (m * own - vec4(0.0, 6.0 * ${falloff} * own.x * r));
  }
#if SEAMLESS&2D
  float stretch = skew / cells - ${unskew} * (1.0 + 2.0 * skew / cells);
  sum += vec4(0.0, stretch * (sum.y + sum.z) * axes);
#end
  return ${peak} * vec4(sum.x, sum.yzw * cells);
}

