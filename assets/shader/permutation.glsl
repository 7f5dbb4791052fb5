// A permutation of 0 to 255, four to a word.
${table}

uint ${permute}(uint index) {
  return (${permute}_table[int((index >> 2u) & 63u)] >> ((index & 3u) * 8u)) & 255u;
}

