// Runs the benchmarks in a shuffled order, and prints the ratios of their best times: other work
// on the machine only ever adds time.

#include <map>

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "bench/work.h"
#include "curlscape/noise/simd.h"

namespace {

struct Ratio {
  const char* work;
  const char* ours;
  const char* other;
  double calls; ///< Of the other, to do the same work.
  double goal;  ///< 0 for none.
};

constexpr Ratio ratios[] = {
    {"3D Perlin, grid", "ours/perlin-3d/grid", "fastnoise2/perlin-3d/grid", 1, 3.5},
    {"2D Perlin, grid", "ours/perlin-2d/grid", "fastnoise2/perlin-2d/grid", 1, 2},
    {"3D value, grid", "ours/value-3d/grid", "fastnoise2/value-3d/grid", 1, 2},
    {"2D simplex, grid", "ours/simplex-2d/grid", "fastnoise2/simplex-2d/grid", 1, 1.5},
    {"3D simplex, grid", "ours/simplex-3d/grid", "fastnoise2/simplex-3d/grid", 1, 1.2},
    {"2D Voronoi F1, grid", "ours/voronoi-2d/grid", "fastnoise2/voronoi-2d/grid", 1, 1.5},
    {"3D Voronoi F1, grid", "ours/voronoi-3d/grid", "fastnoise2/voronoi-3d/grid", 1, 1.5},
    {"3D Perlin, rotated grid", "ours/perlin-3d/rotated", "fastnoise2/perlin-3d/scattered", 1,
     0.68},
    {"3D Perlin, scattered", "ours/perlin-3d/scattered", "fastnoise2/perlin-3d/scattered", 1, 1},
    {"the same, held to AVX2", "ours/perlin-3d/avx2", "fastnoise2/perlin-3d/avx2", 1, 1},
    {"the same, the value alone", "ours/perlin-3d/value", "ours/perlin-3d/scattered", 1, 1.18},
    {"2D simplex, scattered", "ours/simplex-2d/scattered", "fastnoise2/simplex-2d/scattered", 1, 1},
    {"the same, held to AVX2", "ours/simplex-2d/avx2", "fastnoise2/simplex-2d/avx2", 1, 1},
    {"the same, the value alone", "ours/simplex-2d/value", "ours/simplex-2d/scattered", 1, 1.18},
    {"3D simplex, scattered", "ours/simplex-3d/scattered", "fastnoise2/simplex-3d/scattered", 1,
     0.8},
    {"the same, held to AVX2", "ours/simplex-3d/avx2", "fastnoise2/simplex-3d/avx2", 1, 0.8},
    {"the same, the value alone", "ours/simplex-3d/value", "ours/simplex-3d/scattered", 1, 1.18},
    {"2D Voronoi F1, scattered", "ours/voronoi-2d/scattered", "fastnoise2/voronoi-2d/scattered", 1,
     1},
    {"the same, held to AVX2", "ours/voronoi-2d/avx2", "fastnoise2/voronoi-2d/avx2", 1, 1},
    {"the same, the value alone", "ours/voronoi-2d/value", "ours/voronoi-2d/scattered", 1, 1.18},
    {"3D Voronoi F1, scattered", "ours/voronoi-3d/scattered", "fastnoise2/voronoi-3d/scattered", 1,
     1},
    {"the same, held to AVX2", "ours/voronoi-3d/avx2", "fastnoise2/voronoi-3d/avx2", 1, 1},
    {"the same, the value alone", "ours/voronoi-3d/value", "ours/voronoi-3d/scattered", 1, 1.18},
    {"3D Voronoi F1, one point at a time", "ours/voronoi-3d/single", "fastnoise2/voronoi-3d/single",
     1, 1},
    {"3D Perlin, one point at a time", "ours/perlin-3d/single", "fastnoise2/perlin-3d/single", 1,
     1.2},
    {"3D simplex, one point at a time", "ours/simplex-3d/single", "fastnoise2/simplex-3d/single", 1,
     1.2},
    {"`alps` with its light, after a change, two threads", "ours/alps/drawables", "ours/alps/mesh",
     1, 0},
    {"4097² `alps` as PNG, two threads", "ours/alps/png", "ours/alps/r16", 1.3, 1},
    {"4097² `alps` as EXR, two threads", "ours/alps/exr", "ours/alps/r16", 1.3, 1},
    {"1024² mesh, two threads", "ours/mesh/two-threads", "stb/grid-1024", 1, 8},
    {"1,000,000 particles, two threads", "ours/particles/two-threads", "stb/scattered", 1, 8},
    {"512² eroded mesh, two threads", "ours/eroded/two-threads", "stb/grid-512", 1, 1},
    {"512² eroded mesh, rotated, two threads", "ours/eroded/rotated", "stb/grid-512", 1, 1},
    {"512² eroded mesh, one thread", "ours/eroded/one-thread", "stb/grid-512", 1, 0},
    {"4097² .r16 on disk", "ours/r16", "stb/grid-4097", 1, 11},
    {"the same rotated, held to AVX2", "ours/r16/rotated", "stb/grid-4097", 1, 5},
    {"mesh, second thread", "ours/mesh/two-threads", "ours/mesh/one-thread", 1, 1.7},
    {"particles, second thread", "ours/particles/two-threads", "ours/particles/one-thread", 1, 1.7},
    {"ten times the vertices", "ours/mesh/tenfold", "ours/mesh/two-threads", 12, 1},
    {"ten times the particles", "ours/particles/tenfold", "ours/particles/two-threads", 12, 1},
    {"1024² `alps` with five shapes and a terrace, one thread", "ours/alps/layered",
     "ours/alps/bare", 1.5, 1},
    {"rivers on 513², two threads", "ours/rivers/513", "stb/grid-1024", 1, 1},
    {"rivers on 2049², two threads", "ours/rivers/2049", "ours/rivers/513", 20, 1},
    {"12 steps of 1,000,000 particles over `alps`, read at every sixth", "ours/wind/alps",
     "ours/wind/embers", 4, 1},
    {"the same, read at every step", "ours/wind/alps/each-step", "ours/wind/embers", 4, 1},
    {"1,000,000 trees in the forest of `summits`, two threads", "ours/scatter", "stb/grid-1024", 10,
     1},
    {"a sphere's mesh of as many vertices, two threads", "ours/sphere/mesh",
     "ours/mesh/two-threads", 1.5, 1},
    {"a gas giant's 2048×1024 map as a PNG, two threads", "ours/sphere/gas", "stb/grid-1024", 50,
     1},
    {"offset 1e9", "ours/perlin-3d/far", "ours/perlin-3d/scattered", 1, 0},
};

class RatioReporter : public benchmark::BenchmarkReporter {
public:
  bool ReportContext(const Context& /*context*/) override {
    fmt::print("SIMD: {}. Measuring takes about five minutes.\n\n",
               curlscape::simdTargets().front());
    return std::fflush(stdout) == 0;
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.iterations > 0 && run.aggregate_name.empty()) {
        double& best = milliseconds_.try_emplace(run.run_name.function_name, 1e30).first->second;
        best = std::min(best, run.GetAdjustedRealTime());
      }
    }
  }

  void Finalize() override {
    fmt::print("| work | ms | against | ms | times faster | goal |\n");
    fmt::print("| --- | --- | --- | --- | --- | --- |\n");
    for (const Ratio& ratio : ratios) {
      if (milliseconds_.contains(ratio.ours)) {
        printRow(ratio);
      }
    }
  }

private:
  void printRow(const Ratio& ratio) {
    const double ours = milliseconds_[ratio.ours];
    fmt::print("| {} | {:.1f} | {} × {} | ", ratio.work, ours, ratio.calls, ratio.other);
    if (!milliseconds_.contains(ratio.other)) {
      fmt::print("not measured | | |\n");
      return;
    }
    const double other = ratio.calls * milliseconds_[ratio.other];
    fmt::print("{:.1f} | {:.2f} | {}{} |\n", other, other / ours,
               ratio.goal > 0 ? fmt::format("{}", ratio.goal) : "none",
               other / ours < ratio.goal ? ", **missed**" : "");
  }

  std::map<std::string, double> milliseconds_;
};

} // namespace

int main(int count, char** words) {
  benchmark::Initialize(&count, words);
  if (benchmark::ReportUnrecognizedArguments(count, words)) {
    return 2;
  }
  curlscape::bench::addOurs();
  curlscape::bench::addPlanets();
  curlscape::bench::addPeers();
  RatioReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  benchmark::Shutdown();
}
