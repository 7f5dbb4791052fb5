#pragma once

#include <functional>
#include <optional>

#include "curlscape/io/error.h"
#include "curlscape/io/files.h"
#include "curlscape/render/capture.h"
#include "curlscape/scene/terrain.h"

namespace curlscape {

inline constexpr Interval frameLimit{1, 1e6};
inline constexpr Interval fpsLimit{0.01, 1000};

/// The flags of `curlscape render`, which the Record dialog sets too. docs/effects.md says what
/// they mean.
struct Recording {
  Path output{};
  PictureOptions picture{};
  std::optional<int> frames{};
  std::optional<double> fps{};
  std::optional<double> start{};
  std::optional<glm::ivec2> sheet{};
  bool turns = false;
  std::optional<glm::dvec3> destination{};
  bool isSixWay = false;
};

/// Throws InputError, naming what is allowed, if the recording cannot be made.
void validate(const Recording& recording, const Scene& scene);

/// Draws a valid recording with the current OpenGL context, and says what it wrote. Throws
/// InputError, Cancelled or std::runtime_error.
std::string record(const Recording& recording, const Scene& scene, TerrainBuilder& terrains,
                   Progress& progress, Warnings& warnings);

} // namespace curlscape
