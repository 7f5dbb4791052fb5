#include "support/image.h"

#include <cmath>
#include <cstring>
#include <sstream>

#include "support/process.h"

namespace curlscape::test {

Image::Image(const std::string& file) {
  std::istringstream(outputOf({"identify", "-format", "%w %h %z", file})) >> width >> height >>
      bits;
  const std::string bytes = outputOf({"convert", file, "-depth", "16", "-endian", "LSB", "rgba:-"});
  samples_.resize(bytes.size() / 2);
  std::memcpy(samples_.data(), bytes.data(), bytes.size());
}

Image::Pixel Image::at(int column, int row) const {
  Pixel pixel{};
  for (std::size_t channel = 0; channel < 4; ++channel) {
    pixel[channel] =
        samples_.at(4 * (static_cast<std::size_t>(row) * width + column) + channel) / 65535.0;
  }
  return pixel;
}

double Image::distanceTo(const Image& other) const {
  if (width != other.width || height != other.height) {
    return INFINITY;
  }
  double sum = 0;
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    sum += std::pow((samples_[i] - other.samples_[i]) / 65535.0, 2);
  }
  return std::sqrt(sum / static_cast<double>(samples_.size()));
}

} // namespace curlscape::test
