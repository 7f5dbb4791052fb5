// Goes before every fragment shader, after common.glsl.

// How much of this pixel is covered by lines at whole values. Lines too close to tell apart fade.
float lines(float value, float pixels) {
  float perPixel = max(length(vec2(dFdx(value), dFdy(value))), 1e-7);
  float away = abs(fract(value + 0.5) - 0.5) / perPixel;
  float cover = clamp(0.5 * pixels + 0.5 - away, 0.0, min(pixels, 1.0));
  return mix(cover, 0.25, smoothstep(0.2, 0.5, perPixel * pixels));
}

uniform mat4 latticeFromGround;
uniform float latticeDiagonals; // 1 for simplex noise.

float latticeLines(float coordinate) { return step(1e-6, fwidth(coordinate)) * lines(coordinate, 1.5 * hairline); }

// Draws the borders of the first octave's cells over a colour.
vec3 withLattice(vec3 color, vec2 ground) {
  vec3 cell = (latticeFromGround * vec4(ground, 0.0, 1.0)).xyz;
  vec3 across = (cell - cell.yzx) * latticeDiagonals;
  float cover = max(largest(vec3(latticeLines(cell.x), latticeLines(cell.y), latticeLines(cell.z))),
                    largest(vec3(latticeLines(across.x), latticeLines(across.y), latticeLines(across.z))));
  return mix(color, vec3(1.0, 0.2, 0.03), 0.85 * cover);
}
