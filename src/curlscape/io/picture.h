#pragma once

#include <cstdint>
#include <vector>

namespace curlscape {

/// sRGB pixels as the bytes R, G, B, A, with the top row first. Alpha is not premultiplied.
struct Picture {
  int width = 0;
  int height = 0;
  std::vector<std::uint32_t> pixels;

  Picture() = default;
  Picture(int columns, int rows)
      : width(columns), height(rows), pixels(static_cast<std::size_t>(columns) * rows) {}
};

} // namespace curlscape
