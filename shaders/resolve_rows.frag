// Makes one row of every two.

uniform sampler2D colors;
uniform sampler2D depths;

out vec4 fragment;

const float sharpening = 0.125; // The negative weight of the rows beyond, which undoes the mean's blur.

void main() {
  ivec2 first = ivec2(gl_FragCoord.xy) * ivec2(1, 2);
#if SHARPENS
  vec4 below = texelFetch(colors, ivec2(first.x, max(first.y - 1, 0)), 0);
  vec4 low = texelFetch(colors, first, 0);
  vec4 high = texelFetch(colors, first + ivec2(0, 1), 0);
  vec4 above = texelFetch(colors, min(first + ivec2(0, 2), textureSize(colors, 0) - 1), 0);
  vec4 sharp = (0.5 + sharpening) * (low + high) - sharpening * (below + above);
  fragment = clamp(sharp, min(min(low, high), min(below, above)), max(max(low, high), max(below, above)));
#else
  fragment = 0.5 * (texelFetch(colors, first, 0) + texelFetch(colors, first + ivec2(0, 1), 0));
#endif
  gl_FragDepth = texelFetch(depths, first, 0).r;
}
