${octave}
// The sum of the octaves. Each copy lies at a place of its own.
vec4 ${name}(vec3 p, int copy) {
  vec3 s = ${toNoise};
#if WARP
  // The warp: two octaves for each axis, which move the point along it.
  vec4 shiftX = vec4(0.0, 0.0, 0.0, 0.0);
  vec4 shiftY = shiftX;
  vec4 shiftZ = shiftX;
  for (int i = 0; i < ${warps}; i++) {
    vec4 n = (i % 2 == 0 ? ${warp0} : ${warp1}) * ${name}_warp(s, ${warps} * copy + i);
    if (i < 2) shiftX += n;
    else if (i < 4) shiftY += n;
    else shiftZ += n;
  }
  s += vec3(shiftX.x, shiftY.x, shiftZ.x);
#if SEAMLESS
  s = fract(s);
#end
#end
  vec4 sum = vec4(0.0, 0.0, 0.0, 0.0);
  float weight = ${weight};
  for (int i = 0; i < ${octaves}; i++) {
    vec4 n = ${name}_octave(s, ${octaves} * copy + i);
#if TURBULENCE
    n *= n.x < 0.0 ? -1.0 : 1.0;
#end
#if SMOOTH
    n = vec4(n.x * n.x * (3.0 - 2.0 * n.x), 6.0 * n.x * (1.0 - n.x) * n.yzw);
#end
#if FOLD
#if !SIGNED
    n = 2.0 * n - vec4(1.0, 0.0, 0.0, 0.0);
#end
    n *= n.x < 0.0 ? -1.0 : 1.0;
#if RIDGED
    n = vec4(1.0, 0.0, 0.0, 0.0) - n;
#end
#if SIGNED
    n = 2.0 * n - vec4(1.0, 0.0, 0.0, 0.0);
#end
#end
    sum += weight * n;
    weight *= ${persistence};
  }
  vec3 g = sum.yzw;
#if WARP
  g += g.x * shiftX.yzw + g.y * shiftY.yzw + g.z * shiftZ.yzw;
#end
  return vec4(sum.x, ${toWorld});
}

