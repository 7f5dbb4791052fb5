#include "curlscape/export/formats/meshes.h"
#include "curlscape/export/formats/record_writer.h"

namespace curlscape {

void writePly(const EngineMesh& source, Sink& file, Progress& progress) {
  file.write(fmt::format("ply\nformat binary_little_endian 1.0\ncomment curlscape terrain\n"
                         "element vertex {}\n"
                         "property float x\nproperty float y\nproperty float z\n"
                         "property float nx\nproperty float ny\nproperty float nz\n"
                         "{}"
                         "property uchar red\nproperty uchar green\nproperty uchar blue\n"
                         "element face {}\nproperty list uchar uint vertex_indices\nend_header\n",
                         source.vertexCount(),
                         source.hasUvs ? "property float s\nproperty float t\n" : "",
                         source.triangleCount()));
  RecordWriter out(file, source.vertexCount() + source.triangleCount(), progress);
  for (std::size_t index = 0; index < source.vertexCount(); ++index) {
    const EngineMesh::Vertex vertex = source.vertex(index);
    source.hasUvs ? out.pack(vertex.position, vertex.normal, vertex.uv, vertex.color)
                  : out.pack(vertex.position, vertex.normal, vertex.color);
  }
  source.forEachTriangle([&](const glm::uvec3& corners) { out.pack(std::uint8_t{3}, corners); });
  out.flush();
}

} // namespace curlscape
