#include "curlscape/terrain/texture.h"

#include <vector>

#include "curlscape/noise/detail/require.h"
#include "curlscape/terrain/paint.h"

namespace curlscape {

void paintTexture(const HeightField& field, const Ramp& ramp, int size, int firstRow,
                  std::span<PackedColor> pixels) {
  detail::require(size > 0 && pixels.size() % size == 0,
                  "curlscape::paintTexture needs a positive size, and whole rows of pixels");
  const auto center = [size](std::size_t pixel) {
    return static_cast<float>((static_cast<double>(pixel) + 0.5) / size - 0.5);
  };
  std::vector<float> x(size);
  std::vector<float> z(pixels.size() / size);
  for (std::size_t column = 0; column < x.size(); ++column) {
    x[column] = center(column);
  }
  for (std::size_t row = 0; row < z.size(); ++row) {
    z[row] = -center(firstRow + row);
  }
  std::vector<float> levels(pixels.size());
  field.sampleGrid(x, z, {levels}, Quantity::Level);
  fitToSpan(field.colorSpan(), levels);
  paintRamp(ramp, levels, pixels);
}

} // namespace curlscape
