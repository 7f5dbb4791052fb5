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

testing::AssertionResult matchesBaseline(const std::string& picture, const std::string& baseline,
                                         const std::string& failures) {
  const TempFolder scratch;
  outputOf({"convert", baseline, "-median", "5x5", scratch / "blurred.png"});
  const Image wanted(baseline);
  const double allowed = std::min(Image(scratch / "blurred.png").distanceTo(wanted) / 3, 0.008);
  const double distance = Image(picture).distanceTo(wanted);
  if (distance < allowed) {
    return testing::AssertionSuccess();
  }
  const std::string saved = failures + "/" + std::filesystem::path(baseline).stem().string();
  std::filesystem::create_directories(failures);
  std::filesystem::copy_file(picture, saved + ".png",
                             std::filesystem::copy_options::overwrite_existing);
  outputOf({"convert", picture, baseline, "-compose", "difference", "-composite", "-auto-level",
            saved + "-difference.png"});
  return testing::AssertionFailure()
         << "it is " << distance << " from " << baseline << ", and " << allowed
         << " is allowed. See " << saved << ".png and " << saved << "-difference.png";
}

} // namespace curlscape::test
