#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace curlscape::test {

/// A picture as ImageMagick reads it, with components in 0..1.
class Image {
public:
  explicit Image(const std::string& file);

  using Pixel = std::array<double, 4>;

  [[nodiscard]] Pixel at(int column, int row) const;

  /// The share of pixels that pass a test.
  template <typename Test> [[nodiscard]] double share(const Test& test) const {
    double passed = 0;
    for (int index = 0; index < width * height; ++index) {
      passed += test(at(index % width, index / width)) ? 1 : 0;
    }
    return passed / (width * height);
  }

  /// The root mean square difference. Infinite if the sizes differ.
  [[nodiscard]] double distanceTo(const Image& other) const;

  int width = 0, height = 0, bits = 0;

private:
  std::vector<std::uint16_t> samples_;
};

} // namespace curlscape::test
