${noise}
#if !GRADIENT|OBSTACLES
// Each argument is one component of a potential, with its gradient.
vec3 cs_curl(vec4 a, vec4 b, vec4 c) {
  return vec3(c.z - b.w, a.w - c.y, b.y - a.z);
}

#end
#if OBSTACLES
// The centre and the radius of each.
${obstacles}

vec4 cs_times(vec4 a, vec4 b) {
  return vec4(a.x * b.x, a.x * b.yzw + b.x * a.yzw);
}

// The curl of a potential that keeps only its normal part on each obstacle (Bridson and others,
// 2007).
#if DIRECT
// `direct` has no potential, and only loses its normal part.
vec3 cs_slide(vec3 p, vec4 a, vec4 b, vec4 c, vec3 direct) {
  vec3 deflected = vec3(0.0, 0.0, 0.0);
#end
#if !DIRECT
vec3 cs_slide(vec3 p, vec4 a, vec4 b, vec4 c) {
#end
  vec4 one = vec4(1.0, 0.0, 0.0, 0.0);
  vec4 open = one;
  vec4 keptA = vec4(0.0, 0.0, 0.0, 0.0);
  vec4 keptB = keptA;
  vec4 keptC = keptA;
  for (int i = 0; i < ${obstacleCount}; i++) {
    vec3 offset = p - cs_obstacles[i].xyz;
    float away = max(length(offset), 0.0000001);
    vec3 n = offset / away;
    vec4 nx = vec4(n.x, (vec3(1.0, 0.0, 0.0) - n.x * n) / away);
    vec4 ny = vec4(n.y, (vec3(0.0, 1.0, 0.0) - n.y * n) / away);
    vec4 nz = vec4(n.z, (vec3(0.0, 0.0, 1.0) - n.z * n) / away);
    float reach = ${reach} * cs_obstacles[i].w;
    float t = clamp((away - cs_obstacles[i].w) / reach, -1.0, 1.0);
    vec4 ramp = vec4(t * (15.0 + t * t * (3.0 * t * t - 10.0)),
                     15.0 * (1.0 - t * t) * (1.0 - t * t) / reach * n) / 8.0;
    vec4 weight = cs_times(one - ramp, open);
    vec4 along = cs_times(cs_times(nx, a) + cs_times(ny, b) + cs_times(nz, c), weight);
    keptA = cs_times(along, nx) + cs_times(keptA, ramp);
    keptB = cs_times(along, ny) + cs_times(keptB, ramp);
    keptC = cs_times(along, nz) + cs_times(keptC, ramp);
#if DIRECT
    deflected = (direct - dot(direct, n) * n) * weight.x + deflected * ramp.x;
#end
    open = cs_times(open, ramp);
  }
  vec3 v = cs_curl(keptA + cs_times(a, open), keptB + cs_times(b, open), keptC + cs_times(c, open));
#if DIRECT
  v += direct * open.x + deflected;
#end
  return v;
}

#end
vec3 curlscape_flow(vec3 p, float time) {
#if LOOP
  float angle = 6.28318531 * fract(time / ${loop});
  vec3 morph = ${radius} * vec3(1.0 - cos(angle), 0.0, sin(angle));
#end
#if !LOOP
  vec3 morph = vec3(0.0, 0.0, ${morphSpeed} * time);
#end
#if CURL
  // Three copies of the noise, on exchanged axes. One call in a loop compiles far faster than three.
  vec4 a = vec4(0.0, 0.0, 0.0, 0.0);
  vec4 b = a;
  vec4 c = a;
  for (int i = 0; i < 3; i++) {
    vec4 n = ${amplitude} * cs_stir((i == 0 ? p.zyx : (i == 1 ? p.xzy : p.yxz)) + morph, i);
    if (i == 0) a = n.xwzy;
    else if (i == 1) b = n.xywz;
    else c = n.xzyw;
  }
#end
#if !CURL
  vec4 a = ${amplitude} * cs_stir(p + morph, 0);
#end
#if DIRECT|!OBSTACLES
#if CURL
  vec3 v = cs_curl(a, b, c);
#end
#if !CURL&!GRADIENT
  vec3 v = cs_curl(a, a, a);
#end
#if GRADIENT
  vec3 v = a.yzw;
#end
#end
#if NORMALIZE
  v *= ${strength} / max(length(v), 0.000000000000000001);
#end
#if RISE
  float height = max(1.0 + p.y, 0.1);
#end
#if !OBSTACLES
#if RISE
  v.y += ${rise} / height;
#if SPREAD
  v += (height > 0.1 ? 0.5 * ${rise} / (height * height) : 0.0) * vec3(p.x, 0.0, p.z);
#end
#end
#if WIND
  v += ${wind};
#end
  return v;
#end
#if OBSTACLES
  // The potential of the steady flow, which is 0 amid the obstacles.
  vec3 wind = 0.5 * ${wind};
  vec3 steady = cross(wind, p) - ${gauge};
  vec4 steadyA = vec4(steady.x, 0.0, -wind.z, wind.y);
  vec4 steadyB = vec4(steady.y, wind.z, 0.0, -wind.x);
  vec4 steadyC = vec4(steady.z, -wind.y, wind.x, 0.0);
#if RISE
  vec4 plume = 0.5 * ${rise} / height * vec4(1.0, 0.0, height > 0.1 ? -1.0 / height : 0.0, 0.0);
  steadyA += cs_times(plume, vec4(p.z, 0.0, 0.0, 1.0));
  steadyC -= cs_times(plume, vec4(p.x, 1.0, 0.0, 0.0));
#end
#if DIRECT
  return cs_slide(p, steadyA, steadyB, steadyC, v);
#end
#if !DIRECT&CURL
  return cs_slide(p, steadyA + a, steadyB + b, steadyC + c);
#end
#if !DIRECT&!CURL
  return cs_slide(p, steadyA + a, steadyB + a, steadyC + a);
#end
#end
}

