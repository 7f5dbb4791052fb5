#include "bench/work.h"

#include <random>

#include <benchmark/benchmark.h>

#include "curlscape/noise/parallel.h"
#include "curlscape/noise/simd.h"

namespace curlscape::bench {

Buffers::Buffers() : line(side) {
  std::mt19937 engine(1);
  std::uniform_real_distribution<float> inSquare(-0.5F, 0.5F);
  for (int i = 0; i < side; ++i) {
    line[i] = static_cast<float>(i) / side - 0.5F;
  }
  for (std::vector<float>* array : {&x, &y, &z, &value, &dx, &dy, &dz}) {
    array->resize(std::size_t{side} * side);
    for (float& number : *array) {
      number = inSquare(engine);
    }
  }
}

Buffers& buffers() {
  static Buffers shared;
  return shared;
}

void add(const std::string& name, const std::function<Work()>& prepare, Conditions conditions) {
  const auto run = [prepare, conditions](benchmark::State& state) {
    const ThreadLimit limit(conditions.threads);
    if (!useSimdTarget(conditions.heldToAvx2 ? "AVX2" : simdTargets().front())) {
      state.SkipWithError("this processor has no AVX2");
      return;
    }
    const Work work = prepare();
    work();
    while (state.KeepRunning()) {
      work();
      benchmark::ClobberMemory();
    }
  };
  benchmark::RegisterBenchmark(name.c_str(), run)
      ->Unit(benchmark::kMillisecond)
      ->UseRealTime()
      ->MinTime(0.15);
}

} // namespace curlscape::bench
