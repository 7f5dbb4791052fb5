uniform sampler2D source;
uniform vec2 stride;

in vec2 uv;
out vec4 fragment;

void main() {
  vec4 sum = vec4(0);
  for (int i = -12; i <= 12; ++i) {
    float x = float(i);
    float weight = exp(-x * x / 4.0) + 0.4 * exp(-x * x / 45.0); // A core and a wide skirt.
    sum += weight * textureLod(source, uv + stride * x, 0.0);
  }
  fragment = sum / sum.a;
}
