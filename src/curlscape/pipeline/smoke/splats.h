#pragma once

#include <span>
#include <vector>

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace curlscape {

/// A soft ellipse in a picture. Its weight is (1 - q)², where q = a·x² + b·x·y + c·y² is below 1.
struct Splat {
  glm::vec2 center{0}; ///< In pixels.
  glm::vec2 half{0};   ///< Of its bounding box.
  float a = 0, b = 0, c = 0;
  float distance = 0;     ///< Along the view.
  float perThickness = 0; ///< It fades over its thickness where it meets something opaque.
  float alpha = 0;        ///< At its centre, as is the next.
  glm::vec3 light{0};     ///< Premultiplied.
};

/// A picture with a plane of floats for each quantity. Its rows are padded.
struct SplatImage {
  glm::ivec2 size{0};
  std::size_t stride = 0;
  std::vector<float> opaqueDistance; ///< The caller fills this one.
  std::vector<float> red, green, blue;
  std::vector<float> transmittance;
  std::vector<float> distance; ///< The sum of each splat's, times what it adds to the alpha.

  /// A new size starts with nothing opaque.
  void resize(glm::ivec2 newSize);
};

/// Blends splats from front to back on the CPU, which for so many small ones is quicker than a
/// software OpenGL. The result is the same on any number of threads.
class SplatBlender {
public:
  /// Splats with no width are skipped.
  void blend(std::span<const Splat> splats, SplatImage& image);

private:
  void sortByDistance(std::span<const Splat> splats);

  std::vector<Splat> sorted_;
  std::vector<std::uint32_t> starts_;
  std::vector<std::vector<std::uint32_t>> bands_;
};

} // namespace curlscape
