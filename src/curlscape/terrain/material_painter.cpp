#include "curlscape/terrain/material_painter.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <glm/trigonometric.hpp>

#include "curlscape/noise/detail/require.h"
#include "curlscape/noise/parallel.h"
#include "curlscape/terrain/detail/material_relief.h"

namespace curlscape {

namespace {

// A sample's score is how far it lies inside a material's ranges. These steps each count 1.
constexpr float heightStep = 0.1F;
constexpr float slopeStep = 7; // Degrees.
constexpr float hollownessStep = 0.35F;
constexpr float wetnessStep = 0.15F;
constexpr float facingStep = 0.35F; // Of a cosine.
constexpr float deepestScore = 4;
constexpr float biasReach = 3;
constexpr float raggedReach = 1.4F;
constexpr float ledgeDegrees = 14;

constexpr double edgeSize = 0.05;
constexpr double edgePersistence = 0.9;
constexpr int outlineOctaves = 7;
constexpr int frayOctaves = 8;

/// Lowers each score to how far its value lies inside a range. An end at its limit is open.
void confine(std::span<float> scores, std::span<const float> values, Interval range, Interval limit,
             float step) {
  if (range.min <= limit.min && range.max >= limit.max) {
    return;
  }
  const float low = range.min > limit.min ? static_cast<float>(range.min) : -1e9F;
  const float high = range.max < limit.max ? static_cast<float>(range.max) : 1e9F;
  const float perStep = 1 / step;
  for (std::size_t i = 0; i < scores.size(); ++i) {
    scores[i] = std::min(scores[i], std::min(values[i] - low, high - values[i]) * perStep);
  }
}

/// atan() of a slope that is not negative, within 0.1 degree (Rajan and others, 2006).
float degreesOfSlope(float slope) {
  const float t = std::min(slope, 1.0F) / std::max(slope, 1.0F);
  const float belowHalf = t * (45 + (1 - t) * (14.02F + 3.8F * t));
  return 45 + std::copysign(45 - belowHalf, slope - 1);
}

glm::vec2 turned(double angle) { return {std::sin(angle), std::cos(angle)}; }

float toUnitRange(float value) { return std::min(std::max(value, 0.0F), 1.0F); }

/// A relief swells gently across its edge, or every patch would end in a wall. Bedrock does so from
/// under what lies on it, and any other takes the place of what is `onTop`.
void addRelief(const Material& material, std::span<const float> scores,
               const detail::ReliefPattern::Samples& fine, std::span<float> bedrock,
               std::span<float> onTop) {
  const auto opacity = static_cast<float>(material.opacity);
  const bool isBedrock = material.relief == MaterialRelief::Beds;
  const float perScore = material.relief == MaterialRelief::Trees ? 2.5F : 0.5F;
  for (std::size_t i = 0; isBedrock && i < scores.size(); ++i) {
    bedrock[i] += fine.rise[i] * opacity * toUnitRange(0.5F + 0.25F * scores[i]);
  }
  for (std::size_t i = 0; !isBedrock && i < scores.size(); ++i) {
    const float share = opacity * toUnitRange(perScore * (scores[i] + fine.spread[i]));
    onTop[i] = glm::mix(onTop[i], fine.rise[i], share);
  }
}

} // namespace

struct MaterialPainter::Patterns {
  std::array<HeightField, 2> outlines, frays;
  std::vector<detail::ReliefPattern> reliefs;
};

struct MaterialPainter::Features {
  std::vector<float> height, slope, hollowness, wetness;
  std::vector<float> east, north; ///< The way downhill. It is shorter than 1 on gentle ground.
  /// The noise of edges: its coarse octaves, and those that are finer than any relief can follow.
  std::array<std::vector<float>, 2> outlines, frays;

  /// Each material mixes the two noises in its own way, so that edges do not run side by side.
  static glm::vec2 mixOf(const Material& material, std::size_t index) {
    constexpr double goldenAngle = 2.4;
    return turned(goldenAngle * static_cast<double>(index)) * raggedReach *
           static_cast<float>(material.ragged);
  }

