#include "curlscape/export/shader/noise_code.h"

#include <algorithm>
#include <cmath>
#include <fmt/format.h>
#include <glm/matrix.hpp>
#include <numbers>

namespace curlscape {

namespace {

using detail::BasisKind;

bool isSimplex(const detail::Basis& basis) {
  return basis.kind == BasisKind::Simplex || basis.kind == BasisKind::SimplexValue;
}

std::string shaderWords(const std::array<std::uint32_t, 3>& words) {
  return fmt::format("uvec3({}u, {}u, {}u)", words[0], words[1], words[2]);
}

/// `matrix` times a vector, with only its first rows and columns.
std::string shaderProduct(const glm::dmat3& matrix, glm::ivec2 used, const std::string& vector) {
  std::array<std::string, 3> parts = {"0.0", "0.0", "0.0"};
  const char* gap = " ";
  for (int row = 0; row < used.x; ++row) {
    glm::dvec3 factors(0);
    for (int column = 0; column < used.y; ++column) {
      factors[column] = matrix[column][row];
    }
    if (factors == factors[row] * glm::dmat3(1)[row]) {
      parts[row] =
          fmt::format("{}{}.{}", factors[row] == 1 ? "" : shaderNumber(factors[row]) + " * ",
                      vector, "xyz"[row]);
    } else {
      parts[row] = fmt::format("dot({}, {})", vector, shaderVector(factors));
      gap = "\n    ";
    }
  }
  const std::string text =
      fmt::format("vec3({1},{0}{2},{0}{3})", gap, parts[0], parts[1], parts[2]);
  return text == fmt::format("vec3({0}.x, {0}.y, {0}.z)", vector) ? vector : text;
}

std::string octaveTables(ShaderLanguage language, const std::string& name,
                         const detail::Basis& basis, std::span<const detail::Octave> rows) {
  std::string text;
  const auto add = [&](const char* comment, const char* type, const char* suffix,
                       const auto& entryOf) {
    std::vector<std::string> entries(rows.size());
    std::ranges::transform(rows, entries.begin(), entryOf);
    text += comment + shaderTable(language, type, name + suffix, entries);
  };
  add("// For each octave: its offset within a cell, and its cells in one unit.\n", "vec4",
      "_place", [](const detail::Octave& o) {
        return shaderVector({o.rest[0], o.rest[1], o.rest[2]}, o.cells);
      });
  if (!basis.seamless) {
    add("// The whole cells of its offset.\n", "uvec3", "_cell",
        [](const detail::Octave& o) { return shaderWords(o.whole); });
  } else if (isSimplex(basis)) {
    add("", "vec4", "_wrap", [](const detail::Octave& o) {
      return shaderVector({o.skew, o.wrapOwn, o.wrapSum}, o.wrapPeriod);
    });
  }
  if (basis.decorrelate && basis.kind <= BasisKind::Perlin) {
    add("", "uvec3", "_key", [](const detail::Octave& o) { return shaderWords(o.key); });
  }
  return text;
}

} // namespace

std::string NoiseCoder::permutationOf(const Noise& noise) {
  const auto index = std::ranges::find(seeds_, noise.settings().seed) - seeds_.begin();
  std::string name = index == 0 ? "cs_permute" : fmt::format("cs_permute{}", index + 1);
  if (index == std::ssize(seeds_)) {
    seeds_.push_back(noise.settings().seed);
    std::vector<std::string> words;
    const detail::Permutation& bytes = noise.plan().permutation;
    for (std::size_t at = 0; at < 256; at += 4) {
      words.push_back(fmt::format("{}u", bytes[at] + 0x100U * bytes[at + 1] +
                                             0x10000U * bytes[at + 2] +
                                             0x1000000U * bytes[at + 3]));
    }
    permutations_ += shaderPiece(
        "permutation", {},
        {{"permute", name}, {"table", shaderTable(language_, "uint", name + "_table", words, 7)}});
  }
  return name;
}

std::string NoiseCoder::defineOctaves(const std::string& name, const Noise& noise,
                                      const detail::Basis& basis,
                                      std::span<const detail::Octave> rows, int rowsPerCopy) {
  // The constants of docs/noise.md, for 1, 2 and 3 dimensions.
  using std::numbers::sqrt3;
  constexpr std::array<double, 3> skews = {0, (sqrt3 - 1) / 2, 1.0 / 3};
  constexpr std::array<double, 3> unskews = {0, (3 - sqrt3) / 6, 1.0 / 6};
  constexpr std::array<double, 3> peaks = {32.0 / 27, 5.832 / std::numbers::sqrt2,
                                           1024 / (125 * sqrt3)};
  constexpr std::uint32_t hashStart = 0x165667B1;

  const int dimensions = basis.dimensions;
  const bool isLattice = basis.kind <= BasisKind::Perlin;
  hashes_ |= !isLattice;
  reorders_ |= isLattice && basis.decorrelate;
  wraps_ |= basis.seamless;
  std::string hash = fmt::format("{}u + uint(row % {})", rows[0].seed + hashStart, rowsPerCopy);
  for (int axis = 0; axis < dimensions; ++axis) {
    hash = fmt::format("cs_eat({}, cell.{})", hash, "xyz"[axis]);
  }
  return shaderPiece(
      isLattice          ? "lattice"
      : isSimplex(basis) ? "simplex"
                         : "voronoi",
      {{"1D", dimensions == 1},
       {"2D", dimensions == 2},
       {"3D", dimensions == 3},
       {"SEAMLESS", basis.seamless},
       {"DECORRELATE", basis.decorrelate},
       {"PERLIN", basis.kind == BasisKind::Perlin},
       {"GRADIENT", basis.kind == BasisKind::Simplex},
       {"F1", basis.kind == BasisKind::VoronoiF1},
       {"F2", basis.kind == BasisKind::VoronoiF2},
       {"QUINTIC", basis.fade == Fade::Quintic},
       {"CUBIC", basis.fade == Fade::Cubic},
       {"LINEAR", basis.fade == Fade::Linear},
       {"NO_FADE", basis.fade == Fade::None}},
      {{"name", name},
       {"tables", octaveTables(language_, name, basis, rows)},
       {"permute", isLattice ? permutationOf(noise) : ""},
       {"hash", "cs_finish(" + hash + ")"},
       {"dimensions", std::to_string(dimensions)},
       {"corners", std::to_string(1 << dimensions)},
       {"neighbours", std::to_string(std::lround(std::pow(3, dimensions)))},
       {"points", dimensions == 1 ? "1" : "2"},
       {"falloff", dimensions == 1 ? "1.0" : "2.0"},
       {"axes", shaderVector({1, dimensions > 1, dimensions > 2})},
       {"skew", shaderNumber(skews[dimensions - 1])},
       {"unskew", shaderNumber(unskews[dimensions - 1])},
       {"peak", shaderNumber(basis.kind == BasisKind::Simplex ? peaks[dimensions - 1] : 1)}});
}

std::string NoiseCoder::define(const std::string& name, std::span<const Noise> copies) {
  const detail::Plan& plan = copies[0].plan();
  const int dimensions = plan.basis.dimensions;
  std::vector<detail::Octave> octaves;
  std::vector<detail::Octave> warps;
  for (const Noise& copy : copies) {
    octaves.insert(octaves.end(), copy.plan().octaves.begin(),
                   copy.plan().octaves.begin() + plan.octaveCount);
    for (int axis = 0; axis < dimensions; ++axis) {
      warps.insert(warps.end(), copy.plan().warp[axis].begin(), copy.plan().warp[axis].end());
    }
  }
  std::string code =
      defineOctaves(name + "_octave", copies[0], plan.basis, octaves, plan.octaveCount);
  if (plan.warped) {
    code += defineOctaves(name + "_warp", copies[0], plan.warpBasis, warps, detail::warpOctaves);
  }
  const std::string point = shaderProduct(plan.noiseFromWorld, {dimensions, 3}, "p");
  return shaderPiece(
      "fractal",
      {{"SEAMLESS", plan.basis.seamless},
       {"WARP", plan.warped},
       {"SIGNED", plan.fold.isSigned},
       {"TURBULENCE", plan.fold.turbulence != detail::Turbulence::None},
       {"SMOOTH", plan.fold.turbulence == detail::Turbulence::Smooth},
       {"FOLD", plan.fold.fractal != Fractal::Sum},
       {"RIDGED", plan.fold.fractal == Fractal::Ridged}},
      {{"name", name},
       {"octave", code},
       {"warps", std::to_string(detail::warpOctaves * dimensions)},
       {"octaves", std::to_string(plan.octaveCount)},
       {"weight", shaderNumber(plan.octaves[0].weight)},
       {"persistence", shaderNumber(copies[0].settings().persistence)},
       {"warp0", shaderNumber(warps[0].weight)},
       {"warp1", shaderNumber(warps[1].weight)},
       {"toNoise", plan.basis.seamless ? "fract(" + point + ")" : point},
       {"toWorld", shaderProduct(glm::transpose(plan.noiseFromWorld), {3, dimensions}, "g")}});
}

std::string NoiseCoder::helpers() const {
  return shaderPiece("helpers", {{"XXHASH", hashes_}, {"REORDER", reorders_}, {"WRAP", wraps_}},
                     {}) +
         permutations_;
}

} // namespace curlscape
