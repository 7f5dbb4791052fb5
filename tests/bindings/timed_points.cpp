// Prints the milliseconds that a million points take from C++. tests/bindings/bench runs it.

#include <algorithm>
#include <chrono>
#include <iostream>
#include <random>

#include "curlscape/flow/velocity_field.h"
#include "curlscape/scene/scene_file.h"

namespace {

template <typename Work> void printBestTime(const Work& work) {
  std::chrono::duration<double, std::milli> best(1e30);
  for (int round = 0; round < 7; ++round) {
    const auto start = std::chrono::steady_clock::now();
    work();
    best = std::min<decltype(best)>(best, std::chrono::steady_clock::now() - start);
  }
  std::cout << best.count() << '\n';
}

} // namespace

int main(int count, char** words) try {
  using namespace curlscape;
  const Scene scene = loadScene(count > 1 ? words[1] : "alps");
  std::vector<float> x(1'000'000), y(x), z(x), value(x), dx(x), dy(x), dz(x);
  std::mt19937 engine(1);
  for (std::vector<float>* axis : {&x, &y, &z}) {
    std::ranges::generate(*axis,
                          [&] { return std::uniform_real_distribution(-0.5F, 0.5F)(engine); });
  }
  const Noise noise(scene.noise);
  const HeightField terrain(scene.noise, scene.surface);
  const VelocityField flow(scene.flow);
  printBestTime([&] { noise.sample({x, y, z}, {value, dx, dy, dz}); });
  printBestTime([&] { terrain.sample(x, z, {value, dx, dz}); });
  printBestTime([&] { flow.sample({x, y, z}, {dx, dy, dz}); });
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
