#pragma once

#include <array>
#include <glm/vec3.hpp>

#include "curlscape/io/picture.h"

namespace curlscape {

/// The 256 colours of a GIF. They follow the frames of a film a little at a time, so that it does
/// not flicker. giflib's own quantiser starts afresh for each, with only 5 bits a channel.
class Palette {
public:
  static constexpr std::size_t size = 256;

  /// Moves the colours toward those of the picture, and returns the dithered index of each pixel.
  std::vector<std::uint8_t> fit(const Picture& picture);

  /// From 0 to 255.
  [[nodiscard]] const std::array<glm::vec3, size>& colors() const { return colors_; }

private:
  struct Bin;

  [[nodiscard]] std::uint8_t nearestTo(const glm::vec3& color) const;
  void improve(const std::vector<Bin>& bins);

  std::array<glm::vec3, size> colors_{};
  bool isSeeded_ = false;
};

} // namespace curlscape
