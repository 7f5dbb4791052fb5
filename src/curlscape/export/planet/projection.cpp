#include "curlscape/export/planet/projection.h"

namespace curlscape {

Projection::Projection(const ExportRequest& request, int size)
    : isCube_(request.cube), size_(size, isCube_ ? size : size / 2),
      green_(greenOf(request) == Green::OpenGl ? 1 : -1) {
  if (request.engine == Engine::Unreal) {
    worldFromEngine_ = {1, 0, 0, 0, 0, -1, 0, 1, 0};
  } else if (request.engine == Engine::Godot || request.engine == Engine::Blender) {
    worldFromEngine_[2][2] = -1;
  }
  const auto turned = [](double angle) { return glm::vec2(std::cos(angle), std::sin(angle)); };
  for (int column = 0; !isCube_ && column < size_.x; ++column) {
    longitudes_.push_back(turned((column + 0.5) * spacing() - std::numbers::pi));
  }
  for (int row = 0; !isCube_ && row < size_.y; ++row) {
    latitudes_.push_back(turned(std::numbers::pi / 2 - (row + 0.5) * spacing()));
  }
}

double Projection::spacing() const {
  return isCube_ ? 2.0 / (size_.x - 1) : 2 * std::numbers::pi / size_.x;
}

glm::vec3 Projection::direction(int picture, int column, int row) const {
  if (isCube_) { // Whole numbers give an edge the same bits on both its faces.
    const glm::vec2 at =
        glm::vec2(2 * glm::ivec2(column, row) - (size_ - 1)) / glm::vec2(size_ - 1);
    return worldFromEngine_ * cubeFaces[picture].point(at.x, at.y) + 0.0F;
  }
  const glm::vec2 around = longitudes_[column];
  const glm::vec2 up = latitudes_[row];
  return {up.x * around.y, up.y, -up.x * around.x};
}

glm::vec3 Projection::stored(const glm::vec3& vector, int column, int row) const {
  if (isCube_) {
    return vector * worldFromEngine_;
  }
  const glm::vec3 up = direction(0, column, row);
  const glm::vec3 east(longitudes_[column].x, 0, longitudes_[column].y);
  return {glm::dot(vector, east), green_ * glm::dot(vector, glm::cross(east, up)),
          glm::dot(vector, up)};
}

void sampleRows(glm::ivec2 size, const std::function<glm::vec3(int, int)>& directionOf,
                const std::function<void(const VectorRun&, std::span<glm::vec4>)>& sample,
                std::vector<glm::vec4>& texels, const Progress& progress) {
  texels.resize(static_cast<std::size_t>(size.x) * size.y);
  forEachTile(size, progress, [&](const GridTile& tile) {
    VectorRun directions(tile.count());
    tile.forEach(
        [&](std::size_t i, int column, int row) { directions.set(i, directionOf(column, row)); });
    directions.normalize();
    std::array<glm::vec4, VectorRun::capacity> found;
    sample(directions, found);
    tile.forEach([&](std::size_t i, int column, int row) {
      texels[static_cast<std::size_t>(row) * size.x + column] = found[i];
    });
  });
}

} // namespace curlscape
