#include <algorithm>
#include <cstdio>
#include <utility>

#include <charconv>
#include <cmath>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <future>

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
#include "curlscape/scene/planet.h"
#include "curlscape/scene/views.h"
#include "curlscape/scene/wind.h"

namespace curlscape::cli {
namespace {

constexpr std::size_t bytesPerRead = 1 << 20;

constexpr std::size_t longestNumber = 31;
using Points3 = std::span<const PointReader::Point>;

/// As printf's %.15g, or with `isFloat` %.9g. The general conversion is slow, so numbers of an
/// ordinary size take short cuts to the same letters.
char* printNumber(double number, bool isFloat, char* to) {
  constexpr std::array<double, 13> tens = {1,   1e1, 1e2, 1e3,  1e4,  1e5, 1e6,
                                           1e7, 1e8, 1e9, 1e10, 1e11, 1e12};
  const int digits = isFloat ? 9 : 15;
  if (const double size = std::abs(number); size >= 1e-4 && size < 1e8) {
    if (isFloat) { // A float times one of these is exact in a double.
      const double scale =
          *std::ranges::find_if(tens, [&](double ten) { return size * ten >= 1e8; });
      number = std::nearbyint(number * scale) / scale;
    }
    if (char* end = std::to_chars(to, to + longestNumber, number, std::chars_format::fixed).ptr;
        end - to <= 16) {
      return end;
    }
  }
  // Adding 0 turns -0 into 0.
  return std::to_chars(to, to + longestNumber, number + 0.0, std::chars_format::general, digits)
      .ptr;
}

/// The first `coordinates` numbers of a row are doubles, and the rest floats.
template <typename RowsOf>
void printRows(Points3 points, std::size_t coordinates, const RowsOf& rowsOf) {
  constexpr std::size_t run = 1024;
  std::vector<std::string> blocks((points.size() + run - 1) / run);
  parallelFor(points.size(), run, [&](std::size_t first, std::size_t count) {
    const auto rows = rowsOf(points.subspan(first, count));
    std::string& block = blocks[first / run];
    block.resize(rows.size() * rows[0].size() * (longestNumber + 1));
    char* end = block.data();
    for (const auto& row : rows) {
      for (std::size_t i = 0; i < row.size(); ++i) {
        end = printNumber(row[i], i >= coordinates, end);
        *end++ = i + 1 < row.size() ? ',' : '\n';
      }
    }
    block.resize(end - block.data());
  });
  std::ranges::for_each(blocks, print);
}

template <typename RowOf> auto oneByOne(const RowOf& rowOf) {
  return [rowOf](Points3 points) {
    std::vector<decltype(rowOf({}))> rows(points.size());
    std::ranges::transform(points, rows.begin(), [&](const PointReader::Point& p) {
      return rowOf({p[0], p[1], p[2]});
    });
    return rows;
  };
}

/// Points round the square go in one batch. The others need double precision, and go one by one.
std::vector<std::array<double, 5>> surfaceRows(const HeightField& field, Points3 points) {
  const auto isNear = [](const PointReader::Point& p) {
    return std::abs(p[0]) < 1 && std::abs(p[2]) < 1;
  };
  std::vector<float> x;
  std::vector<float> z;
  for (const PointReader::Point& point : points) {
    if (isNear(point)) {
      x.push_back(static_cast<float>(point[0]));
      z.push_back(static_cast<float>(point[2]));
    }
  }
  std::array found = {x, x, x};
  field.sample(x, z, {found[0], found[1], found[2]});
  std::vector<std::array<double, 5>> rows(points.size());
  for (std::size_t row = 0, i = 0; row < rows.size(); ++row) {
    const PointReader::Point& p = points[row];
    const auto [height, slope] = isNear(p) ? HeightSample{found[0][i], {found[1][i], found[2][i]}}
                                           : field.sample(p[0], p[2]);
    i += isNear(p) ? 1 : 0;
    rows[row] = {p[0], p[2], height, slope.x, slope.y};
  }
  return rows;
}

std::array<double, 7> sphereRow(const SphereField& land, const glm::dvec3& p) {
  const double longest = std::max({std::abs(p.x), std::abs(p.y), std::abs(p.z)});
  if (longest == 0) {
    throw InputError("stdin: 0,0,0 is the sphere's centre, and not a direction.");
  }
  const auto [height, normal, slope] = land.sample(p / longest);
  return {p.x, p.y, p.z, height, normal.x, normal.y, normal.z};
}

/// Prints the header, then `rowsOf(points)` for the points on stdin.
template <typename RowsOf>
void printTable(std::string_view axes, std::string_view header, const RowsOf& rowsOf) {
  if (os::isTerminal(stdin)) {
    printAside(fmt::format("Type {} points, one a line, then press {}.\n", fmt::join(axes, ","),
                           os::endOfInputKeys()));
  }
  PointReader reader(axes, "stdin");
  std::vector<char> buffer(bytesPerRead);
  std::future<void> printing; // One batch is sampled while the next is read.
  for (bool isLast = false; !isLast;) {
    const std::string_view bytes = readAvailable(stdin, buffer, "stdin");
    isLast = bytes.empty();
    std::vector<PointReader::Point> points = reader.read(bytes, isLast);
    if (printing.valid()) {
      printing.get();
    }
    if (isLast || !points.empty()) {
      print(std::exchange(header, {}));
      printing = std::async(std::launch::async, [&, batch = std::move(points)] {
        printRows(batch, axes.size(), rowsOf);
      });
    }
    if (printing.valid() && (isLast || threadCount() == 1)) {
      printing.get();
    }
  }
}

SharedTerrain readTerrain(const Scene& scene) {
  SharedTerrain terrain = TerrainBuilder(loadLayerHeights)
                              .build(scene, LongWork(LongWork::Afterwards::End).begin("Reading"));
  printWarnings(doubtFiles(scene, *terrain));
  return terrain;
}

} // namespace

void sampleCommand(const Arguments& arguments) {
  static constexpr std::array<std::string_view, 3> subjects = {"noise", "surface", "flow"};
  const std::string_view subject =
      subjects[indexOfName("what to sample", arguments.subject, subjects)];
  const Scene scene = withoutWindOverSphere(arguments.scene());
  const double time = arguments.time().value_or(0);
  if (subject == "noise") {
    const Noise noise(scene.noise);
    printTable("xyz", "x,y,z,value,dx,dy,dz\n", oneByOne([&](const glm::dvec3& p) {
                 const auto [value, g] = noise.sample(p);
                 return std::array<double, 7>{p.x, p.y, p.z, value, g.x, g.y, g.z};
               }));
  } else if (subject == "surface" && isSphere(scene)) {
    const SphereField land = sphereLandOf(scene);
    printTable("xyz", "x,y,z,height,nx,ny,nz\n",
               oneByOne([&](const glm::dvec3& p) { return sphereRow(land, p); }));
  } else if (subject == "surface") {
    const SharedTerrain terrain = readTerrain(scene);
    printTable("xz", "x,z,height,dx,dz\n",
               [&](Points3 points) { return surfaceRows(terrain->field, points); });
  } else {
    const VelocityField field(
        scene.flow, scene.flow.terrain ? windTerrainOf(scene, *readTerrain(scene)) : nullptr, time);
    printTable("xyz", "x,y,z,vx,vy,vz\n", oneByOne([&](const glm::dvec3& p) {
                 const glm::vec3 v = field.samplePrecisely(p);
                 return std::array<double, 6>{p.x, p.y, p.z, v.x, v.y, v.z};
               }));
  }
}

} // namespace curlscape::cli
