// ${title}: noise and flow from curlscape.
//   vec4 curlscape_noise(vec3 p)             the value, then its gradient
//   vec3 curlscape_flow(vec3 p, float time)  the velocity, with the time in seconds
#if HLSL
#ifndef CURLSCAPE_INCLUDED
#define CURLSCAPE_INCLUDED
#end
#if GLSL
#ifdef GL_ES
precision highp float;
precision highp int;
#endif
#end

${helpers}
${noise}
vec4 curlscape_noise(vec3 p) {
  return cs_fractal(p, 0);
}

${flow}
#if HLSL
// For Shader Graph's Custom Function node, with the name CurlscapeNoise or CurlscapeFlow.
void CurlscapeNoise_float(vec3 Position, out float Value, out vec3 Gradient) {
  vec4 found = curlscape_noise(Position);
  Value = found.x;
  Gradient = found.yzw;
}

void CurlscapeFlow_float(vec3 Position, float Time, out vec3 Velocity) {
  Velocity = curlscape_flow(Position, Time);
}

// For VFX Graph's Custom HLSL operator.
vec4 CurlscapeNoise(in vec3 position) {
  return curlscape_noise(position);
}

vec3 CurlscapeFlow(in vec3 position, in float time) {
  return curlscape_flow(position, time);
}

#endif
#end
