#include "curlscape/export/pictures/flipbook.h"

#include <algorithm>
#include <glm/common.hpp>

#include "curlscape/terrain/ramp.h"

namespace curlscape {

void Flipbook::add(const Picture& frame) {
  const std::size_t left = static_cast<std::size_t>(frames_ % columns_) * frame.width;
  const std::size_t top = static_cast<std::size_t>(frames_ / columns_) * frame.height;
  for (std::size_t row = 0; row < static_cast<std::size_t>(frame.height); ++row) {
    std::copy_n(&frame.pixels[row * frame.width], frame.width,
                &sheet_.pixels[(top + row) * sheet_.width + left]);
  }
  ++frames_;
}

void featherEdges(Picture& picture) {
  const float margin =
      std::max(0.05F * static_cast<float>(std::min(picture.width, picture.height)), 1.0F);
  const auto share = [&](int at, int count) {
    return glm::smoothstep(0.0F, margin, static_cast<float>(std::min(at, count - 1 - at)));
  };
  for (int row = 0, i = 0; row < picture.height; ++row) {
    for (int column = 0; column < picture.width; ++column, ++i) {
      const float alpha = static_cast<float>(picture.pixels[i] >> 24) *
                          share(column, picture.width) * share(row, picture.height);
      picture.pixels[i] =
          pack(unpack(picture.pixels[i]), static_cast<std::uint32_t>(std::lround(alpha)));
    }
  }
}

void bleedColors(Picture& picture) {
  std::vector<bool> hasColor(picture.pixels.size());
  std::vector<int> queue;
  for (int i = 0; i < std::ssize(hasColor); ++i) {
    hasColor[i] = picture.pixels[i] >> 24 != 0;
    if (hasColor[i]) {
      queue.push_back(i);
    }
  }
  for (std::size_t done = 0; done < queue.size(); ++done) {
    const int from = queue[done];
    const int column = from % picture.width;
    for (const int to : {column > 0 ? from - 1 : from, column + 1 < picture.width ? from + 1 : from,
                         from - picture.width, from + picture.width}) {
      if (to >= 0 && to < std::ssize(hasColor) && !hasColor[to]) {
        hasColor[to] = true;
        picture.pixels[to] = pack(unpack(picture.pixels[from]), 0);
        queue.push_back(to);
      }
    }
  }
}

} // namespace curlscape
