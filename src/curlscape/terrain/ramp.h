#pragma once

#include <cstdint>
#include <vector>

#include <glm/vec3.hpp>

namespace curlscape {

/// sRGB.
struct Color {
  std::uint8_t red = 0, green = 0, blue = 0;

  bool operator==(const Color&) const = default;
};

/// 0xRRGGBB.
constexpr Color rgb(std::uint32_t hex) {
  return {static_cast<std::uint8_t>(hex >> 16), static_cast<std::uint8_t>(hex >> 8),
          static_cast<std::uint8_t>(hex)};
}

/// The bytes R, G, B, A in memory order, as vertices and pictures hold them.
using PackedColor = std::uint32_t;

constexpr PackedColor pack(Color color, std::uint32_t alpha = 255) {
  return color.red | color.green << 8 | color.blue << 16 | alpha << 24;
}

constexpr Color unpack(PackedColor packed) {
  return {static_cast<std::uint8_t>(packed), static_cast<std::uint8_t>(packed >> 8),
          static_cast<std::uint8_t>(packed >> 16)};
}

/// sRGB components in 0..1.
glm::vec3 toUnit(Color color);
Color fromUnit(const glm::vec3& srgb);
glm::vec3 toLinear(Color color);
glm::vec3 decodeSrgb(const glm::vec3& srgb);

struct RampStop {
  double position = 0;
  Color color;

  bool operator==(const RampStop&) const = default;
};

/// At least one stop, in rising order. Two stops at one position make a hard edge.
using Ramp = std::vector<RampStop>;

/// Throws std::invalid_argument if the ramp is empty, as does every function that reads one.
void requireStops(const Ramp& ramp);

/// Blends the stops' sRGB values, as Unity's gradient does, and clamps at the ends.
Color colorAt(const Ramp& ramp, double position);

} // namespace curlscape
