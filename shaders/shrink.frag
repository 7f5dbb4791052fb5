uniform sampler2D source;
uniform vec2 texel; // Of the smaller picture.

in vec2 uv;
out vec4 fragment;

void main() {
  vec3 sum = vec3(0);
  for (int i = 0; i < 16; ++i) {
    vec2 offset = (vec2(i & 3, i >> 2) - 1.5) / 4.0;
    // One very bright spot should not flood its surroundings.
    sum += min(textureLod(source, uv + offset * texel, 0.0).rgb, 6.0);
  }
  fragment = vec4(sum / 16.0, 1.0);
}
