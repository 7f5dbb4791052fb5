// Only what the transparent pass has added blooms.
uniform sampler2D source;
uniform sampler2D opaque;
uniform vec2 texel; // Of the smaller picture.

in vec2 uv;
out vec4 fragment;

void main() {
  vec3 sum = vec3(0);
  for (int i = 0; i < 16; ++i) {
    vec2 at = uv + (vec2(i & 3, i >> 2) - 1.5) / 4.0 * texel;
    // One very bright spot should not flood its surroundings.
    sum += clamp(textureLod(source, at, 0.0).rgb - textureLod(opaque, at, 0.0).rgb, 0.0, 6.0);
  }
  fragment = vec4(sum / 16.0, 1.0);
}
