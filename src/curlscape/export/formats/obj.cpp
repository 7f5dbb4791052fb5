#include "curlscape/export/formats/meshes.h"
#include "curlscape/export/formats/record_writer.h"

namespace curlscape {

void writeObj(const EngineMesh& source, Sink& file, Progress& progress) {
  file.write(
      "# curlscape terrain: y is up, north is -z, and each v ends in its sRGB colour\no terrain\n");
  RecordWriter out(file, source.vertexCount() + source.triangleCount(), progress);
  for (std::size_t index = 0; index < source.vertexCount(); ++index) {
    const auto [p, n, tangent, uv, color] = source.vertex(index);
    const glm::vec3 c = toUnit(color);
    if (source.hasUvs) {
      out.print("v {} {} {} {:.4f} {:.4f} {:.4f}\nvt {} {}\nvn {} {} {}\n", p.x, p.y, p.z, c.x, c.y,
                c.z, uv.x, uv.y, n.x, n.y, n.z);
    } else {
      out.print("v {} {} {} {:.4f} {:.4f} {:.4f}\nvn {} {} {}\n", p.x, p.y, p.z, c.x, c.y, c.z, n.x,
                n.y, n.z);
    }
  }
  source.forEachTriangle([&](const glm::uvec3& corners) {
    const glm::uvec3 v = corners + 1U;
    source.hasUvs ? out.print("f {0}/{0}/{0} {1}/{1}/{1} {2}/{2}/{2}\n", v.x, v.y, v.z)
                  : out.print("f {0}//{0} {1}//{1} {2}//{2}\n", v.x, v.y, v.z);
  });
  out.flush();
}

} // namespace curlscape
