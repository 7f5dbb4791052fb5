#include "curlscape/export/formats/particles_csv.h"

#include "curlscape/export/formats/record_writer.h"

namespace curlscape {

void writeParticlesCsv(const Particles& particles, Sink& file, Progress& progress) {
  file.write("id,x,y,z,vx,vy,vz,age\n");
  RecordWriter out(file, particles.size(), progress);
  for (std::size_t slot = 0; slot < particles.size(); ++slot) {
    const glm::vec3 p = particles.position(slot) + 0.0F; // Adding 0 turns -0 into 0.
    const glm::vec3 v = particles.velocity(slot) + 0.0F;
    out.print("{},{:.9g},{:.9g},{:.9g},{:.9g},{:.9g},{:.9g},{:.9g}\n", particles.id(slot), p.x, p.y,
              p.z, v.x, v.y, v.z, particles.age[slot]);
  }
  out.flush();
}

} // namespace curlscape
