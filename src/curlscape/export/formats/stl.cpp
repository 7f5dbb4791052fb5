#include <glm/geometric.hpp>

#include "curlscape/export/formats/meshes.h"
#include "curlscape/export/formats/record_writer.h"

namespace curlscape {

void writeStl(const EngineMesh& source, Sink& file, Progress& progress) {
  const std::size_t facets = source.facetCount();
  RecordWriter out(file, facets, progress);
  out.pack(std::array<char, 80>{"curlscape terrain"}, static_cast<std::uint32_t>(facets));
  source.forEachFacet([&](const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
    const glm::vec3 normal = glm::normalize(glm::cross(glm::dvec3(b - a), glm::dvec3(c - a)));
    out.pack(normal, a, b, c, std::uint16_t{0});
  });
  out.flush();
}

} // namespace curlscape
