// Lays the smoke, which may have fewer pixels, over the opaque picture.

uniform sampler2D opaque;
uniform sampler2D smoke;

in vec2 uv;
out vec4 fragment;

void main() {
  vec4 front = textureLod(smoke, uv, 0.0);
  fragment = front + texelFetch(opaque, ivec2(gl_FragCoord.xy), 0) * (1.0 - front.a);
}
