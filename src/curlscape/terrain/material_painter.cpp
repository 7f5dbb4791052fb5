#include "curlscape/terrain/material_painter.h"

#include <algorithm>
#include <cmath>

#include <glm/common.hpp>

#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/parallel.h"
#include "curlscape/terrain/detail/materials/height_band.h"
#include "curlscape/terrain/detail/materials/material_blend.h"

namespace curlscape {

namespace {

using detail::edgePersistence;
using detail::edgeSize;
using detail::outlineOctaves;
constexpr int frayOctaves = 8;

/// The heights and slopes that some levels stand for.
struct ScaledLevels {
  ScaledLevels(const Heights& levels, float amplitude) {
    const auto scaled = [&](std::span<const float> values, float drop) {
      std::vector<float> result(values.size());
      std::ranges::transform(values, result.begin(),
                             [=](float value) { return (value - drop) * amplitude; });
      return result;
    };
    planes = {scaled(levels.value, 0.5F), scaled(levels.dx, 0), scaled(levels.dz, 0)};
  }
  Heights heights() { return {planes[0], planes[1], planes[2]}; }

  std::array<std::vector<float>, 3> planes;
};

std::vector<float> sampleFootprint(const HeightField& footprint, const GroundGrid& grid) {
  constexpr double anchorStride = 64; // Grids near each other share an anchor, and so their bits.
  std::vector<float> shares(grid.size());
  if (shares.empty()) {
    return shares;
  }
  const glm::dvec2 anchor =
      anchorStride * glm::round(glm::dvec2(grid.x[0], grid.z[0]) / anchorStride);
  const auto measured = [](std::span<const double> lines, double from) {
    std::vector<float> offsets(lines.size());
    std::ranges::transform(lines, offsets.begin(),
                           [from](double line) { return static_cast<float>(line - from); });
    return offsets;
  };
  footprint.shifted(anchor).sampleResistance(measured(grid.x, anchor.x), measured(grid.z, anchor.y),
                                             shares);
  return shares;
}

} // namespace

struct MaterialPainter::Patterns {
  std::array<HeightField, 2> outlines, frays;
  std::vector<detail::ReliefPattern> reliefs;
  std::vector<std::optional<HeightField>> footprints; ///< Of the layers that carry each material.
};

MaterialPainter::MaterialPainter(const HeightField& field, std::span<const Material> materials,
                                 double metres)
    : field_(field), materials_(materials.begin(), materials.end()), hollows_(field) {
  const auto outline = [](int seed) {
    return detail::groundTexture(edgeSize, edgePersistence, outlineOctaves, seed);
  };
  const auto fray = [](int seed) {
    return detail::groundTexture(std::ldexp(edgeSize, -outlineOctaves), edgePersistence,
                                 frayOctaves, seed);
  };
  Patterns patterns{{outline(1), outline(2)}, {fray(6), fray(7)}, {}, {}};
  for (const Material& material : materials) {
    detail::require(material.reliefSize > 0, "curlscape::Material: reliefSize must be positive");
    patterns.reliefs.emplace_back(material, 10 + 4 * static_cast<int>(patterns.reliefs.size()));
    patterns.footprints.push_back(field.footprintOf([&](const Layer& layer) {
      return !layer.material.empty() && layer.material == material.name;
    }));
  }
  patterns_ = std::make_shared<Patterns>(std::move(patterns));

  // Heights and hollows are measured against those of the square, so a set fits any terrain.
  constexpr int surveyCells = 64;
  std::vector<double> lines;
  for (int line = 0; line <= surveyCells; ++line) {
    lines.push_back(static_cast<double>(line) / surveyCells - 0.5);
  }
  std::vector<float> heights(lines.size() * lines.size());
  std::vector<float> dx(heights.size());
  std::vector<float> dz(heights.size());
  sampleRegion(field, 1, lines, lines, {heights, dx, dz});
  const auto [low, high] = std::ranges::minmax(heights);
  heights_ = {low, std::max<double>(high, low + 1e-6)};
  for (const Material& material : materials_) {
    bands_.push_back(
        detail::heightBandOf(material, {heights_.min * metres, heights_.max * metres}));
  }
  double steepness = 0;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    steepness += std::hypot(dx[i], dz[i]) / static_cast<double>(heights.size());
  }
  constexpr double bendPerSlope = 0.45;
  typicalBend_ = static_cast<float>(std::max(bendPerSlope * steepness, 1e-3));
}

detail::MaterialBlend MaterialPainter::blend(const GroundGrid& grid, const Heights& ground,
                                             std::span<const float> bends,
                                             bool keepsWeights) const {
  const std::size_t count = grid.size();
  detail::require(ground.value.size() == count && ground.dx.size() == count &&
                      ground.dz.size() == count && bends.size() == count,
                  "curlscape::MaterialPainter: the arrays do not fit the grid");
  detail::BlendInputs inputs{materials_, patterns_->reliefs, grid,         ground,
                             bends,      heights_,           typicalBend_, keepsWeights};
  inputs.bands = bands_;
  for (const std::optional<HeightField>& footprint : patterns_->footprints) {
    inputs.footprints.push_back(footprint ? sampleFootprint(*footprint, grid)
                                          : std::vector<float>());
  }
  for (std::size_t which = 0; which < 2; ++which) {
    inputs.outlines[which] = detail::sampleTexture(patterns_->outlines[which], grid);
    inputs.frays[which] = detail::sampleTexture(patterns_->frays[which], grid);
  }
  if (field_.rivers() && std::ranges::any_of(materials_, [](const Material& each) {
        return each.minWetness > 0 || each.maxWetness < 1;
      })) {
    inputs.wetness = field_.sampleWetness(grid.x, grid.z);
  }
  return detail::blendMaterials(inputs);
}

MaterialCover MaterialPainter::cover(const GroundGrid& grid, const Heights& ground,
                                     std::span<const float> bends) const {
  return detail::coverOf(blend(grid, ground, bends, true));
}

MaterialCover MaterialPainter::coverLevels(const GroundGrid& grid, const Heights& levels) const {
  return cover(grid, ScaledLevels(levels, field_.amplitude()).heights(), hollows_.sample(grid));
}

MaterialPaint MaterialPainter::paintLevels(const GroundGrid& grid, const Heights& levels,
                                           std::span<const float> bends) const {
  detail::MaterialBlend found =
      blend(grid, ScaledLevels(levels, field_.amplitude()).heights(), bends, false);
  return {detail::packPaint(found), std::move(found.rise)};
}

void MaterialPainter::forEachCover(
    const GroundGrid& grid, const Heights& levels,
    const std::function<void(std::size_t, const MaterialCover&)>& visit) const {
  constexpr std::size_t bandRows = 32;
  const std::size_t width = grid.x.size();
  parallelFor(grid.z.size(), bandRows, [&](std::size_t row, std::size_t rows) {
    visit(row * width, coverLevels({grid.x, grid.z.subspan(row, rows), grid.spacing, grid.extent},
                                   levels.slice(row * width, rows * width)));
  });
}

double MaterialPainter::tallestRelief() const {
  double tallest = 0;
  for (std::size_t index = 0; index < materials_.size(); ++index) {
    tallest =
        std::max(tallest, materials_[index].enabled ? patterns_->reliefs[index].tallest() : 0);
  }
  return tallest;
}

std::unique_ptr<MaterialPainter> painterFor(const HeightField& field,
                                            const SurfaceSettings& surface) {
  return std::ranges::any_of(surface.materials, &Material::enabled)
             ? std::make_unique<MaterialPainter>(field, surface.materials, surface.metres)
             : nullptr;
}

} // namespace curlscape
