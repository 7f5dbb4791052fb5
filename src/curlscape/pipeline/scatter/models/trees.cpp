#include <algorithm>
#include <array>

#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "curlscape/pipeline/scatter/models/grown_models.h"
#include "curlscape/pipeline/scatter/models/model_parts.h"

namespace curlscape {
namespace {

constexpr glm::vec3 skyward(0, 1, 0);
constexpr float goldenAngle = 2.39996F;

glm::vec3 leafShade(Dice& dice) {
  const float light = dice.between(0.8F, 1);
  return glm::vec3(dice.between(0.86F, 1), 0.94F, dice.between(0.86F, 1)) * light;
}

struct ConiferHabit {
  float bareTrunk, radius, droop;
};

/// Sprays along one bough, which sags and turns up at its tip.
void addBough(const glm::vec3& root, const glm::vec3& outward, float length, float slope,
              Dice& dice, ModelPart& wood, std::vector<Leaf>& sprays) {
  const auto pointAt = [&](float t) {
    return root + (outward * t + skyward * (slope * t + 0.3F * t * t * t)) * length;
  };
  if (length > 0.06F) {
    addLimb(std::array<LimbJoint, 2>{{{root, 0.0016F}, {pointAt(0.6F), 0.0006F}}}, 3,
            {0.045F, 0.032F, 0.024F}, wood);
  }
  const glm::vec3 sideways = glm::cross(skyward, outward);
  const glm::vec3 shade = leafShade(dice);
  const int count = 2 + static_cast<int>(length * 62);
  const float size = 0.011F + 0.1F * length;
  for (int spray = 0; spray < count; ++spray) {
    const float t =
        std::sqrt((static_cast<float>(spray) + dice.between(0.3F, 1)) / static_cast<float>(count));
    const float fan = dice.between(-1, 1) * (1.25F - t);
    const float hang = slope + 0.6F * t * t - dice.between(0.1F, 0.9F);
    const glm::vec3 along = glm::normalize(outward + sideways * fan * 1.5F + skyward * hang);
    const glm::vec3 across =
        glm::normalize(glm::cross(along, skyward + sideways * dice.between(-1.2F, 1.2F)));
    const glm::vec3 middle = pointAt(0.86F * t) + along * (0.6F * size);
    sprays.push_back(
        cardOf({.anchor = middle,
                .normal = glm::normalize(outward + 0.6F * skyward + 0.45F * dice.direction()),
                .color = shade,
                .openness = glm::mix(0.15F + 0.8F * t * t, 0.95F, root.y * root.y) *
                            (0.7F + 0.3F * root.y)},
               along * size, across * (0.8F * size)));
  }
}

struct Crown {
  glm::vec3 middle, radii;
  int lobes, spraysEach;
  float lobeRadius, spraySize, trunkRadius, fork;
};

/// A crown is lobes of leaves round an ellipsoid, each on a limb of its own.
ObjectModel growCrown(const Crown& crown, Dice& dice) {
  constexpr glm::vec3 bark(0.066F, 0.06F, 0.046F);
  ModelPart wood;
  const glm::vec3 fork = dice.direction() * (0.05F * crown.fork) + skyward * crown.fork;
  const float girth = crown.trunkRadius;
  addLimb(
      std::array<LimbJoint, 5>{{{skyward * -0.08F, 1.9F * girth},
                                {fork * 0.08F, 1.25F * girth},
                                {fork * 0.4F, girth},
                                {fork, 0.85F * girth},
                                {crown.middle + skyward * (0.5F * crown.radii.y), 0.15F * girth}}},
      8, bark, wood);
  std::vector<Leaf> sprays;
  for (int lobe = 0; lobe < crown.lobes; ++lobe) {
    const float rise =
        1 - 1.7F * (static_cast<float>(lobe) + 0.3F) / static_cast<float>(crown.lobes);
    const glm::vec3 outward =
        levelDirection(goldenAngle * static_cast<float>(lobe) + dice.between(-0.4F, 0.4F)) *
            std::sqrt(1 - rise * rise) +
        skyward * rise;
    const glm::vec3 center =
        crown.middle + outward * crown.radii * dice.between(lobe == 0 ? 1 : 0.55F, 1.05F);
    const glm::vec3 root = glm::mix(fork * 0.8F, crown.middle, std::max(0.25F + 0.5F * rise, 0.0F));
    const glm::vec3 elbow =
        glm::mix(root, center, 0.5F) + (dice.direction() - 0.5F * skyward) * 0.03F;
    addLimb(
        std::array<LimbJoint, 3>{
            {{root, 0.34F * girth}, {elbow, 0.22F * girth}, {center, 0.07F * girth}}},
        4, bark, wood);
    const glm::vec3 shade = leafShade(dice);
    const float radius = crown.lobeRadius * dice.between(0.7F, 1.15F);
    for (int spray = 0; spray < crown.spraysEach; ++spray) {
      const glm::vec3 away = glm::normalize(dice.direction() + 0.35F * (outward + skyward));
      const glm::vec3 at =
          center + away * glm::vec3(1, 0.7F, 1) * (radius * dice.between(0.45F, 1));
      const glm::vec3 inCrown = (at - crown.middle) / (crown.radii + crown.lobeRadius);
      const glm::vec3 along = glm::normalize(away + 0.9F * dice.direction() - 0.4F * skyward);
      const glm::vec3 across = glm::normalize(glm::cross(along, away + skyward + dice.direction()));
      const float exposure = glm::length(inCrown) + 0.2F * inCrown.y + 0.16F * away.y;
      sprays.push_back(cardOf(
          {.anchor = at,
           .normal =
               glm::normalize(inCrown + 0.75F * away + 0.35F * dice.direction() + 0.2F * skyward),
           .color = shade,
           .openness = glm::mix(0.15F, 1.0F, glm::smoothstep(0.3F, 1.1F, exposure))},
          along * crown.spraySize, across * crown.spraySize));
    }
  }
  return {std::move(wood), foliageOf(std::move(sprays), leafSprayTexture(), dice)};
}

} // namespace

ObjectModel growConifer(int variant) {
  constexpr std::array<ConiferHabit, 4> habits = {
      {{0.1F, 0.18F, 0.55F}, {0.2F, 0.15F, 0.7F}, {0.07F, 0.205F, 0.4F}, {0.3F, 0.16F, 0.5F}}};
  constexpr int boughs = 230;
  const ConiferHabit habit = habits.at(variant);
  Dice dice(100 + variant);
  ModelPart wood;
  addLimb(std::array<LimbJoint, 5>{{{skyward * -0.06F, 0.021F},
                                    {skyward * 0.02F, 0.0135F},
                                    {skyward * 0.1F, 0.0115F},
                                    {skyward * 0.5F, 0.007F},
                                    {skyward, 0.0006F}}},
          8, {0.066F, 0.052F, 0.038F}, wood);
  std::vector<Leaf> sprays;
  for (int bough = 0; bough < boughs; ++bough) {
    // They come in whorls, which lie closer together toward the top.
    const float whorl = std::floor(static_cast<float>(bough) / 7) * 7 + dice.between(0, 3);
    const float up = 1 - std::pow(1 - whorl / boughs, 1.3F);
    const float taper = std::pow(1 - up, 0.85F) * std::min(0.7F + 3 * up, 1.0F);
    const float length = habit.radius * (taper * dice.between(0.62F, 1.1F) + 0.03F);
    const float angle = goldenAngle * static_cast<float>(bough) + dice.between(-0.3F, 0.3F);
    addBough(skyward * glm::mix(habit.bareTrunk + 0.04F, 0.975F, up), levelDirection(angle), length,
             glm::mix(-habit.droop, 0.35F, up * up), dice, wood, sprays);
  }
  return {std::move(wood), foliageOf(std::move(sprays), needleSprayTexture(), dice)};
}

ObjectModel growBroadleaf(int variant) {
  constexpr std::array<glm::vec2, 4> radii = {
      {{0.27F, 0.29F}, {0.19F, 0.33F}, {0.32F, 0.25F}, {0.23F, 0.3F}}};
  const glm::vec2 own = radii.at(variant);
  Dice dice(200 + variant);
  return growCrown(
      {{0, 0.88F - own.y, 0}, {own.x, own.y, own.x}, 36, 60, 0.11F, 0.03F, 0.016F, 0.28F}, dice);
}

ObjectModel growBush(int variant) {
  const float width = std::array{0.45F, 0.6F, 0.36F, 0.52F}.at(variant);
  Dice dice(300 + variant);
  return growCrown({{0, 0.38F, 0}, {width, 0.38F, width}, 20, 34, 0.23F, 0.095F, 0.025F, 0.08F},
                   dice);
}

} // namespace curlscape