  [[nodiscard]] std::vector<float> scoresOf(const Material& material, std::size_t index) const {
    std::vector<float> scores(height.size(), deepestScore);
    confine(scores, height, {material.minHeight, material.maxHeight}, {0, 1}, heightStep);
    confine(scores, slope, {material.minSlope, material.maxSlope}, {0, 90}, slopeStep);
    confine(scores, hollowness, {material.minHollowness, material.maxHollowness}, {-1, 1},
            hollownessStep);
    confine(scores, wetness, {material.minWetness, material.maxWetness}, {0, 1}, wetnessStep);

    const glm::vec2 toward = turned(glm::radians(material.facing));
    std::vector<float> facing(scores.size());
    for (std::size_t i = 0; i < scores.size(); ++i) {
      facing[i] = east[i] * toward.x + north[i] * toward.y;
    }
    confine(scores, facing, {std::cos(glm::radians(material.facingWidth / 2)), 1}, {-1, 1},
            facingStep);

    const glm::vec2 mix = mixOf(material, index);
    const glm::vec2 bias = glm::vec2(material.hollowBias, material.facingBias) * biasReach;
    for (std::size_t i = 0; i < scores.size(); ++i) {
      scores[i] += bias.x * hollowness[i] + bias.y * facing[i] + mix.x * outlines[0][i] +
                   mix.y * outlines[1][i];
    }
    return scores;
  }
};

MaterialPainter::MaterialPainter(const HeightField& field, std::span<const Material> materials)
    : field_(field), materials_(materials.begin(), materials.end()), hollows_(field) {
  const auto outline = [](int seed) {
    return detail::groundTexture(edgeSize, edgePersistence, outlineOctaves, seed);
  };
  const auto fray = [](int seed) {
    return detail::groundTexture(std::ldexp(edgeSize, -outlineOctaves), edgePersistence,
                                 frayOctaves, seed);
  };
  Patterns patterns{{outline(1), outline(2)}, {fray(6), fray(7)}, {}};
  for (const Material& material : materials) {
    detail::require(material.reliefSize > 0, "curlscape::Material: reliefSize must be positive");
    patterns.reliefs.emplace_back(material, 10 + 4 * static_cast<int>(patterns.reliefs.size()));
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
  double steepness = 0;
  for (std::size_t i = 0; i < heights.size(); ++i) {
    steepness += std::hypot(dx[i], dz[i]) / static_cast<double>(heights.size());
  }
  constexpr double bendPerSlope = 0.45;
  typicalBend_ = static_cast<float>(std::max(bendPerSlope * steepness, 1e-3));
}

MaterialPainter::Features MaterialPainter::featuresOf(const GroundGrid& grid, const Heights& ground,
                                                      std::span<const float> bends) const {
  constexpr float gentleSlope = 0.2F;

  const std::vector<float> blank(grid.size());
  Features found{blank, blank, blank, blank, blank, blank, {}, {}};
  for (std::size_t which = 0; which < 2; ++which) {
    found.outlines[which] = detail::sampleTexture(patterns_->outlines[which], grid);
    found.frays[which] = detail::sampleTexture(patterns_->frays[which], grid);
  }
  const auto low = static_cast<float>(heights_.min);
  const auto perHeight = static_cast<float>(1 / (heights_.max - heights_.min));
  const float bendSquared = typicalBend_ * typicalBend_;
  for (std::size_t i = 0; i < blank.size(); ++i) {
    found.height[i] = (ground.value[i] - low) * perHeight;
    found.hollowness[i] = bends[i] / std::sqrt(bendSquared + bends[i] * bends[i]);
  }
  for (std::size_t i = 0; i < blank.size(); ++i) {
    const float slope = std::sqrt(ground.dx[i] * ground.dx[i] + ground.dz[i] * ground.dz[i]);
    found.slope[i] = degreesOfSlope(slope);
    found.east[i] = -ground.dx[i] / std::max(slope, gentleSlope);
    found.north[i] = -ground.dz[i] / std::max(slope, gentleSlope);
  }
  const bool needsWetness = std::ranges::any_of(
      materials_, [](const Material& each) { return each.minWetness > 0 || each.maxWetness < 1; });
  for (std::size_t row = 0, i = 0; needsWetness && row < grid.z.size(); ++row) {
    for (const double x : grid.x) { // Where no river runs, water still gathers in hollows.
      found.wetness[i] = std::max(field_.wetness(x, grid.z[row]),
                                  wettestHollow * std::max(found.hollowness[i], 0.0F));
      ++i;
    }
  }
  return found;
}

MaterialCover MaterialPainter::cover(const GroundGrid& grid, const Heights& ground,
                                     std::span<const float> bends) const {
  const std::size_t count = grid.size();
  detail::require(ground.value.size() == count && ground.dx.size() == count &&
                      ground.dz.size() == count && bends.size() == count,
                  "curlscape::MaterialPainter: the arrays do not fit the grid");
  Features features = featuresOf(grid, ground, bends);
  MaterialCover result{std::vector(materials_.size(), std::vector<float>(count)),
                       std::vector(count, glm::vec4(0)), std::vector<float>(count)};
  // An edge is as soft as the noise that is too fine for the grid would have made it, on average.
  const auto unseen = static_cast<float>(
      std::pow(edgePersistence, std::clamp(std::log2(edgeSize / grid.spacing), 0.0, 30.0)));
  std::vector<float> onTop(count); // The relief of all but bedrock.
  for (std::size_t index = 0; index < materials_.size(); ++index) {
    const Material& material = materials_[index];
    if (!material.enabled) {
      continue;
    }
    const std::vector<float> scores = features.scoresOf(material, index);
    const float blur =
        0.01F + static_cast<float>(material.softness + 0.6 * material.ragged * unseen);
    if (std::ranges::all_of(scores, [&](float score) { return score < -blur - 2; })) {
      continue;
    }
    const auto fine = patterns_->reliefs[index].sample(grid, ground);
    std::vector<float>& weights = result.weights[index];
    const auto opacity = static_cast<float>(material.opacity);
    const float perScore = 0.5F / blur;
    // A forest ends in whole trees, so nothing finer frays it.
    const glm::vec2 fray = Features::mixOf(material, index) *
                           (material.relief == MaterialRelief::Trees
                                ? 0
                                : static_cast<float>(std::pow(edgePersistence, outlineOctaves)));
    for (std::size_t i = 0; i < count; ++i) {
      const float frayed =
          scores[i] + fray.x * features.frays[0][i] + fray.y * features.frays[1][i];
      const float t = toUnitRange(0.5F + (frayed + fine.spread[i]) * perScore);
      weights[i] = t * t * (3 - 2 * t) * opacity;
    }
    for (std::size_t below = 0; below < index; ++below) {
      std::ranges::transform(result.weights[below], weights, result.weights[below].begin(),
                             [](float own, float over) { return own * (1 - over); });
    }
    for (std::size_t i = 0; i < fine.steepening.size(); ++i) {
      features.slope[i] +=
          ledgeDegrees * opacity * toUnitRange(0.5F + scores[i]) * fine.steepening[i];
    }
    const glm::vec3 first = toUnit(material.color);
    const glm::vec3 change =
        (toUnit(material.secondColor) - first) * static_cast<float>(material.mottle);
    for (std::size_t i = 0; i < count; ++i) {
      const glm::vec3 color = first + change * toUnitRange(0.5F + 0.36F * fine.tone[i]);
      result.paint[i] = glm::mix(result.paint[i], glm::vec4(color * fine.shade[i], 1), weights[i]);
    }
    addRelief(material, scores, fine, result.rise, onTop);
  }
  std::ranges::transform(result.rise, onTop, result.rise.begin(), std::plus());
  return result;
}

MaterialCover MaterialPainter::coverLevels(const GroundGrid& grid, const Heights& levels) const {
  const auto scaled = [&](std::span<const float> values, float drop) {
    std::vector<float> result(values.size());
    std::ranges::transform(values, result.begin(),
                           [&](float value) { return (value - drop) * field_.amplitude(); });
    return result;
  };
  std::array planes = {scaled(levels.value, 0.5F), scaled(levels.dx, 0), scaled(levels.dz, 0)};
  return cover(grid, {planes[0], planes[1], planes[2]}, hollows_.sample(grid));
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
             ? std::make_unique<MaterialPainter>(field, surface.materials)
             : nullptr;
}

} // namespace curlscape
