#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include <gtest/gtest.h>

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

/// Allows a third of the change that a 5×5 median filter makes to the baseline, and at most 0.008.
/// A picture that fails is saved in `failures`, with its difference.
testing::AssertionResult matchesBaseline(const std::string& picture, const std::string& baseline,
                                         const std::string& failures = CURLSCAPE_FAILED_PICTURES);

} // namespace curlscape::test
