#if XXHASH
// A shortened xxHash32, after Yann Collet.
uint cs_eat(uint state, uint coordinate) {
  uint sum = state + coordinate * 3266489917u;
  return ((sum << 17u) | (sum >> 15u)) * 668265263u;
}

#end
#if XXHASH|REORDER
uint cs_finish(uint state) {
  uint bits = (state ^ (state >> 15u)) * 2246822519u;
  bits = (bits ^ (bits >> 13u)) * 3266489917u;
  return bits ^ (bits >> 16u);
}

#end
#if REORDER
// Puts each run of 256 cells in an order of its own, so that Perlin's hash never repeats.
uint cs_reorder(uint cell, uint key) {
  uint order = cs_finish((cell >> 8u) * 3266489917u + key);
  return (cell ^ order) * ((order >> 8u) | 1u) + (order >> 16u);
}

#end
#if WRAP
uvec3 cs_wrap(vec3 cell, float period) {
  return uvec3(ivec3(cell - period * floor((cell + 0.5) / period)));
}

#end
