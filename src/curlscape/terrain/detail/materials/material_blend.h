#pragma once

#include <array>
#include <functional>

#include "curlscape/terrain/detail/materials/material_relief.h"
#include "curlscape/terrain/material_painter.h"

namespace curlscape::detail {

/// The noise that breaks up the materials' edges.
inline constexpr double edgeSize = 0.05;
inline constexpr double edgePersistence = 0.9;
inline constexpr int outlineOctaves = 7;

/// Each array has an entry for each sample of the grid, or is empty and stands for zeros.
struct BlendInputs {
  std::span<const Material> materials;
  std::span<const ReliefPattern> reliefs; ///< One for each material.
  GroundGrid grid;
  Heights ground;
  std::span<const float> bends;
  Interval heights; ///< Of the square. With the next, it is what the ranges are measured against.
  float typicalBend;
  bool keepsWeights;
  /// The edges' noise: its coarse octaves, and those that are finer than any relief can follow.
  std::array<std::vector<float>, 2> outlines{}, frays{};
  std::vector<float> wetness{};      ///< Of rivers.
  std::span<const Interval> bands{}; ///< Each material's heights, as shares of `heights`.
  /// For each material, where the layers that carry it lie. It is empty if none does.
  std::vector<std::vector<float>> footprints{};
  /// On a sphere: degrees from the equator, which take the place of the way that a slope faces.
  std::span<const float> latitudes{};
  /// If there is one, it gives a material's patches, in place of its relief's pattern.
  std::function<std::vector<float>(std::size_t material)> toneOf{};
};

/// As MaterialCover, with a plane for each channel of the paint.
struct MaterialBlend {
  std::vector<std::vector<float>> weights; ///< Empty unless they were to be kept.
  std::array<std::vector<float>, 4> paint;
  std::vector<float> rise;
};

MaterialBlend blendMaterials(const BlendInputs& inputs);
std::vector<PackedColor> packPaint(const MaterialBlend& blend);
MaterialCover coverOf(MaterialBlend blend);

} // namespace curlscape::detail
