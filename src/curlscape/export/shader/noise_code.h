#pragma once

#include "curlscape/export/shader/pieces.h"
#include "curlscape/noise/noise.h"

namespace curlscape {

/// Writes noises as shader functions, and keeps track of the helpers that they share.
class NoiseCoder {
public:
  explicit NoiseCoder(ShaderLanguage language) : language_(language) {}

  /// Defines `vec4 name(vec3 p, int copy)`. The copies are one noise, shifted.
  std::string define(const std::string& name, std::span<const Noise> copies);

  /// What must come before all that has been defined.
  [[nodiscard]] std::string helpers() const;

private:
  /// Defines `vec4 name(vec3 p, int row)`, with a row for each octave.
  std::string defineOctaves(const std::string& name, const Noise& noise, const detail::Basis& basis,
                            std::span<const detail::Octave> rows, int rowsPerCopy);
  /// The name of the function that reads the noise's permutation.
  std::string permutationOf(const Noise& noise);

  ShaderLanguage language_;
  bool hashes_ = false, reorders_ = false, wraps_ = false;
  std::vector<int> seeds_;
  std::string permutations_;
};

} // namespace curlscape
