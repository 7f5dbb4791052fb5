#include <algorithm>
#include <cstdio>
#include <limits>

#include <fmt/format.h>
#include <unistd.h>

#include "curlscape/cli/commands.h"
#include "curlscape/cli/point_table.h"
#include "curlscape/flow/velocity_field.h"
#include "curlscape/io/files.h"
#include "curlscape/io/text.h"
#include "curlscape/noise/parallel.h"
#include "curlscape/terrain/height_field.h"

namespace curlscape::cli {
namespace {

/// Prints the header, then `rowOf(point)` for each point on stdin.
template <typename RowOf>
void printTable(std::string_view axes, std::string_view header, const RowOf& rowOf) {
  if (isatty(STDIN_FILENO) != 0) {
    fmt::print(stderr, "Type {} points, one a line, then press Ctrl+D.\n", fmt::join(axes, ","));
  }
  const auto points =
      parsePoints(readBytes(stdin, std::numeric_limits<std::size_t>::max(), "stdin"), axes);
  constexpr std::size_t run = 1024;
  std::vector<std::string> blocks((points.size() + run - 1) / run);
  parallelFor(points.size(), run, [&](std::size_t first, std::size_t count) {
    for (const glm::dvec3& point : std::span(points).subspan(first, count)) {
      auto row = rowOf(point);
      for (double& number : row) {
        number += 0.0; // Turns -0 into 0.
      }
      fmt::format_to(std::back_inserter(blocks[first / run]), "{:.9g}\n", fmt::join(row, ","));
    }
  });
  print(header);
  std::ranges::for_each(blocks, print);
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
    const HeightField terrain(scene.noise, scene.surface);
    printTable("xz", "x,z,height,dx,dz\n", [&](const glm::dvec3& p) {
      const auto [height, slope] = terrain.sample(p.x, p.z);
      return std::array<double, 5>{p.x, p.z, height, slope.x, slope.y};
    });
  } else {
    const VelocityField field(scene.flow, time);
    printTable("xyz", "x,y,z,vx,vy,vz\n", [&](const glm::dvec3& p) {
      const glm::vec3 v = field.sample(p);
      return std::array<double, 6>{p.x, p.y, p.z, v.x, v.y, v.z};
    });
  }
}

} // namespace curlscape::cli
