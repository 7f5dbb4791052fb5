uniform sampler2D picture;
uniform float repeats;

in vec2 ground;
out vec4 fragment;

void main() {
  // The picture's first row is north.
  fragment = vec4(texture(picture, vec2(ground.x + 0.5, 0.5 - ground.y) * repeats).rgb, 1.0);
}
