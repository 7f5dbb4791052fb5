#include <algorithm>
#include <cstdio>
#include <utility>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "curlscape/cli/commands.h"
#include "curlscape/cli/long_work.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/flow/velocity_field.h"
#include "curlscape/io/files.h"
#include "curlscape/io/os.h"
#include "curlscape/io/point_reader.h"
#include "curlscape/io/text.h"
#include "curlscape/noise/parallel.h"
#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/terrain.h"

namespace curlscape::cli {
namespace {

constexpr std::size_t bytesPerRead = 1 << 20;

/// The first `coordinates` numbers of a row are doubles, and the rest floats.
template <typename RowOf>
void printRows(std::span<const PointReader::Point> points, std::size_t coordinates,
               const RowOf& rowOf) {
  constexpr std::size_t run = 256;
  std::vector<std::string> blocks((points.size() + run - 1) / run);
  parallelFor(points.size(), run, [&](std::size_t first, std::size_t count) {
    std::string& block = blocks[first / run];
    for (const auto& [x, y, z] : points.subspan(first, count)) {
      const auto row = rowOf({x, y, z});
      for (std::size_t i = 0; i < row.size(); ++i) { // Adding 0 turns -0 into 0.
        fmt::format_to(std::back_inserter(block), "{:.{}g}{}", row[i] + 0.0,
                       i < coordinates ? 15 : 9, i + 1 < row.size() ? ',' : '\n');
      }
    }
  });
  std::ranges::for_each(blocks, print);
}

/// Prints the header, then `rowOf(point)` for each point on stdin.
template <typename RowOf>
void printTable(std::string_view axes, std::string_view header, const RowOf& rowOf) {
  if (os::isTerminal(stdin)) {
    printAside(fmt::format("Type {} points, one a line, then press {}.\n", fmt::join(axes, ","),
                           os::endOfInputKeys()));
  }
  PointReader reader(axes, "stdin");
  std::vector<char> buffer(bytesPerRead);
  for (bool isLast = false; !isLast;) {
    const std::string_view bytes = readAvailable(stdin, buffer, "stdin");
    isLast = bytes.empty();
    const std::vector<PointReader::Point> points = reader.read(bytes, isLast);
    if (isLast || !points.empty()) {
      print(std::exchange(header, {}));
      printRows(points, axes.size(), rowOf);
    }
  }
}

} // namespace

void sampleCommand(const Arguments& arguments) {
  static constexpr std::array<std::string_view, 3> subjects = {"noise", "surface", "flow"};
  const std::string_view subject =
      subjects[indexOfName("what to sample", arguments.subject, subjects)];
  const Scene scene = arguments.scene();
  const double time = arguments.time().value_or(0);
  if (subject == "noise") {
    const Noise noise(scene.noise);
    printTable("xyz", "x,y,z,value,dx,dy,dz\n", [&](const glm::dvec3& p) {
      const auto [value, g] = noise.sample(p);
      return std::array<double, 7>{p.x, p.y, p.z, value, g.x, g.y, g.z};
    });
  } else if (subject == "surface") {
    const SharedTerrain terrain =
        TerrainBuilder(loadHeightFile)
            .build(scene, LongWork(LongWork::OnStop::End).begin("Reading"));
    printWarnings(doubtFiles(scene, *terrain));
    printTable("xz", "x,z,height,dx,dz\n", [&](const glm::dvec3& p) {
      const auto [height, slope] = terrain->field.sample(p.x, p.z);
      return std::array<double, 5>{p.x, p.z, height, slope.x, slope.y};
    });
  } else {
    const VelocityField field(scene.flow, time);
    printTable("xyz", "x,y,z,vx,vy,vz\n", [&](const glm::dvec3& p) {
      const glm::vec3 v = field.samplePrecisely(p);
      return std::array<double, 6>{p.x, p.y, p.z, v.x, v.y, v.z};
    });
  }
}

} // namespace curlscape::cli
