#pragma once

#include <cstdint>
#include <string_view>

namespace curlscape {

enum class NoiseType : std::uint8_t {
  Value,
  Perlin,
  Simplex,
  SimplexValue,
  SimplexTurbulence,
  SimplexSmoothTurbulence,
  VoronoiF1,
  VoronoiF2,
  VoronoiF2MinusF1,
};

namespace detail {

enum class BasisKind : std::uint8_t {
  Value,
  Perlin,
  SimplexValue,
  Simplex,
  VoronoiF1,
  VoronoiF2,
  VoronoiF2MinusF1,
};

enum class Turbulence : std::uint8_t { None, Sharp, Smooth };

struct NoiseTraits {
  std::string_view name; ///< In a scene. It is empty past the last type.
  BasisKind basis = BasisKind::Value;
  bool isSigned = false;
  Turbulence turbulence = Turbulence::None;
};

} // namespace detail

/// The table of noise types.
constexpr detail::NoiseTraits traitsOf(NoiseType type) {
  using detail::BasisKind, detail::Turbulence;
  switch (type) {
  case NoiseType::Value:
    return {"value", BasisKind::Value};
  case NoiseType::Perlin:
    return {"perlin", BasisKind::Perlin, true};
  case NoiseType::Simplex:
    return {"simplex", BasisKind::Simplex, true};
  case NoiseType::SimplexValue:
    return {"simplex-value", BasisKind::SimplexValue, true};
  case NoiseType::SimplexTurbulence:
    return {"simplex-turbulence", BasisKind::Simplex, false, Turbulence::Sharp};
  case NoiseType::SimplexSmoothTurbulence:
    return {"simplex-smooth-turbulence", BasisKind::Simplex, false, Turbulence::Smooth};
  case NoiseType::VoronoiF1:
    return {"voronoi-f1", BasisKind::VoronoiF1};
  case NoiseType::VoronoiF2:
    return {"voronoi-f2", BasisKind::VoronoiF2};
  case NoiseType::VoronoiF2MinusF1:
    return {"voronoi-f2-f1", BasisKind::VoronoiF2MinusF1};
  }
  return {};
}

/// True for the types that span -1..1. The others span 0..1, but see Noise::range().
constexpr bool isSigned(NoiseType type) { return traitsOf(type).isSigned; }

constexpr bool usesFade(NoiseType type) {
  return traitsOf(type).basis <= detail::BasisKind::Perlin;
}

} // namespace curlscape
