#include "curlscape/export/formats/palette.h"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec4.hpp>
#include <utility>

#include "curlscape/terrain/ramp.h"

namespace curlscape {

namespace {

constexpr int binsPerChannel = 64;
constexpr std::size_t binCount = std::size_t{binsPerChannel} * binsPerChannel * binsPerChannel;

glm::vec3 channelsOf(PackedColor pixel) {
  return {pixel & 255, pixel >> 8 & 255, pixel >> 16 & 255};
}

int binOf(const glm::vec3& color) {
  const glm::ivec3 place = glm::ivec3(glm::clamp(color, 0.0F, 255.0F)) / (256 / binsPerChannel);
  return place.r + binsPerChannel * (place.g + binsPerChannel * place.b);
}

float squaredDistance(const glm::vec3& a, const glm::vec3& b) { return glm::dot(a - b, a - b); }

} // namespace

struct Palette::Bin {
  glm::vec3 color;
  float weight;
};

std::uint8_t Palette::nearestTo(const glm::vec3& color) const {
  std::size_t nearest = 0;
  float least = HUGE_VALF;
  for (std::size_t index = 0; index < size; ++index) {
    if (const float away = squaredDistance(colors_[index], color); away < least) {
      least = away;
      nearest = index;
    }
  }
  return static_cast<std::uint8_t>(nearest);
}

// One round of k-means (Lloyd, 1982). A colour that goes unused moves to where the error is worst.
void Palette::improve(const std::vector<Bin>& bins) {
  std::array<glm::vec4, size> sums{};
  std::vector<float> errors(bins.size());
  for (std::size_t i = 0; i < bins.size(); ++i) {
    const std::uint8_t nearest = nearestTo(bins[i].color);
    sums[nearest] += glm::vec4(bins[i].color, 1) * bins[i].weight;
    errors[i] = bins[i].weight * squaredDistance(colors_[nearest], bins[i].color);
  }
  for (std::size_t index = 0; index < size; ++index) {
    if (sums[index].w > 0) {
      colors_[index] = glm::vec3(sums[index]) / sums[index].w;
      continue;
    }
    colors_[index] = bins[std::ranges::max_element(errors) - errors.begin()].color;
    for (std::size_t i = 0; i < bins.size(); ++i) {
      errors[i] =
          std::min(errors[i], bins[i].weight * squaredDistance(colors_[index], bins[i].color));
    }
  }
}

std::vector<std::uint8_t> Palette::fit(const Picture& picture) {
  std::vector<glm::dvec4> sums(binCount, glm::dvec4(0));
  for (const PackedColor pixel : picture.pixels) {
    sums[binOf(channelsOf(pixel))] += glm::dvec4(channelsOf(pixel), 1);
  }
  std::vector<Bin> bins;
  for (const glm::dvec4& sum : sums) {
    if (sum.w > 0) {
      bins.push_back({glm::dvec3(sum) / sum.w, static_cast<float>(sum.w)});
    }
  }
  for (int rounds = std::exchange(isSeeded_, true) ? 1 : 8; rounds > 0; --rounds) {
    improve(bins);
  }

  // The dither is the same in every frame, so what stands still does not crawl (Bayer, 1973).
  constexpr std::array<float, 16> thresholds = {0, 8,  2, 10, 12, 4, 14, 6,
                                                3, 11, 1, 9,  15, 7, 13, 5};
  constexpr float ditherLevels = 6;
  std::vector<std::int16_t> known(binCount, -1);
  std::vector<std::uint8_t> indices(picture.pixels.size());
  for (std::size_t i = 0; i < indices.size(); ++i) {
    const float nudge = thresholds[i / picture.width % 4 * 4 + i % picture.width % 4] / 15 - 0.5F;
    const glm::vec3 color = channelsOf(picture.pixels[i]) + ditherLevels * nudge + 0.5F;
    std::int16_t& index = known[binOf(color)];
    if (index < 0) {
      constexpr float binWidth = 256.0F / binsPerChannel;
      index = nearestTo((glm::floor(color / binWidth) + 0.5F) * binWidth - 0.5F);
    }
    indices[i] = static_cast<std::uint8_t>(index);
  }
  return indices;
}

} // namespace curlscape
