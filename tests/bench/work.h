#pragma once

#include <functional>
#include <string>
#include <vector>

#include "curlscape/noise/noise.h"

namespace curlscape::bench {

inline constexpr int side = 1024;
inline constexpr int frequency = 4;
inline constexpr int octaves = 6;

/// The same points for every library, and room for the results.
struct Buffers {
  Buffers();

  std::vector<float> line, x, y, z;
  std::vector<float> value, dx, dy, dz;
};

Buffers& buffers();

using Work = std::function<void()>;

struct Conditions {
  int threads = 1;
  bool heldToAvx2 = false;
};

/// Registers a benchmark. `prepare` is not timed; the work that it returns is.
void add(const std::string& name, const std::function<Work()>& prepare, Conditions conditions = {});

void addOurs();
void addPlanets();
void addPeers();

} // namespace curlscape::bench
