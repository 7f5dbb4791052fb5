#include "curlscape/export/formats/fields.h"

#include "curlscape/export/formats/record_writer.h"

namespace curlscape {
namespace {

std::size_t cellsOf(const FieldCube& cube) {
  return static_cast<std::size_t>(cube.size) * cube.size * cube.size;
}

} // namespace

std::vector<glm::vec3> FieldCube::layer(int index, glm::ivec3 axes) const {
  const auto center = [this](std::size_t cell) {
    return static_cast<float>(((static_cast<double>(cell) + 0.5) / size - 0.5) * extent);
  };
  const std::size_t count = static_cast<std::size_t>(size) * size;
  std::array<std::vector<float>, 3> points;
  points.fill(std::vector<float>(count, center(index)));
  std::array<std::vector<float>, 3> velocities = points;
  for (std::size_t i = 0; i < count; ++i) {
    points[axes.x][i] = center(i % size);
    points[axes.y][i] = center(i / size);
  }
  field.sample({points[0], points[1], points[2]}, {velocities[0], velocities[1], velocities[2]});
  std::vector<glm::vec3> vectors(count);
  for (std::size_t i = 0; i < count; ++i) {
    vectors[i] =
        glm::vec3(velocities[axes.x][i], velocities[axes.y][i], velocities[axes.z][i]) * scale +
        0.0F;
  }
  return vectors;
}

void writeVf(const FieldCube& cube, Sink& file, Progress& progress) {
  file.write("VF_V");
  RecordWriter out(file, cellsOf(cube), progress);
  const auto side = static_cast<std::uint16_t>(cube.size);
  out.pack(side, side, side);
  for (int index = 0; index < cube.size; ++index) {
    for (const glm::vec3& vector : cube.layer(index, {0, 1, 2})) {
      out.pack(vector);
    }
  }
  out.flush();
}

// Only commas separate values, so every line ends in one.
void writeFga(const FieldCube& cube, Sink& file, Progress& progress) {
  RecordWriter out(file, cellsOf(cube), progress);
  const double half = cube.extent * cube.scale / 2;
  out.print("{0},{0},{0},\n{1:.9f},{1:.9f},{1:.9f},\n{2:.9f},{2:.9f},{2:.9f},\n", cube.size, -half,
            half);
  for (int index = 0; index < cube.size; ++index) {
    for (const glm::vec3& vector : cube.layer(index, {2, 0, 1})) {
      out.print("{:.9f},{:.9f},{:.9f},\n", vector.x, vector.y, vector.z);
    }
  }
  out.flush();
}

} // namespace curlscape
